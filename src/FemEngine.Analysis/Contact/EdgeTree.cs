using FemEngine.Meshing.Geometry;

namespace FemEngine.Analysis.Contact;

/// <summary>A tree of bounding circles over a surface's edges, for finding those near a point.</summary>
internal sealed class EdgeTree
{
    private readonly Point2 centre;
    private readonly double radius;
    private readonly QuadraticEdge? leaf;
    private readonly EdgeTree[] halves = [];

    /// <param name="edges">At least one. They are reordered.</param>
    public EdgeTree(Span<QuadraticEdge> edges)
    {
        (Point2 low, Point2 high) = (edges[0].Middle, edges[0].Middle);
        foreach (QuadraticEdge edge in edges)
        {
            low = new(Math.Min(low.X, edge.Middle.X), Math.Min(low.Y, edge.Middle.Y));
            high = new(Math.Max(high.X, edge.Middle.X), Math.Max(high.Y, edge.Middle.Y));
        }

        centre = (low + high) / 2;
        foreach (QuadraticEdge edge in edges)
        {
            radius = Math.Max(radius, centre.DistanceTo(edge.Middle) + 0.75 * edge.Length);
        }

        if (edges.Length == 1)
        {
            leaf = edges[0];
            return;
        }

        Point2 axis = high.X - low.X > high.Y - low.Y ? new(1, 0) : new(0, 1);
        edges.Sort((a, b) => a.Middle.Dot(axis).CompareTo(b.Middle.Dot(axis)));
        halves = [new(edges[..(edges.Length / 2)]), new(edges[(edges.Length / 2)..])];
    }

    /// <summary>The distance to the nearest edge's middle, unless that is beyond a bound.</summary>
    public double Distance(Point2 point, double bound = double.PositiveInfinity)
    {
        if (leaf is not null)
        {
            return Math.Min(bound, point.DistanceTo(centre));
        }

        if (point.DistanceTo(centre) - radius >= bound)
        {
            return bound;
        }

        int nearer = point.DistanceTo(halves[0].centre) < point.DistanceTo(halves[1].centre) ? 0 : 1;
        return halves[1 - nearer].Distance(point, halves[nearer].Distance(point, bound));
    }

    /// <summary>Adds every edge that may come within a distance of a point.</summary>
    public void Collect(Point2 point, double distance, List<QuadraticEdge> found)
    {
        if (point.DistanceTo(centre) - radius > distance)
        {
            return;
        }

        if (leaf is not null)
        {
            found.Add(leaf);
        }

        foreach (EdgeTree half in halves)
        {
            half.Collect(point, distance, found);
        }
    }
}
