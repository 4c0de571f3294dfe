using FemEngine.Analysis.Procedures;
using FemEngine.Analysis.Results;
using FemEngine.Machines.Materials;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Quality;

namespace FemEngine.Machines.Cycloid;

internal sealed record PartPeak(string Kind, PartMaterial Material, StressPeak Peak, int Disk, double PlasticStrain);

/// <summary>One pose solved on one mesh.</summary>
internal sealed class StageSolution
{
    // Peaks are not sought within this share of a ring pin's radius from the singular ends of its support.
    public const double SupportEndZone = 0.25;

    private readonly Equilibrium result;
    private readonly Seating seating;
    private readonly Deformation deformation;
    private readonly Dictionary<string, ContactResult> contacts;

    public StageSolution(Seating seating, StageMesh stageMesh, int pass, ParallelOptions parallel)
    {
        (this.seating, Mesh, Pass) = (seating, stageMesh, pass);
        var model = new StageModel(Pose, stageMesh);
        Frame frame = model.Model.HasLinearLaws
            ? StaticAnalysis.Solve(model.Model, model.Step, parallel)
            : StepRunner.Run(model.Model, [model.Step with { Increments = new(0.5, 1e-4, 0.5) }], parallel).Last();
        (result, deformation) = (frame.Equilibrium!, frame.Deformation!);
        Windup = Pose.Play[^1] + deformation.Turn(model.CarrierNode).Z;
        contacts = result.Contacts.ToDictionary(contact => contact.Name);
        Stresses = new StressField(deformation, parallel, Recovery.Patch);
        Peaks =
        [
            .. Enumerable.Range(0, stageMesh.Parts.Count)
                .Where(block => !stageMesh.Parts[block].Material.IsRigid)
                .GroupBy(block => stageMesh.Parts[block].Kind)
                .Select(blocks => PeakOf(stageMesh, [.. blocks])),
        ];
    }

    public StagePose Pose => seating.Loaded;

    public StageMesh Mesh { get; }

    public double Windup { get; }

    public int Pass { get; }

    public StressField Stresses { get; }

    public IReadOnlyList<PartPeak> Peaks { get; }

    public ContactResult Contact(Seat seat) => contacts[seat.Name];

    public double GreatestForce(SeatKind kind) => Seats(kind).Max(seat => Contact(seat).Force.Length);

    public PositionResult Report()
    {
        (double slack, double freePlay) = seating.Play();
        return new(
            Pose.CrankAngle,
            Windup,
            DiskLoads.Of(Pose, Load),
            [.. Peaks.Select(Describe)],
            StageBalance.Of(result, Pose.Stage.Load.Torque),
            new MeshReport(Mesh.Mesh.NodeCount, Mesh.Mesh.CellCount, result.UnknownCount, Pass,
                MeshQuality.Of(Mesh.Mesh).ShortestEdge, Stresses.EnergyError),
            Stresses.ToFieldSet(result.Contacts))
        { Slack = slack, FreePlay = freePlay };
    }

    private IEnumerable<Seat> Seats(SeatKind kind) => Pose.Seats.Where(seat => seat.Kind == kind);

    private PartPeak PeakOf(StageMesh stageMesh, int[] blocks)
    {
        Point2[] ends = [.. blocks.SelectMany(block => stageMesh.Parts[block].Seat?.SupportEnds ?? [])];
        double zone = SupportEndZone * Pose.Stage.Ring.Pin.Radius;
        var peak = new StressPeak(
            Mesh.Mesh,
            Array.ConvertAll(blocks, block => Stresses.Blocks[block]),
            point => Array.TrueForAll(ends, end => end.DistanceTo(point.InPlane) > zone),
            noise: 1e-9 * result.Contacts.Max(contact => contact.PeakPressure));
        StagePart first = stageMesh.Parts[blocks[0]];
        double flow = first.Material.Hardening is null
            ? 0
            : blocks.Max(block => deformation.Points![block].Max(point => point.PlasticStrain));
        int worst = blocks.MinBy(block => Math.Abs(Stresses.Blocks[block].VonMises.Max() - peak.VonMises));
        return new PartPeak(first.Kind, first.Material, peak, stageMesh.Parts[worst].Disk, flow);
    }

    private ContactLoad Load(Seat seat)
    {
        ContactResult contact = Contact(seat);
        double force = contact.Force.Length;
        double? hertz = seat.Kind == SeatKind.Eccentric ? null : Pose.Hertz(seat).PeakPressure(force);
        double radius = seat.Shaft.Rolls ? seat.Shaft.Radius : seat.Shaft.ContactRadius;
        double Sliding(ContactState at) => seat.Shaft.Rolls
            ? Math.Abs(Pose.Spin(seat)) * radius
            : Math.Abs(Pose.Sliding(seat, at.Position.InPlane).Cross(at.Normal.InPlane));
        return new ContactLoad(force, contact.PeakPressure, contact.Width, seat.RigidTheoryForce, hertz)
        {
            Sliding = Math.Abs(Pose.Spin(seat)) * radius,
            ProjectedPressure = force / (2 * radius * Pose.Stage.Disk.Width),
            Loss = contacts[seat.Shaft.Rolls ? seat.FitName : seat.Name].Closed
                .Sum(at => at.Values.Shear.Length * at.Area * Sliding(at)),
        };
    }

    private PartStress Describe(PartPeak part)
    {
        StressPeak peak = part.Peak;
        Seat nearest =
            Pose.Seats.Where(seat => seat.Disk == part.Disk)
                .MinBy(seat => peak.Location.InPlane.DistanceTo(seat.Centre) - seat.Shaft.ContactRadius)!;
        string where = (part.Kind == StageMesh.DiskKind, nearest.Kind) switch
        {
            _ when peak.VonMises == 0 => "unloaded",
            (true, SeatKind.RingPin) => $"near {nearest.Name}",
            (true, SeatKind.OutputPin) => $"near the hole of {nearest.Name}",
            (true, _) => "near the bore",
            _ => $"at {nearest.Name}",
        };
        return new PartStress(
            part.Kind, part.Material, peak.VonMises, peak.Location.InPlane, where, peak.Strain, peak.RelativeError)
        { PlasticStrain = part.PlasticStrain };
    }
}
