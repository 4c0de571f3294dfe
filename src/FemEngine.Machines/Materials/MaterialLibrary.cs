namespace FemEngine.Machines.Materials;

/// <summary>Common materials, with values typical of room temperature and a short-term load.</summary>
internal static class MaterialLibrary
{
    public static IReadOnlyList<PartMaterial> All { get; } =
    [
        Typical("steel", 210_000, 0.3, 650, 7850, 12, 45, 470), // quenched and tempered
        Typical("structural_steel", 210_000, 0.3, 235, 7850, 12, 53, 470), // S235
        Typical("C45", 210_000, 0.3, 340, 7850, 11.5, 48, 470), // normalised
        Typical("42CrMo4", 210_000, 0.3, 750, 7850, 11.5, 42, 470), // quenched and tempered
        Typical("bearing_steel", 210_000, 0.3, 1700, 7810, 12, 33, 470), // 100Cr6, through-hardened
        Typical("stainless_steel", 193_000, 0.29, 210, 7900, 16, 15, 500), // 304, annealed
        Typical("bronze", 100_000, 0.34, 150, 8700, 18, 50, 380), // CuSn12, cast
        Typical("aluminium", 69_000, 0.33, 240, 2700, 23.5, 167, 900), // 6061-T6
        Typical("ptfe", 500, 0.46, 10, 2170, 130, 0.25, 1000),
        Typical("pa6", 1400, 0.4, 45, 1140, 90, 0.28, 1700), // conditioned in air; dry, it is twice as stiff
        Typical("pom", 2800, 0.37, 65, 1410, 110, 0.31, 1470),
        Typical("pps", 3800, 0.38, 80, 1350, 50, 0.3, 1000), // unfilled; it breaks before it yields
        Typical("pla", 3300, 0.36, 50, 1240, 70, 0.13, 1800), // solid; a printed part is weaker across its layers
    ];

    /// <summary>The material of that name, in any letter case.</summary>
    public static PartMaterial? Find(string name)
    {
        string spelt = name.Equals("aluminum", StringComparison.OrdinalIgnoreCase) ? "aluminium" : name;
        return All.FirstOrDefault(material => material.Name.Equals(spelt, StringComparison.OrdinalIgnoreCase));
    }

    // The first and third figures are in MPa, and the last four in kg/m^3, um/(m K), W/(m K) and J/(kg K).
    private static PartMaterial Typical(
        string name, double modulus, double poissonsRatio, double yieldStrength,
        double density, double expansion, double conductivity, double specificHeat) =>
        new(name, modulus, poissonsRatio, yieldStrength)
        {
            Density = 1e-12 * density,
            Expansion = 1e-6 * expansion,
            Conductivity = conductivity,
            SpecificHeat = 1e6 * specificHeat,
            Typical = MaterialValues.All,
        };
}
