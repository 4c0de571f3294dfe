using FemEngine.Decks.Syntax;
using FemEngine.Decks.Units;
using FemEngine.Machines.Linkages;

namespace FemEngine.Decks.Kinds.Linkage;

/// <summary>Reads a force or a torque: one value, a list of pairs or a CSV file.</summary>
/// <param name="leadTurns">Whether the first input has an angle, and not a position along a line.</param>
internal sealed class LoadCurveReader(bool leadTurns)
{
    /// <summary>At least two points in rising order; none after an error.</summary>
    public static (double At, double Value)[]? Points(DeckValue value, CsvColumn along, CsvColumn size, bool mayJump)
    {
        int known = value.Errors.Count;
        (double At, double Value)[]? points = value.Node is MapNode
            ? CsvColumns.Read(value, along, size)
            : [.. value.Items().Select(pair => ReadPair(pair, along, size))];
        if (points is null || value.Errors.Count > known)
        {
            return null;
        }

        int fault = Enumerable.Range(1, Math.Max(0, points.Length - 1))
            .FirstOrDefault(i => points[i].At < points[i - 1].At || (points[i].At == points[i - 1].At && !mayJump));
        if (fault > 0 || points.Length < 2 || points[0].At == points[^1].At)
        {
            value.Report(fault > 0
                ? $"the {along.Names[0]} must rise from each point to the next, and at point " +
                    $"{Words.Figure(fault + 1)} it does not"
                : $"a table needs two or more points that differ in {along.Names[0]}");
            return null;
        }

        return points;
    }

    /// <summary>Reads a key with the <c>by</c> and the <c>period</c> beside it.</summary>
    public LoadCurve Read(DeckSection section, string key, Dimension dimension)
    {
        DeckValue value = section.Required(key);
        if (value.Node is not (ListNode or MapNode))
        {
            section.Refuse($"this goes with a table, and the {key} is constant", "by", "period");
            return LoadCurve.Constant(value.Quantity(dimension));
        }

        if (value.Node is ListNode { Items: [ScalarNode, ..] })
        {
            value.Report("write one size, or a table as a list of pairs"
                + (key == "force" ? "; 'direction' gives the line" : ""));
            return LoadCurve.Constant(0);
        }

        string place = leadTurns ? "angle" : "position";
        string? by = section.Required("by", $"say what the table goes by: {place}, time or speed")
            .Choice(place, "time", "speed");
        return (by is null ? null : ReadTable(section, value, by, new CsvColumn(dimension, "unit", key)))
            ?? LoadCurve.Constant(0);
    }

    private static (double, double) ReadPair(DeckValue pair, CsvColumn along, CsvColumn size)
    {
        if (pair.Node is not ListNode { Items.Count: 2 })
        {
            pair.Report($"write a pair, as in [0 {along.Dimension.Examples[0]}, 10 {size.Dimension.Examples[0]}]; "
                + "inside [ ] a decimal comma splits its number, so use a point");
            return default;
        }

        return (pair.Items()[0].Quantity(along.Dimension), pair.Items()[1].Quantity(size.Dimension));
    }

    private LoadCurve? ReadTable(DeckSection section, DeckValue value, string by, CsvColumn size)
    {
        (LoadArgument argument, Dimension along) = by switch
        {
            "time" => (LoadArgument.Time, Dimensions.Time),
            "speed" => (LoadArgument.Speed, leadTurns ? Dimensions.Speed : DriveDimensions.Velocity),
            _ => (LoadArgument.Position, leadTurns ? Dimensions.Angle : Dimensions.Length),
        };
        section.RefuseIf(by == "speed", "a table by speed does not repeat; remove this", "period");
        double? period = by == "speed"
            ? null
            : section.Optional("period")?.Positive(along) ?? (by == "angle" ? Math.Tau : null);
        (double At, double Value)[]? points = Points(value, new(along, $"{by}_unit", by), size, mayJump: by != "speed");
        if (points?[^1].At - points?[0].At > period * (1 + 1e-6))
        {
            value.Report("the table is longer than its period; give one that covers it, such as 'period: "
                + (by == "angle" ? "720 deg'" : $"10 {along.Examples[0]}'"));
        }

        return points is null ? null : new LoadCurve(argument, points, period);
    }
}
