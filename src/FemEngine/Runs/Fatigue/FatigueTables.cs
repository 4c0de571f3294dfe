using FemEngine.Analysis.Fatigue;
using FemEngine.Meshing.Geometry;
using FemEngine.Reports;
using static FemEngine.Reports.Figures;

namespace FemEngine.Runs.Fatigue;

/// <summary>Each part's life and safety factor, for people to read.</summary>
internal static class FatigueTables
{
    private const string Unlimited = "unlimited";

    public static ReportSection[] Describe(FatigueResult result) => [Factors(result), Places(result)];

    private static ReportSection Factors(FatigueResult result)
    {
        ReportColumn[] columns =
        [
            new("part", IsText: true), new("amplitude\nMPa"), new("mean\nMPa"), new("strength\nMPa"),
            new("safety\nfactor"), new("life\ncycles"),
        ];
        string rule = result.Criteria.Rule == MeanStressRule.None
            ? "The mean stress is not allowed for."
            : $"A tensile mean stress counts by {result.Criteria.Rule}'s rule.";
        return new("Fatigue", new(columns, [.. result.Parts.Select(Row)]),
        [
            $"The cycle runs {result.Problem.Cycle.Describe(result.Outline)}. The strength is the fully reversed "
                + $"amplitude that lasts {result.RequiredLife}. {rule}",
        ]);
    }

    private static string[] Row(PartFatigue part)
    {
        int decimals = Decimals(part.PeakStress, 4);
        return
        [
            part.Part.Name,
            Fixed(part.Weakest.Cycle.Amplitude, decimals),
            Fixed(part.Weakest.Cycle.Mean, decimals),
            Rounded(part.Method.Strength, 4),
            double.IsFinite(part.Weakest.SafetyFactor) ? SafetyFactor(part.Weakest.SafetyFactor) : Unlimited,
            double.IsFinite(part.Life) ? FatigueWarnings.Count(part.Life) : Unlimited,
        ];
    }

    private static ReportSection Places(FatigueResult result)
    {
        string unit = result.Outline.HasMillimetres ? "\nmm" : "";
        int decimals = Decimals(result.Source.Mesh.Coordinates.Max(Math.Abs), 4);
        string Place(Point3 point) => string.Join(
            ", ", Enumerable.Range(0, result.Source.Mesh.Dimension).Select(axis => Fixed(point[axis], decimals)));
        ReportColumn[] columns =
            [new("part", IsText: true), new($"least safety factor at{unit}"), new($"least life at{unit}")];
        string[][] rows =
        [
            .. result.Parts.Select(part =>
                new[] { part.Part.Name, Place(part.Place), double.IsFinite(part.Life) ? Place(part.LifePlace) : None }),
        ];
        return new("Where fatigue is worst", new(columns, rows), []);
    }
}
