using FemEngine.Analysis.Procedures;
using FemEngine.Analysis.Results;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Sizing;

namespace FemEngine.Machines.Cycloid;

/// <summary>
/// Chooses each pass's cell sizes. The first mesh is just fine enough at every pin to find which ones carry load; later
/// ones resolve each contact where the last solution found it, and refine wherever its error was too large.
/// </summary>
internal sealed class StageSizes(Seating seating)
{
    private const double SteepGrowth = 0.7;
    private const double GentleGrowth = 0.35;

    // A coarse mesh may get a pin's force wrong by this share of its group's greatest.
    private const double ForceDoubt = 0.02;

    // With this many closed nodes a contact's width is known better from the solution than from Hertz.
    private const int Measurable = 5;

    private readonly StagePose pose = seating.Loaded;
    private readonly CycloidStage stage = seating.Loaded.Stage;
    private readonly PatchResolution resolution = new(seating.Loaded.Stage.Mesh.Tolerance);
    private readonly List<SizeSource> errorSources = [];

    /// <summary>Below this size, a cell's corners differ only in their last digits.</summary>
    public static double LeastSize(CycloidStage stage) => 1e-7 * stage.Ring.Radius;

    /// <summary>The longest edge where surfaces conform, as a share of their radius.</summary>
    public double FitEdgeShare => 1 / (4 * CellsPerHalfWidth);

    private double CellsPerHalfWidth => resolution.CellsPerHalfWidth;

    /// <summary>For each disk.</summary>
    public SizeSource[][] First() => ByDisk(pins => pins.Select(Scouting));

    public SizeSource[][] After(StageSolution last)
    {
        double tolerance = stage.Mesh.Tolerance;
        errorSources.AddRange(Refinement.ForEnergy(last.Stresses, tolerance));
        errorSources.AddRange(last.Peaks.SelectMany(part => Refinement.ForPeak(part.Peak, tolerance)));
        return ByDisk(pins => pins.SelectMany(seat => Resolving(seat, last)).Concat(errorSources));
    }

    /// <param name="coarsening">Multiplies every size, for a mesh that would otherwise be too large.</param>
    public SizeField Field(SizeSource[] sources, double coarsening) => new(
        stage.Ring.Radius / 15,
        sources.Select(source => source with { Size = Math.Max(coarsening * source.Size, LeastSize(stage)) }));

    // A bore with clearance may touch over so short an arc that it needs the same care as a pin.
    private SizeSource[][] ByDisk(Func<IEnumerable<Seat>, IEnumerable<SizeSource>> sources) =>
    [
        .. pose.Disks.Select(disk =>
            sources(pose.Seats.Where(seat => seat.Disk == disk.Index && seat.Curvature > 0)).ToArray()),
    ];

    private SizeSource Scouting(Seat seat)
    {
        double greatest = Enumerable.Range(0, pose.Seats.Count).Where(i => pose.Seats[i].Kind == seat.Kind)
            .Max(seating.ExpectedForce);
        double halfWidth = HertzHalfWidth(seat, greatest);
        return new SizeSource(seat.Touch, halfWidth, halfWidth, SteepGrowth);
    }

    private IEnumerable<SizeSource> Resolving(Seat seat, StageSolution last)
    {
        ContactResult contact = last.Contact(seat);
        ContactState closest = contact.States.MinBy(state => state.Gap)!;

        // A coarse edge overstates the gap by about curvature * length^2 / 12.
        if (closest.Gap > seat.Curvature * closest.Length * closest.Length / 2)
        {
            return [Scouting(seat)];
        }

        return [Covering(seat, last, closest), .. seat.SupportEnds.Select(end => AtSupportEnd(seat, end))];
    }

    private static SizeSource AtSupportEnd(Seat seat, Point2 end) => new(end, seat.Shaft.Radius / 15, 0, SteepGrowth);

    // Fine enough for the least that the contact may turn out to be, and wide enough for the most.
    private SizeSource Covering(Seat seat, StageSolution last, ContactState closest)
    {
        ContactResult contact = last.Contact(seat);
        if (contact.Closed.Count >= Measurable)
        {
            double present = PatchResolution.LongestEdge(contact) * (resolution.IsRagged(seat, contact) ? 0.6 : 1);
            double size = Math.Min(present, 0.45 * contact.Width / CellsPerHalfWidth);
            return new(Centroid(contact), size, 0.65 * contact.Width, GentleGrowth);
        }

        (double force, double doubt) = (contact.Force.Length, ForceDoubt * last.GreatestForce(seat.Kind));
        double widest = contact.Closed.Count > 1 ? contact.Width / 2 : double.PositiveInfinity;
        double least = Math.Min(widest, HertzHalfWidth(seat, Math.Max(force - doubt, doubt)));
        double most = Math.Min(widest, HertzHalfWidth(seat, force + doubt));

        // Sliding moves a contact from where the unloaded parts touch, and the mesh places it only to half an edge.
        double shift = closest.Drift * seat.SharperCurvature / seat.Curvature;
        (Point2 centre, double miss) = shift < closest.Length / 2
            ? (seat.Touch, shift)
            : (contact.Closed.Count > 0 ? Centroid(contact) : closest.Position.InPlane, closest.Length / 2);
        return new(centre, Math.Max(least, miss / 2) / CellsPerHalfWidth, 1.1 * most + miss, GentleGrowth);
    }

    private static Point2 Centroid(ContactResult contact) =>
        contact.Closed.Aggregate(default(Point2), (sum, state) => sum + state.Force.Length * state.Position.InPlane)
        / contact.Closed.Sum(state => state.Force.Length);

    // Hertz's width grows without bound as the surfaces come to conform, but a real contact cannot outgrow its pin.
    private double HertzHalfWidth(Seat seat, double force) =>
        Math.Min(pose.Hertz(seat).HalfWidth(force), seat.Shaft.ContactRadius / 2);
}
