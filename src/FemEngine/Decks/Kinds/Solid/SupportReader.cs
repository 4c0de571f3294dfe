using FemEngine.Decks.Units;
using FemEngine.Machines.Solids.Design;

namespace FemEngine.Decks.Kinds.Solid;

/// <summary>Reads the items of <c>supports</c>.</summary>
/// <param name="dimension">0 if an error has left it unknown.</param>
internal sealed class SupportReader(SolidDesign design, int dimension)
{
    public SolidSupport Read(DeckValue item)
    {
        string[] directions = [.. Vectors.Axes(dimension), "normal"];
        DeckSection section = item.Section("at", "hold", "move", "name");
        Selector at = SelectorReader.Read(section.Required("at"), design, dimension);
        List<(string Direction, double? Value)> held = [];
        IReadOnlyList<DeckValue> holds = section.Optional("hold")?.OneOrMore() ?? [];
        foreach (string word in holds.Select(each => each.Choice(["all", .. directions])).OfType<string>())
        {
            held.AddRange((word == "all" ? directions[..^1] : [word]).Select(each => (each, (double?)null)));
        }

        if (section.OptionalSection("move", directions) is { } move)
        {
            held.AddRange(directions.Where(move.Has)
                .Select(key => (key, (double?)move.Required(key).Quantity(Dimensions.Length))));
        }

        if (held.Count == 0 && !section.DeckHasErrors)
        {
            item.Report("say what this holds: 'hold: all', 'hold: normal', 'hold: [x, y]' or 'move: {x: 0.1 mm}'");
        }
        else if (held.GroupBy(each => each.Direction).FirstOrDefault(same => same.Count() > 1) is { Key: var twice })
        {
            item.Report($"'{twice}' is held twice; under 'hold' list only the directions that do not move");
        }

        return new SolidSupport(item.Path, section.Optional("name")?.Name() ?? at.Label, at,
            [.. held.Select(each => (Enum.Parse<HeldDirection>(each.Direction, ignoreCase: true), each.Value))]);
    }
}
