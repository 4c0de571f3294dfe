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
            AddRigidPart(part.Region.Name, part.Seat?.Centre ?? pose.DiskCentre, mesh.Mesh.Blocks[block].Connectivity);
        }

        Model = new(mesh.Mesh.WithNodes([.. referencePoints]), [.. mesh.Parts.Select(part => Section(part.Material))])
        {
            RigidParts = rigidParts,
            Contacts = [.. pose.Seats.Select(Contact)],
        };
        Step = new StaticStep
        {
            Supports =
            [
                .. Support.Holding(Ring, [ring], Dof.X, Dof.Y, Dof.TurnZ),
                .. Support.Holding(Crank, [crank], Dof.X, Dof.Y, Dof.TurnZ),
                .. Support.Holding(Carrier, [CarrierNode], Dof.X, Dof.Y),
            ],
            PointLoads = [new PointLoad(new Dof(CarrierNode, Dof.TurnZ), stage.Load.Torque)],
        };
    }

    /// <summary>It has a contact pair for each of the pose's seats, under the seat's name.</summary>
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
        Material.Isotropic(material.Name, material.YoungsModulus, material.PoissonsRatio),
        pose.Stage.Disk.Width);

    private ContactPair Contact(Seat seat)
    {
        (Facet[] skin, Facet[] disk) = (mesh.Skin(seat), mesh.DiskSurface(seat));
        ContactPair pair = seat.Shaft.ContactMaterial.YoungsModulus <= pose.Stage.Disk.Material.YoungsModulus
            ? new(seat.Name, skin, disk)
            : new(seat.Name, seat.Kind == SeatKind.RingPin ? Beside(seat, disk) : disk, skin);

        // The bore fits exactly, however its two meshes cut the circle.
        return seat.Kind == SeatKind.Eccentric ? pair with { Clearance = 0 } : pair;
    }

    // The edges of the outline that come within half a radius of a pin.
    private Facet[] Beside(Seat seat, Facet[] outline) => Array.FindAll(outline, facet =>
        mesh.Mesh.Nodes(facet) is var nodes && mesh.Mesh.Point(nodes[2]) is var middle
        && middle.DistanceTo(seat.Centre) < 1.5 * seat.Shaft.ContactRadius
            + middle.DistanceTo(mesh.Mesh.Point(nodes[0])));
}
