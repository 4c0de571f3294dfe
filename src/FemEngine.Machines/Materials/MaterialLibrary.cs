namespace FemEngine.Machines.Materials;

/// <summary>Common materials, with values typical of room temperature and a short-term load.</summary>
internal static class MaterialLibrary
{
    public static IReadOnlyList<PartMaterial> All { get; } =
    [
        Typical("steel", 210_000, 0.3, 650), // quenched and tempered
        Typical("structural_steel", 210_000, 0.3, 235), // S235
        Typical("C45", 210_000, 0.3, 340), // normalised
        Typical("42CrMo4", 210_000, 0.3, 750), // quenched and tempered
        Typical("bearing_steel", 210_000, 0.3, 1700), // 100Cr6, through-hardened
        Typical("stainless_steel", 193_000, 0.29, 210), // 304, annealed
        Typical("bronze", 100_000, 0.34, 150), // CuSn12, cast
        Typical("aluminium", 69_000, 0.33, 240), // 6061-T6
        Typical("ptfe", 500, 0.46, 10),
        Typical("pa6", 1400, 0.4, 45), // conditioned in air; dry, it is twice as stiff
        Typical("pom", 2800, 0.37, 65),
        Typical("pps", 3800, 0.38, 80), // unfilled; it breaks before it yields
        Typical("pla", 3300, 0.36, 50), // solid; a printed part is weaker across its layers
    ];

    /// <summary>The material of that name, in any letter case.</summary>
    public static PartMaterial? Find(string name)
    {
        string spelt = name.Equals("aluminum", StringComparison.OrdinalIgnoreCase) ? "aluminium" : name;
        return All.FirstOrDefault(material => material.Name.Equals(spelt, StringComparison.OrdinalIgnoreCase));
    }

    private static PartMaterial Typical(string name, double modulus, double poissonsRatio, double yieldStrength) =>
        new(name, modulus, poissonsRatio, yieldStrength) { Typical = MaterialValues.All };
}
