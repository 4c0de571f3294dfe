using FemEngine.Decks.Units;
using FemEngine.Machines.Materials;

namespace FemEngine.Decks;

/// <summary>One property of a material, as decks, summaries and tables know it.</summary>
/// <param name="Suffix">The unit of <see cref="Shown"/>, as a summary's key ends.</param>
/// <param name="Heading">In a table, with that unit.</param>
/// <param name="Scale">From the engine's unit to that one.</param>
internal sealed record MaterialKey(
    MaterialValues Value, string Name, Func<DeckValue, double> Read, string Suffix, string Heading, double Scale = 1)
{
    public static IReadOnlyList<MaterialKey> All { get; } =
    [
        new(MaterialValues.YoungsModulus, "youngs_modulus", Positive(Dimensions.Stress), "_MPa", "modulus \nMPa "),
        new(MaterialValues.PoissonsRatio, "poissons_ratio", value => value.Between(-1, 0.5), "", "Poisson's \nratio "),
        new(MaterialValues.YieldStrength, "yield_strength", Positive(Dimensions.Stress), "_MPa", "yield \nMPa "),
        new(MaterialValues.Density, "density", Positive(Dimensions.Density), "_kg_per_m3", "density \nkg/m^3 ", 1e12),
        new(MaterialValues.Expansion, "expansion", value => value.Quantity(Dimensions.Expansion), "_per_K",
            "expansion \n/K "),
        new(MaterialValues.Conductivity, "conductivity", Positive(Dimensions.Conductivity), "_W_per_mK",
            "conductivity \nW/(m*K) "),
        new(MaterialValues.SpecificHeat, "specific_heat", Positive(Dimensions.SpecificHeat), "_J_per_kgK",
            "specific heat \nJ/(kg*K) ", 1e-6),
    ];

    public string SummaryKey => Name + Suffix;

    /// <summary>
    /// The properties that any of some materials has; with a modulus, the yield strength even if unknown.
    /// </summary>
    public static MaterialKey[] Of(params IReadOnlyList<PartMaterial> materials) =>
    [
        .. All.Where(key => materials.Any(material =>
            material[key.Value == MaterialValues.YieldStrength ? MaterialValues.YoungsModulus : key.Value]
                is not null)),
    ];

    public double? Shown(PartMaterial material) => Scale * material[Value];

    private static Func<DeckValue, double> Positive(Dimension dimension) => value => value.Positive(dimension);
}
