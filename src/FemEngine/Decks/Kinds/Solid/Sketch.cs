using FemEngine.Machines.Solids.Outlines;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Triangulation;

namespace FemEngine.Decks.Kinds.Solid;

/// <param name="Item">Where the deck gives it.</param>
internal sealed record SketchStep(string Operation, Sketch Tool, DeckValue Item);

/// <summary>
/// A shape and the booleans that follow it. A boolean goes through all the edges so far, so a row of unions or of
/// subtractions is made as one.
/// </summary>
internal sealed class Sketch
{
    private const string Union = "union", Subtract = "subtract", Intersect = "intersect";

    private readonly Region first;
    private readonly List<List<SketchStep>> rows = [];
    private readonly double edges;

    public Sketch(Region first, SketchStep[] steps)
    {
        (this.first, edges) = (first, first.Outline.Edges.Count);
        foreach (SketchStep step in steps)
        {
            if (step.Operation == Intersect || rows is not [.., [var last, ..]] || last.Operation != step.Operation)
            {
                rows.Add([]);
            }

            rows[^1].Add(step);
        }

        foreach (List<SketchStep> row in rows)
        {
            edges += row.Sum(step => step.Tool.edges);
            Work += row.Sum(step => step.Tool.Work) + edges * edges;
        }
    }

    public static string[] Operations => [Union, Subtract, Intersect];

    /// <summary>The pairs of edges that the booleans may have to compare.</summary>
    public double Work { get; }

    /// <summary>None after an error.</summary>
    public IReadOnlyList<Region>? Draw()
    {
        IReadOnlyList<Region>? regions = [first];
        foreach (List<SketchStep> row in rows)
        {
            Cut[] cuts = [.. row.Select(step => new Cut(step, step.Tool.Draw()!))];
            regions = regions is null || cuts.Any(cut => cut.Tool is null) ? null : Apply(regions, cuts);
        }

        return regions;
    }

    // Halving a row that is in doubt finds the step to blame.
    private static IReadOnlyList<Region>? Apply(IReadOnlyList<Region> regions, Cut[] row) =>
        row is [var one] ? Alone(regions, one)
        : Together(regions, row)
            ?? (Apply(regions, row[..(row.Length / 2)]) is { } half ? Apply(half, row[(row.Length / 2)..]) : null);

    /// <summary>None if a step may be at fault.</summary>
    private static IReadOnlyList<Region>? Together(IReadOnlyList<Region> regions, Cut[] row)
    {
        const char Mark = '\0';
        try
        {
            if (row[0].Step.Operation == Union)
            {
                return Booleans.Union([.. regions, .. row.SelectMany(cut => cut.Tool)]);
            }

            // A tool that leaves an edge of its own in the part has removed something.
            Region[] tools =
                [.. row.SelectMany((cut, i) => cut.Tool.Select(tool => Renamed(tool, name => $"{i}{Mark}{name}")))];
            Region[] left = [.. regions.SelectMany(body => Booleans.Subtract(body, tools))];
            int cutting = left.SelectMany(Drawing.EdgesOf).Select(edge => edge.Name!.Split(Mark))
                .Where(name => name.Length > 1).DistinctBy(name => name[0]).Count();
            return cutting == row.Length
                ? [.. left.Select(body => Renamed(body, name => name[(name.IndexOf(Mark) + 1)..]))]
                : null;
        }
        catch (MeshingException)
        {
            return null;
        }
    }

    private static IReadOnlyList<Region>? Alone(IReadOnlyList<Region> regions, Cut cut)
    {
        Region[] Common() =>
            [.. regions.SelectMany(body => cut.Tool.SelectMany(tool => Booleans.Intersect(body, tool)))];
        try
        {
            IReadOnlyList<Region> result = cut.Step.Operation switch
            {
                Union => Booleans.Union([.. regions, .. cut.Tool]),
                Subtract => [.. regions.SelectMany(body => Booleans.Subtract(body, cut.Tool))],
                _ => Common(),
            };
            string? problem = result.Count == 0 ? "nothing is left of the part after this"
                : cut.Step.Operation == Subtract && Common() is [] ? "this misses the part, and removes nothing"
                : null;
            cut.Step.Item.ReportIf(problem is not null, $"{problem}; check its place and size");
            return problem is null ? result : null;
        }
        catch (MeshingException failure)
        {
            cut.Step.Item.Report(failure.Message);
            return null;
        }
    }

    private static Region Renamed(Region region, Func<string, string> rename)
    {
        Loop Of(Loop loop) => new([.. loop.Edges.Select(edge => new Edge(edge.Curve, rename(edge.Name!)))]);
        return new Region(region.Name, Of(region.Outline), [.. region.Holes.Select(Of)]);
    }

    private sealed record Cut(SketchStep Step, IReadOnlyList<Region> Tool);
}
