using FemEngine.Meshing.Geometry;

namespace FemEngine.Machines.Cycloid;

/// <summary>Where every part of an unloaded stage stands at one crank angle.</summary>
internal sealed class StagePose
{
    public StagePose(CycloidStage stage, double crankAngle)
    {
        (Stage, CrankAngle, Profile) = (stage, crankAngle, new DiskProfile(stage));
        DiskCentre = Point2.Polar(stage.Disk.Eccentricity, crankAngle);
        DiskTurn = -crankAngle / stage.Lobes;
        Seat[] pins =
        [
            .. Enumerable.Range(0, stage.Ring.Count).Select(RingPin),
            .. Enumerable.Range(0, stage.Output.Count).Select(OutputPin),
        ];
        Point2 pinsOnDisk = pins.Aggregate(default(Point2), (sum, pin) => sum + pin.RigidTheoryForce * pin.Toward);
        Seats = [.. pins, new Seat(SeatKind.Eccentric, 0, stage.Eccentric, DiskCentre, default, 0, pinsOnDisk.Length)];
    }

    public CycloidStage Stage { get; }

    public double CrankAngle { get; }

    public DiskProfile Profile { get; }

    public Point2 DiskCentre { get; }

    /// <summary>The turn of the disk, and of the carrier with it.</summary>
    public double DiskTurn { get; }

    /// <summary>The ring pins, then the output pins, then the eccentric.</summary>
    public IReadOnlyList<Seat> Seats { get; }

    public Curve Outline => new ParametricCurve(
        t => DiskCentre + Profile.At(Math.Tau * t).Rotated(DiskTurn),
        t => Math.Tau * Profile.Derivative(Math.Tau * t).Rotated(DiskTurn));

    /// <summary>The centre of the disk's hole around an output pin, or of its bore.</summary>
    public Point2 HoleCentre(Seat seat) => seat.Kind == SeatKind.Eccentric ? DiskCentre : seat.Centre + DiskCentre;

    public double HoleRadius(Seat seat) =>
        seat.Kind == SeatKind.Eccentric ? seat.Shaft.ContactRadius : Stage.HoleRadius;

    public HertzLineContact Hertz(Seat seat) =>
        new(Stage.Disk.Material, seat.Shaft.ContactMaterial, seat.Curvature, Stage.Disk.Width);

    // Every ring pin's normal passes through the pitch point, at N times the disk's offset.
    private Seat RingPin(int index)
    {
        PinCircle ring = Stage.Ring;
        double angle = Math.Tau * index / ring.Count;
        Point2 centre = Point2.Polar(ring.Radius, angle);
        return new Seat(SeatKind.RingPin, index, ring.Pin, centre, (ring.Count * DiskCentre - centre).Unit,
            1 / ring.Pin.ContactRadius + Profile.Curvature(angle - CrankAngle),
            RigidTheory.RingPinForce(Stage, angle - CrankAngle));
    }

    private Seat OutputPin(int index)
    {
        PinCircle output = Stage.Output;
        double angle = Math.Tau * index / output.Count + DiskTurn;
        return new Seat(SeatKind.OutputPin, index, output.Pin, Point2.Polar(output.Radius, angle), -DiskCentre.Unit,
            1 / output.Pin.ContactRadius - 1 / Stage.HoleRadius,
            RigidTheory.OutputPinForce(Stage, angle - CrankAngle));
    }
}
