using FemEngine.Decks.Syntax;
using FemEngine.Machines.Solids.Modelling;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Sizing;
using FemEngine.Meshing.Triangulation;

namespace FemEngine.Decks.Kinds.Solid;

/// <summary>Reads the outlines of a deck's parts: each a shape, or a shape and the booleans that follow it.</summary>
internal sealed class OutlineReader
{
    private const int MostShapes = 2000, MostPoints = 20_000;
    private const double MostWork = 5e8;

    private readonly Dictionary<string, int> counts = [];
    private string part = "";
    private int shapes, points;
    private double work;

    private bool IsFull => shapes > MostShapes || points > MostPoints || work > MostWork;

    /// <summary>None after an error.</summary>
    public IReadOnlyList<Region>? Read(string name, DeckValue outline)
    {
        part = name;
        counts.Clear();
        Sketch? sketch = Read(outline);
        work += sketch?.Work ?? 0;
        outline.ReportIf(sketch is not null && work > MostWork,
            "so many booleans on so many edges would take too long; list all the unions together, and then all the "
            + "subtractions");
        return IsFull ? null : sketch?.Draw();
    }

    private Sketch? Read(DeckValue outline)
    {
        IReadOnlyList<DeckValue> items = outline.OneOrMore();
        Region? first = items.Count > 0 ? Shape(items[0]) : null;
        SketchStep?[] steps = [.. items.Skip(1).TakeWhile(_ => !IsFull).Select(Step)];
        return first is null || IsFull || steps.Contains(null) ? null : new Sketch(first, steps!);
    }

    private SketchStep? Step(DeckValue item)
    {
        if (item.Node is MapNode map && Array.Find(ShapeReader.Keys, key => map.Find(key) is not null) is { } shape)
        {
            item.Report($"say what this {shape} does: write 'subtract: {{{shape}: ...}}', or union, or intersect");
            return null;
        }

        return item.Section(Sketch.Operations).OneOf(Sketch.Operations) is var (operation, operand)
            && Read(operand) is { } tool
                ? new SketchStep(operation, tool, item)
                : null;
    }

    private Region? Shape(DeckValue item)
    {
        DeckSection section = item.Section([.. ShapeReader.Keys, "name"]);
        if (IsFull || section.OneOf(ShapeReader.Keys) is not var (key, value))
        {
            return null;
        }

        bool isFirst = counts.Count == 0;
        counts[key] = counts.GetValueOrDefault(key) + 1;
        string? name = section.Optional("name")?.Label()
            ?? (isFirst ? null : FormattableString.Invariant($"{key}{counts[key]}"));
        try
        {
            var reader = new ShapeReader(value, name);
            Loop? loop = reader.Read(key);
            (shapes, points) = (shapes + 1, points + Math.Max(reader.PointCount, loop?.Edges.Count ?? 0));
            value.ReportIf(IsFull, $"the outlines may have at most {MostShapes} shapes and {MostPoints} points in all; "
                + "model a part of a pattern, thin the points out, or give a mesh file");
            return loop is null || IsFull ? null : Checked(key, loop);
        }
        catch (MeshingException failure)
        {
            value.Report(failure.Message);
            return null;
        }
    }

    // A shape that crosses itself has no inside, and a boolean could hide that. A rough mesh shows it.
    private Region Checked(string key, Loop loop)
    {
        var region = new Region(part, loop);
        if (key is "polygon" or "spline" or "path")
        {
            Mesher.Triangulate([region], new SizeField(double.MaxValue), SolidMesher.MostPlaneCells);
        }

        return region;
    }
}
