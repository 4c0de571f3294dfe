using FemEngine.Decks;
using FemEngine.Machines.Materials;

namespace FemEngine.Reports;

/// <summary>The materials that a run used, with the library's typical values marked.</summary>
internal static class MaterialTable
{
    public const string Title = "Materials";
    public const string TypicalStrength = "* Rests on a typical yield strength, not on that of your own material.";

    public static ReportSection Describe(IReadOnlyList<PartMaterial> materials) => new(
        Title,
        new ReportTable(
            [new("material", IsText: true), .. MaterialKey.Of(materials).Select(key => new ReportColumn(key.Heading))],
            [.. materials.Select(material => Row(material, MaterialKey.Of(materials)))]),
        materials.Any(material => material.Typical != MaterialValues.None)
            ? ["* A typical value from the library. Give your own under 'materials'."]
            : []);

    /// <summary>What follows a figure: a star if it rests on a typical value, and otherwise a space.</summary>
    public static string Mark(PartMaterial material, MaterialValues value) =>
        material.Typical.HasFlag(value) ? "*" : " ";

    private static string[] Row(PartMaterial material, MaterialKey[] keys) =>
        [material.Name, .. keys.Select(key => Figures.Given(key.Shown(material)) + Mark(material, key.Value))];
}
