using FemEngine.Meshing.Geometry;

namespace FemEngine.Machines.Cycloid;

/// <summary>Where one disk stands.</summary>
/// <param name="CrankAngle">That of its own journal.</param>
/// <param name="Turn">Of its outline.</param>
/// <param name="HoleTurn">Of its holes, which for a second disk is 180/z degrees less.</param>
internal sealed record DiskPose(
    int Index, double CrankAngle, Point2 Journal, Point2 Centre, double Turn, double HoleTurn);

/// <summary>Where every part of an undeformed stage stands at one crank angle.</summary>
internal sealed class StagePose
{
    /// <param name="play">How far the parts are from their exact places: each disk's x, y and turn, and then the
    /// carrier's turn. None for not at all.</param>
    public StagePose(CycloidStage stage, double crankAngle, double[]? play = null)
    {
        (Stage, CrankAngle, Profile) = (stage, crankAngle, new DiskProfile(stage));
        Play = play ??= new double[3 * stage.Disk.Count + 1];
        Disks = [.. Enumerable.Range(0, stage.Disk.Count).Select(disk =>
        {
            (double angle, double extra) = (crankAngle - Math.PI * disk, play[3 * disk + 2]);
            Point2 journal = Point2.Polar(stage.Disk.Eccentricity, angle);
            return new DiskPose(disk, angle, journal, journal + new Point2(play[3 * disk], play[3 * disk + 1]),
                extra - angle / stage.Lobes, extra - crankAngle / stage.Lobes);
        })];
        Seats = [.. Disks.SelectMany(SeatsOn)];
    }

    public CycloidStage Stage { get; }

    public double CrankAngle { get; }

    public DiskProfile Profile { get; }

    /// <summary>Each disk's x, y and turn from its exact place, and then the carrier's turn.</summary>
    public double[] Play { get; }

    public IReadOnlyList<DiskPose> Disks { get; }

    /// <summary>For each disk in turn: the ring pins, then the output pins, then the eccentric.</summary>
    public IReadOnlyList<Seat> Seats { get; }

    public Curve Outline(DiskPose disk) => new ParametricCurve(
        t => disk.Centre + Profile.At(Math.Tau * t).Rotated(disk.Turn),
        t => Math.Tau * Profile.Derivative(Math.Tau * t).Rotated(disk.Turn));

    public HertzLineContact Hertz(Seat seat) =>
        new(Stage.Disk.Material, seat.Shaft.ContactMaterial, seat.Curvature, Stage.Disk.Width);

    /// <summary>Roughly how far a force closes a pin on the disk.</summary>
    public double Approach(Seat seat, double force) =>
        Hertz(seat).Approach(force, seat.Shaft.ContactRadius - (seat.Shaft.Bushing is null ? 0 : seat.Shaft.Radius));

    /// <summary>
    /// How fast the disk moves past a seat's pin at a point, for each radian that the crank drives the load. The disk
    /// and the carrier turn backwards, z times as slowly.
    /// </summary>
    public Point2 Sliding(Seat seat, Point2 at)
    {
        DiskPose disk = Disks[seat.Disk];
        double pinRate = seat.Kind switch { SeatKind.RingPin => 0, SeatKind.OutputPin => -1.0 / Stage.Lobes, _ => 1 };
        return Math.Sign(Stage.Load.Torque) * (disk.Journal - (at - disk.Centre) / Stage.Lobes - pinRate * at)
            .Perpendicular;
    }

    /// <summary>How fast a free bushing turns on its pin, anticlockwise, as it rolls on the disk.</summary>
    public double Spin(Seat seat)
    {
        Point2 toward = seat.Toward == default ? new(1, 0) : seat.Toward;
        return toward.Cross(Sliding(seat, seat.Centre + seat.Shaft.ContactRadius * toward)) / seat.Shaft.ContactRadius;
    }

    private IEnumerable<Seat> SeatsOn(DiskPose disk)
    {
        Seat[] pins =
        [
            .. Enumerable.Range(0, Stage.Ring.Count).Select(index => RingPin(disk, index)),
            .. Enumerable.Range(0, Stage.Output.Count).Select(index => OutputPin(disk, index)),
        ];
        Point2 pinsOnDisk = pins.Aggregate(default(Point2), (sum, pin) => sum + pin.RigidTheoryForce * pin.Toward);
        Seat eccentric =
            InHole(
                SeatKind.Eccentric, 0, Stage.Eccentric, disk.Journal, disk.Centre, Stage.BoreRadius, pinsOnDisk.Length);
        return pins.Append(eccentric).Select(seat => seat with
        {
            Disk = disk.Index,
            OnDisk = Stage.Disk.Count > 1 ? $" on disk {disk.Index}" : "",
            Gap = seat.Gap + Math.Max(seat.Shaft.Bushing?.Clearance ?? 0, 0),
        });
    }

    private Seat RingPin(DiskPose disk, int index)
    {
        (PinCircle ring, double angle) = (Stage.Ring, Math.Tau * index / Stage.Ring.Count);
        Point2 centre = ring.Centre(index, 0);
        (double t, Point2 outward, double outside) =
            Profile.NearestOnPath((centre - disk.Centre).Rotated(-disk.Turn), angle + disk.CrankAngle / Stage.Lobes);
        return new Seat(SeatKind.RingPin, index, ring.Pin, centre, -outward.Rotated(disk.Turn),
            1 / ring.Pin.ContactRadius + Profile.Curvature(Stage.Lobes * t),
            RigidTheory.RingPinForce(Stage, angle - disk.CrankAngle))
        { Gap = outside + Stage.Disk.PinRadiusOffset };
    }

    private Seat OutputPin(DiskPose disk, int index)
    {
        (PinCircle output, double angle) = (Stage.Output, Math.Tau * index / Stage.Output.Count);
        double turn = -CrankAngle / Stage.Lobes;
        return InHole(SeatKind.OutputPin, index, output.Pin, output.Centre(index, turn + Play[^1]),
            disk.Centre + Point2.Polar(output.Radius, angle + disk.HoleTurn), Stage.HoleRadius,
            RigidTheory.OutputPinForce(Stage, angle + turn - disk.CrankAngle));
    }

    private static Seat InHole(
        SeatKind kind, int index, Shaft shaft, Point2 centre, Point2 holeCentre, double holeRadius, double force) =>
        new(kind, index, shaft, centre, centre == holeCentre ? default : (centre - holeCentre).Unit,
            1 / shaft.ContactRadius - 1 / holeRadius, force)
        {
            HoleCentre = holeCentre,
            HoleRadius = holeRadius,
            Gap = holeRadius - shaft.ContactRadius - centre.DistanceTo(holeCentre),
        };
}
