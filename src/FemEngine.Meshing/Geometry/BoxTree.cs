namespace FemEngine.Meshing.Geometry;

/// <summary>A tree of bounding boxes, for finding the items that are near a point.</summary>
internal sealed class BoxTree<T>
    where T : class, IBoxed
{
    private readonly Point3 low;
    private readonly Point3 high;
    private readonly T? leaf;
    private readonly BoxTree<T>[] halves = [];

    /// <param name="items">At least one. They are reordered.</param>
    public BoxTree(Span<T> items)
    {
        (low, high) = (items[0].Low, items[0].High);
        foreach (T item in items)
        {
            (low, high) = (Point3.Min(low, item.Low), Point3.Max(high, item.High));
        }

        if (items.Length == 1)
        {
            leaf = items[0];
            return;
        }

        Point3 size = high - low;
        int axis = size.X >= Math.Max(size.Y, size.Z) ? 0 : size.Y >= size.Z ? 1 : 2;
        items.Sort((a, b) => (a.Low + a.High)[axis].CompareTo((b.Low + b.High)[axis]));
        halves = [new(items[..(items.Length / 2)]), new(items[(items.Length / 2)..])];
    }

    /// <summary>The item nearest to a point, unless that is beyond a bound.</summary>
    /// <param name="distanceTo">From the point to some place within an item's box.</param>
    public (T Item, double Distance)? Nearest(Point3 point, Func<T, double> distanceTo, double bound)
    {
        if (DistanceToBox(point) > bound)
        {
            return null;
        }

        if (leaf is not null)
        {
            double distance = distanceTo(leaf);
            return distance <= bound ? (leaf, distance) : null;
        }

        int nearer = halves[0].DistanceToBox(point) <= halves[1].DistanceToBox(point) ? 0 : 1;
        (T Item, double Distance)? first = halves[nearer].Nearest(point, distanceTo, bound);
        return halves[1 - nearer].Nearest(point, distanceTo, first?.Distance ?? bound) ?? first;
    }

    /// <summary>Adds every item whose box comes within a distance of a point.</summary>
    public void Collect(Point3 point, double distance, List<T> found)
    {
        if (DistanceToBox(point) > distance)
        {
            return;
        }

        if (leaf is not null)
        {
            found.Add(leaf);
        }

        foreach (BoxTree<T> half in halves)
        {
            half.Collect(point, distance, found);
        }
    }

    /// <summary>Adds every item whose box overlaps another in the plane.</summary>
    public void Collect(Box box, List<T> found)
    {
        if (!box.Overlaps(new(new(low.X, low.Y), new(high.X, high.Y))))
        {
            return;
        }

        if (leaf is not null)
        {
            found.Add(leaf);
        }

        foreach (BoxTree<T> half in halves)
        {
            half.Collect(box, found);
        }
    }

    private double DistanceToBox(Point3 point) => point.DistanceTo(Point3.Max(low, Point3.Min(high, point)));
}

/// <summary>Something that lies within a box between two corners.</summary>
internal interface IBoxed
{
    Point3 Low { get; }

    Point3 High { get; }
}
