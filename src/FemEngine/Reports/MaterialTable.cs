using FemEngine.Machines.Materials;

namespace FemEngine.Reports;

/// <summary>The materials that a run used, with the library's typical values marked.</summary>
internal static class MaterialTable
{
    public static ReportSection Describe(IReadOnlyList<PartMaterial> materials) => new(
        "Materials",
        new ReportTable(
            [new("material", IsText: true), new("modulus \nMPa "), new("Poisson's \nratio "), new("yield \nMPa ")],
            [.. materials.Select(Row)]),
        materials.Any(material => material.Typical != MaterialValues.None)
            ? ["* A typical value from the library. Give your own under 'materials'."]
            : []);

    /// <summary>What follows a figure: a star if it rests on a typical value, and otherwise a space.</summary>
    public static string Mark(PartMaterial material, MaterialValues value) =>
        material.Typical.HasFlag(value) ? "*" : " ";

    private static string[] Row(PartMaterial material) =>
    [
        material.Name,
        Figures.Given(material.YoungsModulus) + Mark(material, MaterialValues.YoungsModulus),
        Figures.Given(material.PoissonsRatio) + Mark(material, MaterialValues.PoissonsRatio),
        Figures.Given(material.YieldStrength) + Mark(material, MaterialValues.YieldStrength),
    ];
}
