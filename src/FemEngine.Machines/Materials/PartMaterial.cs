namespace FemEngine.Machines.Materials;

/// <summary>
/// What a part is made of, in mm, N, tonnes, seconds and kelvins. A material that only conducts heat has NaN for its
/// modulus and ratio.
/// </summary>
internal sealed record PartMaterial(
    string Name, double YoungsModulus, double PoissonsRatio, double? YieldStrength = null)
{
    /// <summary>A part that does not deform, and so has no stress.</summary>
    public static PartMaterial Rigid { get; } = new("rigid", double.PositiveInfinity, 0);

    public double? Density { get; init; }

    public double? Expansion { get; init; }

    public double? Conductivity { get; init; }

    public double? SpecificHeat { get; init; }

    /// <summary>None if the material is taken to stay elastic.</summary>
    public Hardening? Hardening { get; init; }

    /// <summary>The values that are the library's typical ones, not the user's own.</summary>
    public MaterialValues Typical { get; init; }

    public bool IsRigid => double.IsPositiveInfinity(YoungsModulus);

    /// <summary>The strain for each unit of stress in plane strain; 0 if rigid.</summary>
    public double Flexibility => (1 - PoissonsRatio * PoissonsRatio) / YoungsModulus;

    /// <summary>One value; none if the material lacks it.</summary>
    public double? this[MaterialValues value] => value switch
    {
        MaterialValues.YoungsModulus => double.IsNaN(YoungsModulus) ? null : YoungsModulus,
        MaterialValues.PoissonsRatio => double.IsNaN(PoissonsRatio) ? null : PoissonsRatio,
        MaterialValues.YieldStrength => YieldStrength,
        MaterialValues.Density => Density,
        MaterialValues.Expansion => Expansion,
        MaterialValues.Conductivity => Conductivity,
        _ => SpecificHeat,
    };

    /// <summary>This material with one value replaced by the user's own, or taken away.</summary>
    public PartMaterial With(MaterialValues value, double? number) => (value switch
    {
        MaterialValues.YoungsModulus => this with { YoungsModulus = number ?? double.NaN },
        MaterialValues.PoissonsRatio => this with { PoissonsRatio = number ?? double.NaN },
        MaterialValues.YieldStrength => this with { YieldStrength = number },
        MaterialValues.Density => this with { Density = number },
        MaterialValues.Expansion => this with { Expansion = number },
        MaterialValues.Conductivity => this with { Conductivity = number },
        _ => this with { SpecificHeat = number },
    }) with
    { Typical = Typical & ~value };

    /// <summary>This material with only the values that an analysis uses, so that a report shows no others.</summary>
    public PartMaterial Keeping(MaterialValues used) => Enum.GetValues<MaterialValues>()
        .Where(value => int.IsPow2((int)value) && !used.HasFlag(value))
        .Aggregate(this, (material, value) => material.With(value, null));
}

[Flags]
internal enum MaterialValues
{
    None = 0,
    YoungsModulus = 1,
    PoissonsRatio = 2,
    YieldStrength = 4,
    Density = 8,
    Expansion = 16,
    Conductivity = 32,
    SpecificHeat = 64,
    Stiffness = YoungsModulus | PoissonsRatio,
    Strength = Stiffness | YieldStrength,
    All = Strength | Density | Expansion | Conductivity | SpecificHeat,
}
