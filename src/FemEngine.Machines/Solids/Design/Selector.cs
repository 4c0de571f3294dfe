using FemEngine.Meshing.Geometry;

namespace FemEngine.Machines.Solids.Design;

/// <summary>Picks faces, edges or points: the one at a point, or all that meet every condition given.</summary>
/// <param name="Label">A few words for it, in a table of reactions.</param>
internal sealed record Selector(string Key, string Label)
{
    public Point3? Point { get; init; }

    /// <summary>Any of these. <c>slot</c> covers <c>slot.left</c>, and a part's name may stand before either.</summary>
    public IReadOnlyList<string> Names { get; init; } = [];

    public IReadOnlyList<Limit> Limits { get; init; } = [];

    /// <summary>Whether a name picks an edge or a set.</summary>
    public static bool Covers(string name, string set) =>
        set.StartsWith(name, StringComparison.OrdinalIgnoreCase)
            && (set.Length == name.Length || set[name.Length] == '.');

    /// <summary>Whether a name picks an edge or a set within one part.</summary>
    public static bool Covers(string name, string part, string set) =>
        Covers(name, set) || Covers(name, $"{part}.{set}");
}

/// <summary>The places where a coordinate or a radius lies in a range, which may be a single value.</summary>
internal sealed record Limit(string Name, Func<Point3, double> Measure, double Low, double High)
{
    /// <summary>How far outside the range a point is: negative inside.</summary>
    public double Excess(Point3 point) => Math.Max(Low - Measure(point), Measure(point) - High);
}
