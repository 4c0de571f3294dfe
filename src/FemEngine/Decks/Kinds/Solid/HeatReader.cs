using FemEngine.Analysis.Materials;
using FemEngine.Analysis.Steps;
using FemEngine.Decks.Syntax;
using FemEngine.Decks.Units;
using FemEngine.Machines.Solids.Design;

namespace FemEngine.Decks.Kinds.Solid;

/// <summary>Reads the items of <c>heat</c>.</summary>
/// <param name="dimension">0 if an error has left it unknown.</param>
internal sealed class HeatReader(SolidDesign design, int dimension)
{
    // Each row ends a step in time, whose temperatures are kept.
    private const int MostRows = 100_000;

    private static readonly Dictionary<string, string[]> Companions = new()
    {
        ["temperature"] = ["at", "name"],
        ["flux"] = ["at"],
        ["power"] = ["at", "part"],
        ["source"] = ["part"],
        ["convection"] = ["at", "ambient"],
        ["emissivity"] = ["at", "ambient"],
    };

    private int rowsRead;

    public HeatCondition[] ReadAll(IEnumerable<DeckValue> items) =>
    [
        .. items.WithTables(MostRows, item => (Before: rowsRead, Read: Read(item)), each => rowsRead - each.Before)
            .Select(each => each.Read).OfType<HeatCondition>(),
    ];

    private static (double Time, double Value) Row(DeckValue row, Dimension quantity) =>
        row.Pair($"[10 s, 80 {quantity.Examples[0]}]", "a time and a value") is var (time, value)
            ? (time.Quantity(Dimensions.Time), value.Quantity(quantity))
            : (double.NaN, double.NaN);

    private static IEnumerable<double> Values(Magnitude magnitude) =>
        magnitude.Amplitude?.Rows.Select(row => row[0]) ?? [magnitude.Value];

    /// <summary>None after an error.</summary>
    private HeatCondition? Read(DeckValue item)
    {
        if (item.OfKind(Companions) is not var (section, key, value))
        {
            return null;
        }

        if (key == "source" || (key == "power" && section.Has("part")))
        {
            bool isTotal = key == "power";
            section.RefuseIf(isTotal, "give 'part' for heat that arises inside, or 'at' for heat through a face", "at");
            string part = section.Required("part").Choice([.. design.Parts.Select(each => each.Name)]) ?? "";
            Magnitude heat = Varying(value, isTotal ? Dimensions.Power : Dimensions.PowerDensity);
            return new PartHeat(item.Path, part, heat, isTotal);
        }

        Selector at = SelectorReader.Read(section.Required("at"), design, dimension);
        Magnitude Ambient() => Degrees(section.Required("ambient", "add the temperature of the surroundings"));
        return key switch
        {
            "temperature" =>
                new HeldTemperature(item.Path, section.Optional("name")?.Name() ?? at.Label, at, Degrees(value)),
            "flux" => new HeatInflow(item.Path, at, Varying(value, Dimensions.HeatFlux), IsTotal: false),
            "power" => new HeatInflow(item.Path, at, Varying(value, Dimensions.Power), IsTotal: true),
            "convection" => new Convection(item.Path, at, Coefficient(value), Ambient()),
            _ => new Radiating(item.Path, at, value.Share(), Ambient()),
        };
    }

    private Magnitude Degrees(DeckValue value)
    {
        Magnitude temperature = Varying(value, Dimensions.Temperature);
        value.Temperature(Values(temperature).Min());
        value.Temperature(Values(temperature).Max());
        return temperature;
    }

    private Magnitude Coefficient(DeckValue value)
    {
        Magnitude coefficient = Varying(value, Dimensions.HeatTransfer);
        value.ReportIf(Values(coefficient).Min() < 0, "this cannot be negative");
        return coefficient;
    }

    /// <summary>One value, or values against time in a list or a file.</summary>
    private Magnitude Varying(DeckValue value, Dimension quantity)
    {
        if (value.Node is not (ListNode or MapNode))
        {
            return value.Quantity(quantity);
        }

        (double Time, double Value)[] rows = value.Node is MapNode
            ? CsvColumns.Read(value, new(Dimensions.Time, "time_unit", "time"), new(quantity, "unit", "value")) ?? []
            : [.. value.OneOrMore().Select(row => Row(row, quantity))];
        rowsRead += rows.Length;
        if (design.Transient is null)
        {
            value.Report("values against time need a 'transient' section; add one, or give a single value");
        }
        else if (rows.Skip(1).Where((row, before) => row.Time <= rows[before].Time).ToArray() is [var late, ..])
        {
            value.Report(FormattableString.Invariant($"the times must rise, and {late.Time:G6} s does not"));
        }

        return rows.Length == 0
            ? double.NaN
            : new Magnitude(
                1, new Table([.. rows.Select(row => row.Time)], [.. rows.Select(row => new[] { row.Value })]));
    }
}
