namespace FemEngine.Machines.Materials;

/// <summary>What a part is made of. Moduli and strengths are in MPa.</summary>
internal sealed record PartMaterial(string Name, double YoungsModulus, double PoissonsRatio, double? YieldStrength = null)
{
    /// <summary>A part that does not deform, and so has no stress.</summary>
    public static PartMaterial Rigid { get; } = new("rigid", double.PositiveInfinity, 0);

    /// <summary>The values that are the library's typical ones, not the user's own.</summary>
    public MaterialValues Typical { get; init; }

    public bool IsRigid => double.IsPositiveInfinity(YoungsModulus);
}

[Flags]
internal enum MaterialValues
{
    None = 0,
    YoungsModulus = 1,
    PoissonsRatio = 2,
    YieldStrength = 4,
    All = YoungsModulus | PoissonsRatio | YieldStrength,
}
