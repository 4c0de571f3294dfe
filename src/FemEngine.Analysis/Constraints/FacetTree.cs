using FemEngine.Meshing.Geometry;

namespace FemEngine.Analysis.Constraints;

/// <summary>A tree of bounding boxes over a surface's facets, for finding its point nearest to another.</summary>
internal sealed class FacetTree
{
    private readonly Point3 low;
    private readonly Point3 high;
    private readonly FacetPatch? leaf;
    private readonly FacetTree[] halves = [];

    /// <param name="patches">At least one. They are reordered.</param>
    public FacetTree(Span<FacetPatch> patches)
    {
        (low, high) = (patches[0].Low, patches[0].High);
        foreach (FacetPatch patch in patches)
        {
            (low, high) = (Point3.Min(low, patch.Low), Point3.Max(high, patch.High));
        }

        if (patches.Length == 1)
        {
            leaf = patches[0];
            return;
        }

        int axis = Enumerable.Range(0, 3).MaxBy(axis => high[axis] - low[axis]);
        patches.Sort((a, b) => (a.Low + a.High)[axis].CompareTo((b.Low + b.High)[axis]));
        halves = [new(patches[..(patches.Length / 2)]), new(patches[(patches.Length / 2)..])];
    }

    /// <summary>The nearest point of the surface, unless that is beyond a bound.</summary>
    public FacetPoint? Nearest(Point3 point, double bound)
    {
        if (DistanceToBox(point) > bound)
        {
            return null;
        }

        if (leaf is not null)
        {
            FacetPoint nearest = leaf.Nearest(point);
            return nearest.Distance <= bound ? nearest : null;
        }

        int nearer = halves[0].DistanceToBox(point) <= halves[1].DistanceToBox(point) ? 0 : 1;
        FacetPoint? first = halves[nearer].Nearest(point, bound);
        return halves[1 - nearer].Nearest(point, first?.Distance ?? bound) ?? first;
    }

    private double DistanceToBox(Point3 point) => point.DistanceTo(Point3.Max(low, Point3.Min(high, point)));
}
