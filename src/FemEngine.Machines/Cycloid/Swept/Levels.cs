using FemEngine.Meshing.Sweeping;

namespace FemEngine.Machines.Cycloid.Swept;

/// <summary>The planes that divide a stage into layers of cells. A symmetric stage ends at its middle.</summary>
internal sealed class Levels
{
    // A disk's thickest layer over those at its faces, where the load changes fastest.
    private const double Grade = 4;
    private const int MostLayersInAGap = 12;

    private readonly SweptStage swept;
    private readonly List<double> heights = [];

    public Levels(SweptStage swept)
    {
        this.swept = swept;
        double width = swept.Section.Disk.Width;
        Layers across = Layers.Graded(swept.Layers, Grade, Grading.BothEnds);
        AcrossDisk = [.. across.Fractions.Select(fraction => fraction * width)];
        double[] inDisks = [.. Disks.SelectMany(disk => AcrossDisk.Select(z => swept.FaceOf(disk) + z))];
        double[] ends = [.. Enum.GetValues<SeatKind>().Select(swept.Extent).SelectMany(at => new[] { at.From, at.To })];
        double top = swept.IsSymmetric ? width / 2 : double.PositiveInfinity;
        heights.Add(ends.Min());
        foreach (double next in inDisks.Concat(ends).Order().Where(z => z < top + Tolerance))
        {
            (double last, double length) = (heights[^1], next - heights[^1]);
            int count = length < Tolerance ? 0
                : DiskAt(last + length / 2) is null ? (int)Math.Min(Math.Ceiling(6 * length / width), MostLayersInAGap)
                : 1;
            heights.AddRange(Enumerable.Range(1, count).Select(step => last + length * step / count));
        }
    }

    public IReadOnlyList<double> Heights => heights;

    /// <summary>The levels across a whole disk, from its own face.</summary>
    public double[] AcrossDisk { get; }

    /// <summary>Heights closer than this are one level.</summary>
    public double Tolerance => 1e-5 * swept.Section.Disk.Width;

    private IEnumerable<int> Disks => Enumerable.Range(0, swept.Section.Disk.Count);

    public int[] LayersOf(int disk) => Where(z => DiskAt(z) == disk);

    /// <summary>A pin runs through every disk, with a bushing in each. Each disk has its own journal.</summary>
    public int[] LayersOf(StagePart part)
    {
        if (part.Seat is not { Kind: not SeatKind.Eccentric } seat)
        {
            return LayersOf(part.Disk);
        }

        (double from, double to) = swept.Extent(seat.Kind);
        return Where(z => part.IsBushing ? DiskAt(z) is not null : from < z && z < to);
    }

    private int[] Where(Func<double, bool> holdsMiddle) =>
        [.. Enumerable.Range(0, heights.Count - 1).Where(i => holdsMiddle((heights[i] + heights[i + 1]) / 2))];

    private int? DiskAt(double z) => Disks.Cast<int?>()
        .FirstOrDefault(disk => Math.Abs((z - swept.FaceOf(disk!.Value)) / swept.Section.Disk.Width - 0.5) < 0.5);
}
