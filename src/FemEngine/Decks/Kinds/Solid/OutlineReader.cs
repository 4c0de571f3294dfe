using FemEngine.Decks.Syntax;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Sizing;
using FemEngine.Meshing.Triangulation;

namespace FemEngine.Decks.Kinds.Solid;

/// <summary>Reads one part's outline: a shape, or a shape and the booleans that follow it.</summary>
internal sealed class OutlineReader(string part)
{
    private readonly Dictionary<string, int> counts = [];

    private static string[] Operations => ["union", "subtract", "intersect"];

    /// <summary>None after an error.</summary>
    public IReadOnlyList<Region>? Read(DeckValue outline)
    {
        IReadOnlyList<DeckValue> items = outline.OneOrMore();
        IReadOnlyList<Region>? regions = items is [var first, ..] ? Shape(first) : null;
        foreach (DeckValue item in items.Skip(1))
        {
            if (item.Node is MapNode map && Array.Find(ShapeReader.Keys, key => map.Find(key) is not null) is { } shape)
            {
                item.Report($"say what this {shape} does: write 'subtract: {{{shape}: ...}}', or union, or intersect");
                regions = null;
            }
            else
            {
                regions = item.Section(Operations).OneOf(Operations) is var (operation, operand)
                    && Read(operand) is { } tool && regions is not null
                        ? Guarded(item, () => Combine(operation, regions, tool, item))
                        : null;
            }
        }

        return regions;
    }

    private static IReadOnlyList<Region>? Guarded(DeckValue value, Func<IReadOnlyList<Region>?> draw)
    {
        try
        {
            return draw();
        }
        catch (MeshingException failure)
        {
            value.Report(failure.Message);
            return null;
        }
    }

    private static IReadOnlyList<Region>? Combine(
        string operation, IReadOnlyList<Region> regions, IReadOnlyList<Region> tool, DeckValue item)
    {
        Region[] Common() => [.. regions.SelectMany(body => tool.SelectMany(each => Booleans.Intersect(body, each)))];
        IReadOnlyList<Region> result = operation switch
        {
            "union" => Booleans.Union([.. regions, .. tool]),
            "subtract" => [.. regions.SelectMany(body => Booleans.Subtract(body, tool))],
            _ => Common(),
        };
        string? problem = result.Count == 0 ? "nothing is left of the part after this"
            : operation == "subtract" && Common() is [] ? "this misses the part, and removes nothing"
            : null;
        if (problem is not null)
        {
            item.Report($"{problem}; check its place and size");
        }

        return problem is null ? result : null;
    }

    private IReadOnlyList<Region>? Shape(DeckValue item)
    {
        DeckSection section = item.Section([.. ShapeReader.Keys, "name"]);
        if (section.OneOf(ShapeReader.Keys) is not var (key, value))
        {
            return null;
        }

        bool isFirst = counts.Count == 0;
        counts[key] = counts.GetValueOrDefault(key) + 1;
        string? name = section.Optional("name")?.Label()
            ?? (isFirst ? null : FormattableString.Invariant($"{key}{counts[key]}"));
        return Guarded(value, () => new ShapeReader(value, name).Read(key) is { } loop ? [Checked(key, loop)] : null);
    }

    // A shape that crosses itself has no inside, and a boolean could hide that. A rough mesh shows it.
    private Region Checked(string key, Loop loop)
    {
        var region = new Region(part, loop);
        if (key is "polygon" or "spline" or "path")
        {
            Mesher.Triangulate([region], new SizeField(double.MaxValue));
        }

        return region;
    }
}
