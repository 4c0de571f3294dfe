using FemEngine.Analysis.Procedures;
using FemEngine.Analysis.Results;
using FemEngine.Machines.Materials;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;
using FemEngine.Meshing.Quality;

namespace FemEngine.Machines.Cycloid;

internal sealed record PartPeak(string Kind, PartMaterial Material, StressPeak Peak);

/// <summary>One pose solved on one mesh.</summary>
internal sealed class StageSolution
{
    // Peaks are not sought within this share of a ring pin's radius from the singular ends of its support.
    public const double SupportEndZone = 0.25;

    private readonly Mesh mesh;
    private readonly Equilibrium result;
    private readonly double windup;
    private readonly Dictionary<string, ContactResult> contacts;

    public StageSolution(StagePose pose, StageMesh stageMesh, int pass, ParallelOptions parallel)
    {
        (Pose, Pass) = (pose, pass);
        var model = new StageModel(pose, stageMesh);
        Frame frame = StaticAnalysis.Solve(model.Model, model.Step, parallel);
        (mesh, result, windup) = (stageMesh.Mesh, frame.Equilibrium!, frame.Deformation!.Turn(model.CarrierNode).Z);
        contacts = result.Contacts.ToDictionary(contact => contact.Name);
        Stresses = new StressField(frame.Deformation, parallel, Recovery.Patch);
        Peaks =
        [
            .. Enumerable.Range(0, stageMesh.Parts.Count)
                .Where(block => !stageMesh.Parts[block].Material.IsRigid)
                .GroupBy(block => stageMesh.Parts[block].Kind)
                .Select(blocks => PeakOf(stageMesh, [.. blocks])),
        ];
    }

    public StagePose Pose { get; }

    public int Pass { get; }

    public StressField Stresses { get; }

    public IReadOnlyList<PartPeak> Peaks { get; }

    public ContactResult Contact(Seat seat) => contacts[seat.Name];

    public double GreatestForce(SeatKind kind) => Seats(kind).Max(seat => Contact(seat).Force.Length);

    public PositionResult Report() => new(
        Pose.CrankAngle,
        windup,
        [.. Seats(SeatKind.RingPin).Select(Load)],
        [.. Seats(SeatKind.OutputPin).Select(Load)],
        Load(Seats(SeatKind.Eccentric).Single()),
        [.. Peaks.Select(Describe)],
        Balance(),
        new MeshReport(mesh.NodeCount, mesh.CellCount, result.UnknownCount, Pass,
            MeshQuality.Of(mesh).ShortestEdge, Stresses.EnergyError),
        Stresses.ToFieldSet(result.Contacts));

    private IEnumerable<Seat> Seats(SeatKind kind) => Pose.Seats.Where(seat => seat.Kind == kind);

    private PartPeak PeakOf(StageMesh stageMesh, int[] blocks)
    {
        Point2[] ends = [.. blocks.SelectMany(block => stageMesh.Parts[block].Seat?.SupportEnds ?? [])];
        double zone = SupportEndZone * Pose.Stage.Ring.Pin.Radius;
        var peak = new StressPeak(
            mesh,
            Array.ConvertAll(blocks, block => Stresses.Blocks[block]),
            point => Array.TrueForAll(ends, end => end.DistanceTo(point.InPlane) > zone),
            noise: 1e-9 * result.Contacts.Max(contact => contact.PeakPressure));
        return new PartPeak(stageMesh.Parts[blocks[0]].Kind, stageMesh.Parts[blocks[0]].Material, peak);
    }

    private ContactLoad Load(Seat seat)
    {
        ContactResult contact = Contact(seat);
        double force = contact.Force.Length;
        double? hertz = seat.Kind == SeatKind.Eccentric ? null : Pose.Hertz(seat).PeakPressure(force);
        return new ContactLoad(force, contact.PeakPressure, contact.Width, seat.RigidTheoryForce, hertz);
    }

    private PartStress Describe(PartPeak part)
    {
        StressPeak peak = part.Peak;
        Seat nearest =
            Pose.Seats.MinBy(seat => peak.Location.InPlane.DistanceTo(seat.Centre) - seat.Shaft.ContactRadius)!;
        string where = (part.Kind == StageMesh.DiskKind, nearest.Kind) switch
        {
            _ when peak.VonMises == 0 => "unloaded",
            (true, SeatKind.RingPin) => $"near {nearest.Name}",
            (true, SeatKind.OutputPin) => $"near the hole of {nearest.Name}",
            (true, _) => "near the bore",
            _ => $"at {nearest.Name}",
        };
        return new PartStress(
            part.Kind, part.Material, peak.VonMises, peak.Location.InPlane, where, peak.Strain, peak.RelativeError);
    }

    private StageBalance Balance() => new(
        result.Imbalance.Force.Length / result.Contacts.Max(contact => contact.Force.Length),
        Math.Abs(result.Imbalance.Moment.Z / Pose.Stage.Load.Torque),
        Torque(StageModel.Ring),
        Torque(StageModel.Crank));

    private double Torque(string support) =>
        result.Reactions.Single(reaction => reaction.Name == support).Resultant.Moment.Z;
}
