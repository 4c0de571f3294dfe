using FemEngine.Analysis.Elements;
using FemEngine.Analysis.Materials;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Steps;
using FemEngine.Machines.Materials;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Machines.Cycloid;

/// <summary>The stage as a general model: the ring and the crank are held, and the torque turns the carrier.</summary>
internal sealed class StageModel
{
    public const string Ring = "the ring", Carrier = "the carrier", Crank = "the crank";

    private static readonly Table Ramp = new([0, 1], [[0], [1]]);

    private readonly StagePose pose;
    private readonly StageMesh mesh;
    private readonly List<RigidPart> rigidParts = [];
    private readonly List<Point3> referencePoints = [];

    public StageModel(StagePose pose, StageMesh mesh)
    {
        (this.pose, this.mesh) = (pose, mesh);
        CycloidStage stage = pose.Stage;
        int ring = AddRigidPart(Ring, default, Gripped(SeatKind.RingPin));
        int crank = AddRigidPart(Crank, default, Gripped(SeatKind.Eccentric));
        CarrierNode = AddRigidPart(Carrier, default, Gripped(SeatKind.OutputPin));
        foreach ((int block, StagePart part) in mesh.Parts.Index()
            .Where(pair => pair.Item is { Material.IsRigid: true, IsGripped: false }))
        {
            AddRigidPart(part.Region.Name, part.Seat?.Centre
                ?? pose.Disks[part.Disk].Centre, mesh.Mesh.Blocks[block].Connectivity);
        }

        Model = new(mesh.Mesh.WithNodes([.. referencePoints]), [.. mesh.Parts.Select(part => Section(part.Material))])
        {
            RigidParts = rigidParts,
            Contacts = [.. new StageContacts(pose, mesh).Pairs],
        };
        Step = new StaticStep
        {
            Supports =
            [
                .. Support.Holding(Ring, [ring], Dof.X, Dof.Y, Dof.TurnZ),
                .. Support.Holding(Crank, [crank], Dof.X, Dof.Y, Dof.TurnZ),
                .. Support.Holding(Carrier, [CarrierNode], Dof.X, Dof.Y),
            ],
            PointLoads = [new PointLoad(new Dof(CarrierNode, Dof.TurnZ), new(stage.Load.Torque, Ramp))],
        };
    }

    /// <summary>Its contacts are those of <see cref="StageContacts"/>.</summary>
    public FiniteElementModel Model { get; }

    public StaticStep Step { get; }

    public int CarrierNode { get; }

    private int AddRigidPart(string name, Point2 reference, int[] nodes)
    {
        rigidParts.Add(new RigidPart(name, mesh.Mesh.NodeCount + referencePoints.Count, nodes));
        referencePoints.Add(reference);
        return rigidParts[^1].ReferenceNode;
    }

    private int[] Gripped(SeatKind kind) =>
    [
        .. mesh.Mesh.Blocks.Where((_, block) => mesh.Parts[block].IsGripped && mesh.Parts[block].Seat?.Kind == kind)
            .SelectMany(block => block.Connectivity).Distinct(),
        .. pose.Seats.Where(seat => seat.Kind == kind).SelectMany(mesh.Grip),
    ];

    private Section? Section(PartMaterial material) => material.IsRigid ? null : new(
        ElementType.For(CellShape.Triangle6, Idealisation.PlaneStrain),
        Material.Isotropic(material.Name, material.YoungsModulus, material.PoissonsRatio)
            with
        { Plasticity = material.Hardening?.Plasticity },
        pose.Stage.Disk.Width);
}
