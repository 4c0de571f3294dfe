using FemEngine.Machines.Materials;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;
using FemEngine.Meshing.Sizing;
using FemEngine.Meshing.Triangulation;
using FemEngine.Numerics;

namespace FemEngine.Machines.Cycloid;

/// <summary>One block of the stage's mesh.</summary>
/// <param name="Kind">What the summary files it under: disk, ring pins, output bushings and so on.</param>
/// <param name="Seat">None for a disk.</param>
/// <param name="IsGripped">Whether it is rigid and moves with the ring, the carrier or the crank.</param>
internal sealed record StagePart(
    string Kind, PartMaterial Material, int Disk, Seat? Seat, Region Region, bool IsGripped = false)
{
    public bool IsBushing { get; init; }
}

/// <summary>
/// The stage's parts as meshed regions, with their contact and support edges named. Each disk has a slice of the pins
/// to itself, unless the mesh is a section to be swept.
/// </summary>
internal sealed class StageMesh
{
    public const string DiskKind = "disk";

    // An elastic output pin or journal is gripped out of the plane; here its core, of this share of its radius, is.
    private const double CoreShare = 0.5;

    private readonly StagePose pose;
    private readonly double fitEdgeShare;
    private readonly bool sharesPins;

    /// <param name="sizes">One for each disk.</param>
    /// <param name="fitEdgeShare">The longest edge where surfaces conform, as a share of their radius.</param>
    /// <param name="sharedPins">The sizes in one set of pins that serves every disk; none for a set each.</param>
    public StageMesh(
        StagePose pose, SizeField[] sizes, double fitEdgeShare, int mostCells, ParallelOptions parallel,
        SizeField? sharedPins = null)
    {
        (this.pose, this.fitEdgeShare, sharesPins) = (pose, fitEdgeShare, sharedPins is not null);
        IEnumerable<Seat> seats = pose.Seats.Where(seat => seat.Disk == 0 || !IsShared(seat)).Select(Meshed);
        SizeField SizesIn(StagePart part) => part.Seat is { } seat && IsShared(seat) ? sharedPins! : sizes[part.Disk];
        StagePart[][] bodies = [.. pose.Disks.Select(disk => new[] { Disk(disk) }), .. seats.SelectMany(BodiesAt)];
        var meshes = new Mesh[bodies.Length];
        Workers.For(bodies.Length, parallel, body => meshes[body] = Mesher.Triangulate(
            Array.ConvertAll(bodies[body], part => part.Region), SizesIn(bodies[body][0]), mostCells,
            parallel.CancellationToken));
        Mesh = Mesh.Combine(meshes);
        Parts = [.. bodies.SelectMany(body => body)];
    }

    public Mesh Mesh { get; }

    /// <summary>One for each block of the mesh. The disks come first.</summary>
    public IReadOnlyList<StagePart> Parts { get; }

    /// <summary>The surface of a pin or of its bushing that may touch the disk.</summary>
    public Facet[] Skin(Seat seat) => Mesh.FacetSets[SkinName(Meshed(seat))];

    /// <summary>The surface of the disk that a seat may touch.</summary>
    public Facet[] DiskSurface(Seat seat) =>
        Mesh.FacetSets[seat.Kind == SeatKind.RingPin ? OutlineName(seat.Disk) : HoleName(seat)];

    /// <summary>The two sides of a bushing's fit, if it is not bonded.</summary>
    public (Facet[] Bushing, Facet[] Pin) Fit(Seat seat) => (
        Mesh.FacetSets[seat.FitName],
        [.. Mesh.FacetSets[PinName(seat)], .. seat.Kind == SeatKind.RingPin ? Mesh.FacetSets[GripName(seat)] : []]);

    /// <summary>The nodes of a seat's elastic pin that move with the ring, the carrier or the crank.</summary>
    public int[] Grip(Seat seat) => seat.Shaft.Material.IsRigid ? [] : Mesh.NodesOn(GripName(Meshed(seat)));

    private static string OutlineName(int disk) => $"outline of disk {disk}";

    private static string SkinName(Seat seat) => $"skin of {seat.Name}";

    private static string PinName(Seat seat) => $"surface of {seat.Name}";

    private static string GripName(Seat seat) => $"grip of {seat.Name}";

    private static string HoleName(Seat seat) => $"hole of {seat.Name}";

    // A circle starts opposite its contact, so that its seam disturbs no spacing there.
    private static Loop Circle(Seat seat, Point2 centre, double radius, string? name, double edgeShare) =>
        new(new Edge(Arc.Circle(centre, radius, (-seat.Toward).Angle), name, edgeShare * radius));

    private static Loop HalfHeld(Seat seat, string? skin, double edgeShare) => new(
        new Edge(new Arc(seat.Centre, seat.Shaft.Radius, seat.Centre.Angle - Math.PI / 2, Math.PI), GripName(seat)),
        new Edge(new Arc(seat.Centre, seat.Shaft.Radius, seat.Centre.Angle + Math.PI / 2, Math.PI), skin,
            edgeShare * seat.Shaft.Radius));

    private bool IsShared(Seat seat) => sharesPins && seat.Kind != SeatKind.Eccentric;

    private Seat Meshed(Seat seat) => IsShared(seat) ? seat with { OnDisk = "" } : seat;

    private double SkinEdgeShare(Seat seat) => seat.Kind == SeatKind.Eccentric ? fitEdgeShare : double.PositiveInfinity;

    private StagePart Disk(DiskPose disk)
    {
        Loop[] holes =
        [
            .. pose.Seats.Where(seat => seat.Disk == disk.Index && seat.Kind != SeatKind.RingPin)
                .Select(seat => Circle(seat, seat.HoleCentre, seat.HoleRadius, HoleName(seat), SkinEdgeShare(seat))),
        ];
        var outline = new Loop(new Edge(pose.Outline(disk), OutlineName(disk.Index)));
        var region = new Region(pose.Disks.Count > 1 ? $"disk {disk.Index}" : "disk", outline, holes);
        return new StagePart(DiskKind, pose.Stage.Disk.Material, disk.Index, null, region);
    }

    private IEnumerable<StagePart[]> BodiesAt(Seat seat)
    {
        (string pins, string bushings, string pin, string bushing) = seat.Kind switch
        {
            SeatKind.RingPin => ("ring pins", "ring bushings", seat.Name, $"ring bushing {seat.Index}{seat.OnDisk}"),
            SeatKind.OutputPin =>
                ("output pins", "output bushings", seat.Name, $"output bushing {seat.Index}{seat.OnDisk}"),
            _ => ("eccentric", "eccentric bushing", $"eccentric{seat.OnDisk}", $"eccentric bushing{seat.OnDisk}"),
        };
        Shaft shaft = seat.Shaft;
        (string? name, double edgeShare) = shaft.Bushing?.Fit switch
        {
            null => (SkinName(seat), SkinEdgeShare(seat)),
            BushingFit.Bonded => (null, double.PositiveInfinity),
            _ => (PinName(seat), 2 * fitEdgeShare),
        };
        Loop surface = seat.Kind == SeatKind.RingPin
            ? HalfHeld(seat, name, edgeShare)
            : Circle(seat, seat.Centre, shaft.Radius, name, edgeShare);
        Loop[] core = seat.Kind == SeatKind.RingPin || shaft.Material.IsRigid
            ? []
            : [Circle(seat, seat.Centre, CoreShare * shaft.Radius, GripName(seat), double.PositiveInfinity)];
        StagePart[] solid =
        [
            new(pins, shaft.Material, seat.Disk, seat, new Region(pin, surface, core), shaft.Material.IsRigid),
            .. core.Select(loop =>
                new StagePart(pins, PartMaterial.Rigid, seat.Disk, seat, new Region($"core of {pin}", loop), true)),
        ];
        if (shaft.Bushing is not { } sleeve)
        {
            return [solid];
        }

        // A bonded rigid bushing rides on its elastic pin, unless that is a ring pin, whose outer half is held.
        bool isBonded = sleeve.Fit == BushingFit.Bonded;
        bool isGripped = isBonded && sleeve.Material.IsRigid
            && (shaft.Material.IsRigid || seat.Kind == SeatKind.RingPin);
        double unfitted = sleeve.OuterRadius - StageContacts.Growth(shaft);
        Loop outside = Circle(seat, seat.Centre, unfitted, SkinName(seat), SkinEdgeShare(seat));
        Loop inside = isBonded ? surface : Circle(seat, seat.Centre, shaft.Radius, seat.FitName, edgeShare);
        StagePart ring =
            new(bushings, sleeve.Material, seat.Disk, seat, new Region(bushing, outside, inside), isGripped)
            { IsBushing = true };
        return isBonded ? [[.. solid, ring]] : [solid, [ring]];
    }
}
