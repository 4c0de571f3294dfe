using FemEngine.Meshing.Sizing;

namespace FemEngine.Machines.Cycloid.Swept;

/// <summary>
/// The cell sizes of a section that is to be swept. A loaded contact gets cells about as wide as itself, which gives
/// its stiffness but not its pressure. A broad one, as under a soft bushing, gets several.
/// </summary>
internal sealed class SweptSizes(StagePose pose)
{
    private const double Growth = 0.8;
    private const double FitEdgeShare = 0.15;
    private const int MostCells = 60_000;

    // A pin below this share of its group's greatest force needs no fine cells.
    private const double Negligible = 0.01;

    private readonly Dictionary<Seat, SizeSource> sources = [];

    /// <summary>Refines at the seats that carry load and are still coarse.</summary>
    /// <returns>Whether there were any.</returns>
    public bool Include(Func<Seat, double> force, Func<Seat, bool> isNearlyLoaded)
    {
        int before = sources.Count;
        foreach (IGrouping<SeatKind, Seat> group in pose.Seats.Where(seat => seat.Curvature > 0).GroupBy(at => at.Kind))
        {
            double greatest = group.Max(force);
            foreach (Seat seat in group.Where(seat => force(seat) > Negligible * greatest || isNearlyLoaded(seat)))
            {
                double radius = seat.Shaft.ContactRadius;
                double half = Math.Min(pose.Hertz(seat).HalfWidth(Math.Max(force(seat), greatest / 2)), radius / 2);
                double size = Math.Max(half / 3, Math.Clamp(1.5 * half, radius / 300, radius / 40));
                sources.TryAdd(seat, new(seat.Touch, size, Math.Max(size, 1.2 * half), Growth));
            }
        }

        return sources.Count > before;
    }

    /// <summary>The size of the cells at a seat's contact.</summary>
    public double At(Seat seat) => Source(seat).Size;

    /// <summary>Whether the cells are small enough to give a contact's pressure themselves.</summary>
    public bool Spans(Seat seat, double force) =>
        seat.Curvature <= 0 || 2 * At(seat) <= pose.Hertz(seat).HalfWidth(force);

    public StageMesh Mesh(ParallelOptions parallel) => new(
        pose, [.. pose.Disks.Select(disk => Field(seat => seat.Disk == disk.Index))], FitEdgeShare, MostCells, parallel,
        sharedPins: Field(seat => seat.Kind != SeatKind.Eccentric));

    private SizeSource Source(Seat seat) =>
        sources.GetValueOrDefault(seat, new(seat.Touch, seat.Shaft.ContactRadius / 4, 0, Growth));

    private SizeField Field(Func<Seat, bool> isWanted) =>
        new(pose.Stage.Ring.Radius / 10, pose.Seats.Where(seat => seat.Curvature > 0 && isWanted(seat)).Select(Source));
}
