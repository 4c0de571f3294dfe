using FemEngine.Analysis.Elements;
using FemEngine.Analysis.Materials;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Steps;
using FemEngine.Machines.Materials;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Machines.Cycloid.Swept;

/// <summary>The solid stage as a general model. Output pins are built into the carrier at their ends.</summary>
internal sealed class SweptModel
{
    private const string MiddlePlane = "the middle plane";

    private readonly SweptStage swept;
    private readonly StagePose pose;
    private readonly SweptMesh mesh;
    private readonly List<RigidPart> rigidParts = [];
    private readonly List<Support> supports = [];

    public SweptModel(SweptStage swept, StagePose pose, SweptMesh mesh)
    {
        (this.swept, this.pose, this.mesh) = (swept, pose, mesh);
        int[] allButTheTurn = [Dof.X, Dof.Y, Dof.Z, Dof.TurnX, Dof.TurnY];
        AddRigidPart(StageModel.Ring, Gripped(SeatKind.RingPin), [.. allButTheTurn, Dof.TurnZ]);
        AddRigidPart(StageModel.Crank, Gripped(SeatKind.Eccentric), [.. allButTheTurn, Dof.TurnZ]);
        CarrierNode = AddRigidPart(
            StageModel.Carrier, swept.OutputPinsBend ? Roots() : Gripped(SeatKind.OutputPin), allButTheTurn);
        HoldAlongTheAxis();
        Model = new(mesh.Mesh.WithNodes(new Point3[rigidParts.Count]), [.. mesh.Section.Parts.Select(Section)])
        {
            RigidParts = rigidParts,
            Contacts = [.. new StageContacts(pose, mesh.Section).Pairs.Zip(pose.Seats, (pair, seat) => pair with
            {
                Slave = mesh.Lift(pair.Slave, seat.Disk),
                Master = mesh.Lift(pair.Master, seat.Disk),
            })],
        };
        Step = new StaticStep
        {
            Supports = [.. supports],
            PointLoads = [new PointLoad(new Dof(CarrierNode, Dof.TurnZ), new(Share * pose.Stage.Load.Torque))],
        };
    }

    public FiniteElementModel Model { get; }

    public StaticStep Step { get; }

    public int CarrierNode { get; }

    /// <summary>How much of the stage is modelled.</summary>
    public double Share => swept.IsSymmetric ? 0.5 : 1;

    /// <summary>The core that the plane model grips is, in a pin that bends, the pin's own material.</summary>
    public static PartMaterial MaterialOf(StagePart part) =>
        part is { IsGripped: true, Seat.Kind: SeatKind.OutputPin } ? part.Seat.Shaft.Material : part.Material;

    private static Section? Section(StagePart part) => MaterialOf(part) is { IsRigid: false } material
        ? new(
            ElementType.For(CellShape.Wedge15, Idealisation.Solid),
            Material.Isotropic(material.Name, material.YoungsModulus, material.PoissonsRatio))
        : null;

    private int AddRigidPart(string name, IEnumerable<int> nodes, int[] held)
    {
        int reference = mesh.Mesh.NodeCount + rigidParts.Count;
        rigidParts.Add(new RigidPart(name, reference, [.. nodes]));
        supports.AddRange(Support.Holding(name, [reference], held));
        return reference;
    }

    private IEnumerable<int> Gripped(SeatKind kind) => mesh.NodesOf(part => part.IsGripped && part.Seat?.Kind == kind)
        .Union(mesh.Lift([.. pose.Seats.Where(seat => seat.Kind == kind).SelectMany(mesh.Section.Grip)]));

    private IEnumerable<int> Roots()
    {
        (double from, double to) = swept.Extent(SeatKind.OutputPin);
        return mesh.NodesOf(part => part is { IsBushing: false, Seat.Kind: SeatKind.OutputPin })
            .Where(node => mesh.IsAt(node, from) || (swept.HoldsBothEnds && mesh.IsAt(node, to)));
    }

    // Without symmetry one node keeps a disk from drifting. It is free to tilt, and only crowning loads that node.
    private void HoldAlongTheAxis()
    {
        foreach (DiskPose disk in pose.Disks)
        {
            IEnumerable<int> nodes = mesh.NodesOf(part => part.Seat is null && part.Disk == disk.Index);
            string name = mesh.Mesh.Blocks[disk.Index].Name;
            double middle = swept.FaceOf(disk.Index) + pose.Stage.Disk.Width / 2;
            if (pose.Stage.Disk.Material.IsRigid)
            {
                AddRigidPart(name, nodes, swept.IsSymmetric ? [Dof.Z, Dof.TurnX, Dof.TurnY] : [Dof.Z]);
            }
            else if (!swept.IsSymmetric)
            {
                int anchor = nodes.Where(node => mesh.IsAt(node, middle))
                    .MaxBy(node => pose.Seats.Min(seat => seat.Touch.DistanceTo(mesh.Mesh.Point(node))));
                supports.Add(new(name, [anchor], Dof.Z));
            }
        }

        if (swept.IsSymmetric)
        {
            IEnumerable<int> cut = mesh.NodesOf(_ => true).Where(node => mesh.IsAt(node, swept.StackWidth / 2));
            supports.Add(new(MiddlePlane, [.. cut.Except(rigidParts.SelectMany(part => part.Nodes))], Dof.Z));
        }
    }
}
