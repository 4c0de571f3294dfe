using FemEngine.Analysis.Model;
using FemEngine.Machines.Materials;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Machines.Cycloid;

/// <summary>
/// The contact pairs of a stage. It is running, so each friction opposes the sliding that the crank makes.
/// </summary>
internal sealed class StageContacts(StagePose pose, StageMesh mesh)
{
    // In this many radians of the crank the surfaces slide far more than the load's strains move them.
    private const double Run = 10;

    // A press fit is dry, and holds its bushing against the friction outside it.
    private const double LeastGrip = 0.15;

    /// <summary>One for each seat, under its name, and one for each bushing that is not bonded.</summary>
    public IEnumerable<ContactPair> Pairs => pose.Seats.Select(WithDisk)
        .Concat(pose.Seats.Where(seat => seat.Shaft.Bushing?.Fit > BushingFit.Bonded).Select(WithPin));

    /// <summary>
    /// Lame's growth of a pressed bushing's outer radius b, on a solid pin of radius a, in plane strain:
    /// 2 p a^2 b / (E' (b^2 - a^2)), with E' = E / (1 - nu^2).
    /// </summary>
    public static double Growth(Shaft shaft)
    {
        if (shaft.Bushing is not { Clearance: < 0 and var clearance } bushing)
        {
            return 0;
        }

        static double Contraction(PartMaterial of) => of.PoissonsRatio * (1 + of.PoissonsRatio) / of.YoungsModulus;
        (double a, double b) = (shaft.Radius, bushing.OuterRadius);
        double pressure = -clearance / a / (bushing.Material.Flexibility * (b * b + a * a) / (b * b - a * a)
            + Contraction(bushing.Material) + shaft.Material.Flexibility - Contraction(shaft.Material));
        return 2 * pressure * a * a * b * bushing.Material.Flexibility / (b * b - a * a);
    }

    /// <summary>The softer side is the slave. Pressure acts along the other's normal.</summary>
    public static bool DiskIsSlave(CycloidStage stage, Seat seat) =>
        seat.Shaft.ContactMaterial.YoungsModulus > stage.Disk.Material.YoungsModulus;

    // The lever of the pin's friction is the shorter, so the bushing rolls. A soft, strong grip spreads the traction
    // that this takes over the contact, as rolling does, where a standing contact's would gather at its rims.
    private ContactLaw Rolling(Shaft shaft) => new()
    {
        Friction = Math.Min(4 * shaft.Friction, 1 + shaft.Friction),
        StickStiffness = Math.Min(shaft.ContactMaterial.YoungsModulus, pose.Stage.Disk.Material.YoungsModulus)
            / (10 * shaft.ContactRadius),
    };

    private ContactPair WithDisk(Seat seat)
    {
        (Facet[] skin, Facet[] disk) = (mesh.Skin(seat), mesh.DiskSurface(seat));
        bool diskIsSlave = DiskIsSlave(pose.Stage, seat);
        ContactPair pair = diskIsSlave
            ? new(seat.Name, seat.Kind == SeatKind.RingPin ? Beside(seat, disk) : disk, skin)
            : new(seat.Name, skin, disk);
        return pair with
        {
            Law = seat.Shaft.Rolls ? Rolling(seat.Shaft) : new() { Friction = seat.Shaft.Friction },
            Sliding = seat.Shaft.Rolls ? null : at => (diskIsSlave ? Run : -Run) * pose.Sliding(seat, at.InPlane),

            // An exact bore fits however its two meshes cut the circle.
            Clearance = seat.Kind == SeatKind.Eccentric && pose.Stage.IsExact ? Growth(seat.Shaft) : null,
        };
    }

    private ContactPair WithPin(Seat seat)
    {
        (Facet[] bushing, Facet[] pin) = mesh.Fit(seat);
        Shaft shaft = seat.Shaft;
        bool pinIsSlave = shaft.Bushing!.Material.IsRigid;
        double turn = (pinIsSlave ? -Run : Run) * pose.Spin(seat);
        return new(seat.FitName, pinIsSlave ? pin : bushing, pinIsSlave ? bushing : pin)
        {
            Law = new()
            {
                Friction = shaft.Rolls || shaft.Friction == 0
                ? shaft.Friction
                : Math.Max(shaft.Friction, LeastGrip)
            },
            Sliding = shaft.Rolls ? at => turn * (at.InPlane - seat.Centre).Perpendicular : null,
            Clearance = shaft.Bushing.Clearance,
        };
    }

    // The edges of the outline that come within half a radius of a pin.
    private Facet[] Beside(Seat seat, Facet[] outline) => Array.FindAll(outline, facet =>
    {
        int[] nodes = mesh.Mesh.Nodes(facet);
        Point2 middle = mesh.Mesh.Point(nodes[2]);
        return middle.DistanceTo(seat.Centre) < 1.5 * seat.Shaft.ContactRadius
            + middle.DistanceTo(mesh.Mesh.Point(nodes[0]));
    });
}
