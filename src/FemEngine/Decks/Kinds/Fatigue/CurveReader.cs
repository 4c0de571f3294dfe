using FemEngine.Analysis.Fatigue;
using FemEngine.Decks.Syntax;
using FemEngine.Decks.Units;
using FemEngine.Machines;
using FemEngine.Runs.Fatigue;

namespace FemEngine.Decks.Kinds.Fatigue;

/// <summary>Reads a fatigue deck's <c>curves</c>.</summary>
internal static class CurveReader
{
    private const int MostCurves = 1000, MostPoints = 10_000;
    private const string Tensile = "tensile_strength";
    private const string Limit = "endurance_limit";

    private static readonly Dimension CycleCount =
        new("a life", ["cycles"], [new Unit(" cycles Cycles CYCLES", value => value)]);

    public static CurveEntry[] ReadAll(DeckValue curves, double requiredLife)
    {
        IReadOnlyList<(string Name, DeckValue Value)>? entries = curves.Named();
        if (entries is [])
        {
            curves.Report("there is no curve; give one under the name of a part or a material, or under 'all'");
        }

        if (entries?.Count > MostCurves)
        {
            curves.Report($"there may be at most {MostCurves}; give a curve to a material, or to 'all'");
            return [];
        }

        foreach (var same in (entries ?? []).GroupBy(entry => entry.Name, StringComparer.OrdinalIgnoreCase))
        {
            same.Skip(1).FirstOrDefault().Value?.Report("this is already given above, in other letters; keep one");
        }

        return [.. (entries ?? []).Select(entry => entry.Value.IsWord("none")
            ? new CurveEntry(entry.Name, null)
            : Read(entry.Name, entry.Value, requiredLife))];
    }

    public static double Cycles(DeckValue value) =>
        value.Within(value.Positive(CycleCount), 0.25, 1e15, "from 0.25 to 1e15 cycles");

    public static CurveEntry Read(string name, DeckValue value, double requiredLife)
    {
        DeckSection entry =
            value.Section("points", "basquin", "estimate", Limit, Tensile, "yield_strength", "strength_reduction");
        double? Stress(string key) => entry.Optional(key)?.Strength();
        (double? tensile, double? limit) = (Stress(Tensile), Stress(Limit));
        SnCurve? curve = entry.OneOf("points", "basquin", "estimate") switch
        {
            ("points", var points) => FromPoints(points, limit),
            ("basquin", var constants) => FromConstants(constants.Section("coefficient", "exponent"), limit),
            ("estimate", var family) => Estimate(entry, family),
            _ => null,
        };
        if (curve is { EnduranceLimit: 0 } && double.IsInfinity(requiredLife))
        {
            value.Report($"an unlimited life needs an '{Limit}'; add it, or require a number of cycles");
        }

        if (curve?.Strength(1e4) > tensile)
        {
            value.Report($"the curve bears {Wording.Megapascals(curve.Strength(1e4))} for ten thousand cycles, which "
                + "is more than the tensile strength; check the units, and that it gives amplitudes and not ranges");
        }

        return new(name, curve, tensile, Stress("yield_strength"), Reduction(entry.Optional("strength_reduction")));
    }

    private static double Reduction(DeckValue? value)
    {
        double factor = value?.Between(0, 1000) ?? 1;
        if (factor < 1)
        {
            value!.Report("the strength is divided by this, so it must be at least 1; for a surface factor of 0.8, "
                + "write 1.25");
        }

        return factor;
    }

    private static SnCurve Estimate(DeckSection entry, DeckValue family)
    {
        family.Choice("steel");
        entry.Refuse("an estimated curve has its own; remove it, or give 'points'", Limit);
        return SnCurve.EstimatedForSteel(
            entry.Required(Tensile, "add it, since the curve is estimated from it").Strength());
    }

    private static SnCurve FromConstants(DeckSection constants, double? limit) => SnCurve.Basquin(
        constants.Required("coefficient").Strength(),
        constants.Required("exponent").Between(-1, 0),
        limit ?? 0);

    private static SnCurve? FromPoints(DeckValue value, double? limit)
    {
        int errors = value.Errors.Count;
        (double Cycles, double Amplitude)[] rows = value.Node is MapNode
            ? CsvColumns.Read(
                value,
                new(CycleCount, "cycles_unit", "cycles", "life", "n"),
                new(Dimensions.Stress, "unit", "amplitude", "stress", "s")) ?? []
            : [.. value.Items().Select(Point)];
        value.ReportIf(rows.Length > MostPoints, $"a curve may have at most {MostPoints} points; thin it out");
        SnPoint[] points = [.. rows.Select(row => new SnPoint(row.Cycles, row.Amplitude)).OrderBy(row => row.Cycles)];

        // Points level with the last one before them mark the endurance limit.
        int lastAbove = Array.FindLastIndex(points, point => !point.Amplitude.Equals(points[^1].Amplitude));
        SnPoint[] sloping = [.. points.Take(lastAbove + 2)];
        double? level = sloping.Length < points.Length ? points[^1].Amplitude : null;
        if (value.Errors.Count == errors && Fault(sloping, level, limit) is { } fault)
        {
            value.Report(fault);
        }

        return value.Errors.Count > errors || sloping.Length < 2 ? null : new SnCurve(sloping, limit ?? level ?? 0);
    }

    private static string? Fault(SnPoint[] points, double? level, double? limit)
    {
        if (points.Length < 2 || points.Any(point => point.Cycles <= 0 || point.Amplitude <= 0))
        {
            return "a curve needs two or more points of different amplitudes, and every value above 0";
        }

        foreach ((SnPoint start, SnPoint end) in points.Zip(points.Skip(1)))
        {
            string stretch = $"from {FatigueWarnings.Count(start.Cycles)} to {FatigueWarnings.Cycles(end.Cycles)}";
            if (end.Amplitude >= start.Amplitude || end.Cycles == start.Cycles)
            {
                return $"the amplitude must fall as the cycles rise, and {stretch} it does not; give points of the "
                    + "fitted curve, not the scattered tests";
            }

            if (start.Amplitude / end.Amplitude > end.Cycles / start.Cycles)
            {
                return $"{stretch} the amplitude falls faster than the cycles rise, which no material does; "
                    + "the cycles come first, then the amplitude";
            }
        }

        return level is not null && limit is not null && level != limit
            ? $"the points level off at {Wording.Megapascals(level.Value)}, and '{Limit}' differs; keep one"
            : null;
    }

    private static (double, double) Point(DeckValue row) =>
        row.Pair("[1e6, 250 MPa]", "the cycles and then the amplitude") is var (cycles, amplitude)
            ? (Cycles(cycles), amplitude.Strength())
            : (double.NaN, double.NaN);
}
