using FemEngine.Decks.Syntax;
using FemEngine.Decks.Units;
using FemEngine.Machines.Linkages;

namespace FemEngine.Decks.Kinds.Linkage;

/// <summary>Reads a force or a torque: one value, a list of pairs or a CSV file.</summary>
/// <param name="leadTurns">Whether the first input has an angle, and not a position along a line.</param>
internal sealed class LoadCurveReader(bool leadTurns)
{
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
        (double At, double Value)[]? points =
            RisingTable.Read(value, new(along, $"{by}_unit", by), size, mayJump: by != "speed");
        if (points?[^1].At - points?[0].At > period * (1 + 1e-6))
        {
            value.Report("the table is longer than its period; give one that covers it, such as 'period: "
                + (by == "angle" ? "720 deg'" : $"10 {along.Examples[0]}'"));
        }

        return points is null ? null : new LoadCurve(argument, points, period);
    }
}
