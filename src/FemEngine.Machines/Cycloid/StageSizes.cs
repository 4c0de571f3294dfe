using FemEngine.Analysis.Procedures;
using FemEngine.Analysis.Results;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Sizing;

namespace FemEngine.Machines.Cycloid;

/// <summary>
/// Chooses each pass's cell sizes. The first mesh is just fine enough at every pin to find which ones carry load; later
/// ones resolve each contact where the last solution found it, and refine wherever its error was too large.
/// </summary>
internal sealed class StageSizes(StagePose pose)
{
    private const double SteepGrowth = 0.7;
    private const double GentleGrowth = 0.35;

    // A pin with little or no load is meshed for this share of its group's greatest force, if it is nearly closed.
    private const double LightLoad = 0.02;

    private readonly CycloidStage stage = pose.Stage;
    private readonly List<SizeSource> errorSources = [];

    /// <summary>Cells across half of a contact. The peak pressure's error falls as the square of their number.</summary>
    public double CellsPerHalfWidth => 4 * Math.Sqrt(0.03 / stage.Mesh.Tolerance);

    public double BoreEdgeSize => stage.Eccentric.ContactRadius / (5 * CellsPerHalfWidth);

    private IEnumerable<Seat> Pins => pose.Seats.Where(seat => seat.Kind != SeatKind.Eccentric);

    public SizeField First() => Field(Pins.Select(Scouting));

    public SizeField After(StageSolution last)
    {
        double tolerance = stage.Mesh.Tolerance;
        if (last.Pass > 1)
        {
            // The first mesh is coarse at the contacts on purpose, so its errors say little about the rest.
            errorSources.AddRange(Refinement.ForEnergy(last.Stresses, tolerance));
        }

        errorSources.AddRange(last.Peaks.SelectMany(part => Refinement.ForPeak(part.Peak, tolerance)));
        return Field(Pins.SelectMany(seat => Resolving(seat, last)).Concat(errorSources));
    }

    private SizeField Field(IEnumerable<SizeSource> sources)
    {
        // Below this, a cell's corners differ only in their last digits.
        double least = 1e-7 * stage.Ring.Radius;
        return new(stage.Ring.Radius / 15, sources.Select(source => source with { Size = Math.Max(source.Size, least) }));
    }

    private SizeSource Scouting(Seat seat)
    {
        double greatest = pose.Seats.Where(other => other.Kind == seat.Kind).Max(other => other.RigidTheoryForce);
        double halfWidth = HertzHalfWidth(seat, greatest);
        return new SizeSource(seat.Touch, halfWidth, halfWidth, SteepGrowth);
    }

    private IEnumerable<SizeSource> Resolving(Seat seat, StageSolution last)
    {
        ContactResult contact = last.Contact(seat);
        if (contact.Closed.Count == 0 && !IsNearlyClosed(seat, contact))
        {
            return [Scouting(seat)];
        }

        double force = Math.Max(contact.Force.Length, LightLoad * last.GreatestForce(seat.Kind));
        double halfWidth = contact.Closed.Count >= 5 ? contact.Width / 2 : HertzHalfWidth(seat, force);
        halfWidth = contact.Closed.Count > 1 ? Math.Min(halfWidth, contact.Width / 2) : halfWidth;
        Point2 centre = contact.Closed.Count >= 5 ? Middle(contact) : seat.Touch;
        return
        [
            new SizeSource(centre, halfWidth / CellsPerHalfWidth, 1.2 * halfWidth, GentleGrowth),
            .. seat.SupportEnds.Select(end => new SizeSource(end, seat.Shaft.Radius / 15, 0, SteepGrowth)),
        ];
    }

    // A coarse edge overstates the gap by about curvature * length^2 / 12.
    private static bool IsNearlyClosed(Seat seat, ContactResult contact) =>
        contact.States.MinBy(state => state.Gap) is { } closest
        && closest.Gap < seat.Curvature * closest.Length * closest.Length / 2;

    private static Point2 Middle(ContactResult contact) =>
        contact.Closed.Aggregate(default(Point2), (sum, state) => sum + state.Length * state.Position) / contact.Width;

    // Hertz's width grows without bound as the surfaces come to conform, but a real contact cannot outgrow its pin.
    private double HertzHalfWidth(Seat seat, double force) =>
        Math.Min(pose.Hertz(seat).HalfWidth(force), seat.Shaft.ContactRadius / 2);
}
