using FemEngine.Meshing.Geometry;

namespace FemEngine.Meshing.Sizing;

/// <summary>
/// The typical edge length wanted at each point: the least that any source asks for, and at most a greatest size.
/// Safe to use from several threads.
/// </summary>
internal sealed class SizeField
{
    private const int LeafSize = 8;

    private readonly SizeSource[] sources;

    // A k-d tree over halves of the sources. Branch i has branches 2i and 2i + 1 under it.
    private readonly Branch[] tree;

    public SizeField(double maxSize, IEnumerable<SizeSource>? sources = null)
    {
        MaxSize = maxSize > 0
            ? maxSize
            : throw new ArgumentOutOfRangeException(nameof(maxSize), maxSize, "The greatest size must be positive.");
        this.sources = [.. sources ?? []];
        foreach (SizeSource source in this.sources)
        {
            if (!(source is { Size: > 0, Reach: >= 0, Growth: >= 0 }
                && double.IsFinite(source.Centre.X + source.Centre.Y + source.Reach + source.Growth)))
            {
                throw new ArgumentException(
                    $"{source} must be finite, with a positive size and no negative reach or growth.", nameof(sources));
            }
        }

        tree = new Branch[4 * (this.sources.Length / LeafSize + 1)];
        Build(1, 0, this.sources.Length, new double[this.sources.Length]);
    }

    private SizeField(double maxSize, SizeSource[] sources, Branch[] tree) =>
        (MaxSize, this.sources, this.tree) = (maxSize, sources, tree);

    public double MaxSize { get; }

    public double At(Point2 point) => LeastWithin(point, 0);

    /// <summary>The least size anywhere on a disc.</summary>
    public double LeastWithin(Point2 centre, double radius) => Search(1, centre, radius, MaxSize);

    /// <summary>This field with a ceiling on its size and on the growth of every source.</summary>
    public SizeField Limited(double maxSize, double maxGrowth)
    {
        SizeSource[] gentler = [.. sources];
        Branch[] branches = [.. tree];
        foreach (ref SizeSource source in gentler.AsSpan())
        {
            source = source with { Growth = Math.Min(source.Growth, maxGrowth) };
        }

        foreach (ref Branch branch in branches.AsSpan())
        {
            branch = branch with { Growth = Math.Min(branch.Growth, maxGrowth) };
        }

        return new SizeField(Math.Min(MaxSize, maxSize), gentler, branches);
    }

    private void Build(int index, int start, int end, double[] keys)
    {
        var branch = new Branch(start, end, Box.Empty, double.PositiveInfinity, 0, double.MaxValue);
        for (int i = start; i < end; i++)
        {
            branch = branch.Including(sources[i]);
        }

        tree[index] = branch;
        if (end - start <= LeafSize)
        {
            return;
        }

        bool wide = branch.Centres.Diagonal.X > branch.Centres.Diagonal.Y;
        for (int i = start; i < end; i++)
        {
            keys[i] = wide ? sources[i].Centre.X : sources[i].Centre.Y;
        }

        Array.Sort(keys, sources, start, end - start);
        Build(2 * index, start, (start + end) / 2, keys);
        Build(2 * index + 1, (start + end) / 2, end, keys);
    }

    private double Search(int index, Point2 centre, double radius, double least)
    {
        ref readonly Branch branch = ref tree[index];
        if (branch.End - branch.Start <= LeafSize)
        {
            for (int i = branch.Start; i < branch.End; i++)
            {
                ref readonly SizeSource source = ref sources[i];
                double beyond = double.MaxNative(0, centre.DistanceTo(source.Centre) - radius - source.Reach);
                least = double.MinNative(least, source.Size + source.Growth * beyond);
            }

            return least;
        }

        (int first, int second) = (2 * index, 2 * index + 1);
        double firstBound = tree[first].Bound(centre, radius);
        double secondBound = tree[second].Bound(centre, radius);
        if (secondBound < firstBound)
        {
            (first, second, firstBound, secondBound) = (second, first, secondBound, firstBound);
        }

        least = firstBound < least ? Search(first, centre, radius, least) : least;
        return secondBound < least ? Search(second, centre, radius, least) : least;
    }

    /// <summary>A run of sources, with the least size and growth and the greatest reach among them.</summary>
    private readonly record struct Branch(int Start, int End, Box Centres, double Size, double Reach, double Growth)
    {
        public Branch Including(in SizeSource source) => new(
            Start,
            End,
            Centres.Including(source.Centre),
            Math.Min(Size, source.Size),
            Math.Max(Reach, source.Reach),
            Math.Min(Growth, source.Growth));

        public double Bound(Point2 centre, double radius) =>
            Size + Growth * double.MaxNative(0, Centres.DistanceTo(centre) - radius - Reach);
    }
}
