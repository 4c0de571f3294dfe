using FemEngine.Analysis.Elements;
using FemEngine.Analysis.Materials;
using FemEngine.Analysis.Model;
using FemEngine.Machines.Materials;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Machines.Cycloid;

/// <summary>The stage as a general model: the ring and the crank are held, and the torque turns the carrier.</summary>
internal static class StageModel
{
    /// <summary>Places in the model's list of rigid parts.</summary>
    public const int Ring = 0, Carrier = 1, Crank = 2;

    /// <summary>The model has one contact pair for each of the pose's seats, in their order.</summary>
    public static StructuralModel Build(StagePose pose, StageMesh mesh)
    {
        CycloidStage stage = pose.Stage;
        List<RigidPart> rigidParts =
        [
            new("the ring", default, NodesOf(SeatKind.RingPin), Motions.All),
            new("the carrier", default, NodesOf(SeatKind.OutputPin), Motions.X | Motions.Y) { Torque = stage.Load.Torque },
            new("the crank", default, NodesOf(SeatKind.Eccentric), Motions.All),
        ];
        if (stage.Disk.Material.IsRigid)
        {
            rigidParts.Add(new("the disk", pose.DiskCentre, RigidNodes(mesh, part => part.Seat is null)));
        }

        return new StructuralModel(mesh.Mesh, [.. mesh.Parts.Select(part => Section(part.Material, stage.Disk.Width))])
        {
            RigidParts = rigidParts,
            Contacts = [.. pose.Seats.Select(seat => Contact(seat, mesh, stage.Disk.Material))],
        };

        int[] NodesOf(SeatKind kind) =>
        [
            .. RigidNodes(mesh, part => part.Seat?.Kind == kind),
            .. pose.Seats.Where(seat => seat.Kind == kind).SelectMany(mesh.Grip),
        ];
    }

    private static int[] RigidNodes(StageMesh mesh, Func<StagePart, bool> belongs) =>
    [
        .. mesh.Mesh.Blocks.Where((_, block) => mesh.Parts[block].Material.IsRigid && belongs(mesh.Parts[block]))
            .SelectMany(block => block.Connectivity).Distinct(),
    ];

    private static PlaneSolid? Section(PartMaterial material, double width) => material.IsRigid
        ? null
        : new(new IsotropicElasticity(material.YoungsModulus, material.PoissonsRatio), PlaneState.Strain, width);

    private static ContactPair Contact(Seat seat, StageMesh mesh, PartMaterial diskMaterial)
    {
        (Facet[] skin, Facet[] disk) = (mesh.Skin(seat), mesh.DiskSurface(seat));
        ContactPair pair = seat.Shaft.ContactMaterial.YoungsModulus <= diskMaterial.YoungsModulus
            ? new(seat.Name, skin, disk)
            : new(seat.Name, seat.Kind == SeatKind.RingPin ? Beside(seat, disk, mesh.Mesh) : disk, skin);

        // The bore fits exactly, however its two meshes cut the circle.
        return seat.Kind == SeatKind.Eccentric ? pair with { Clearance = 0 } : pair;
    }

    // The edges of the outline that come within half a radius of a pin.
    private static Facet[] Beside(Seat seat, Facet[] outline, Mesh mesh) => Array.FindAll(outline, facet =>
        new QuadraticEdge(mesh, facet) is var edge
        && edge.Middle.DistanceTo(seat.Centre) < 1.5 * seat.Shaft.ContactRadius + edge.Length / 2);
}
