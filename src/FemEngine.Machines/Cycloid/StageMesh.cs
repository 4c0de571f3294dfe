using FemEngine.Machines.Materials;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;
using FemEngine.Meshing.Sizing;
using FemEngine.Meshing.Triangulation;
using FemEngine.Numerics;

namespace FemEngine.Machines.Cycloid;

/// <summary>One block of the stage's mesh.</summary>
/// <param name="Kind">What the summary files it under: disk, ring pins, output bushings and so on.</param>
/// <param name="Seat">None for the disk.</param>
/// <param name="IsGripped">Whether it is rigid and moves with the ring, the carrier or the crank.</param>
internal sealed record StagePart(string Kind, PartMaterial Material, Seat? Seat, Region Region, bool IsGripped = false);

/// <summary>The stage's parts as meshed regions, with their contact and support edges named.</summary>
internal sealed class StageMesh
{
    public const string DiskKind = "disk";

    private const string Outline = "disk outline";

    // An elastic output pin or journal is gripped out of the plane; here its core, of this share of its radius, is.
    private const double CoreShare = 0.5;

    private readonly StagePose pose;
    private readonly double boreEdgeSize;

    public StageMesh(StagePose pose, SizeField sizes, double boreEdgeSize, int mostCells, ParallelOptions parallel)
    {
        (this.pose, this.boreEdgeSize) = (pose, boreEdgeSize);
        StagePart[][] bodies = [[Disk()], .. pose.Seats.Select(seat => PartsAt(seat).ToArray())];
        var meshes = new Mesh[bodies.Length];
        Workers.For(bodies.Length, parallel, body => meshes[body] = Mesher.Triangulate(
            Array.ConvertAll(bodies[body], part => part.Region), sizes, mostCells, parallel.CancellationToken));
        Mesh = Mesh.Combine(meshes);
        Parts = [.. bodies.SelectMany(body => body)];
    }

    public Mesh Mesh { get; }

    /// <summary>One for each block of the mesh.</summary>
    public IReadOnlyList<StagePart> Parts { get; }

    /// <summary>The surface of a pin or of its bushing that may touch the disk.</summary>
    public Facet[] Skin(Seat seat) => Mesh.FacetSets[SkinName(seat)];

    /// <summary>The surface of the disk that a seat may touch.</summary>
    public Facet[] DiskSurface(Seat seat) => Mesh.FacetSets[seat.Kind == SeatKind.RingPin ? Outline : HoleName(seat)];

    /// <summary>The nodes of a seat's elastic pin that move with the ring, the carrier or the crank.</summary>
    public int[] Grip(Seat seat) => seat.Shaft.Material.IsRigid ? [] : Mesh.NodesOn(GripName(seat));

    private static string SkinName(Seat seat) => $"skin of {seat.Name}";

    private static string GripName(Seat seat) => $"grip of {seat.Name}";

    private static string HoleName(Seat seat) => $"hole of {seat.Name}";

    private StagePart Disk()
    {
        Loop[] holes =
        [
            .. pose.Seats.Where(seat => seat.Kind != SeatKind.RingPin)
                .Select(seat => Circle(seat, pose.HoleCentre(seat), pose.HoleRadius(seat), HoleName(seat))),
        ];
        var region = new Region("disk", new Loop(new Edge(pose.Outline, Outline)), holes);
        return new StagePart(DiskKind, pose.Stage.Disk.Material, null, region);
    }

    private IEnumerable<StagePart> PartsAt(Seat seat)
    {
        (string pins, string bushings, string pin, string bushing) = seat.Kind switch
        {
            SeatKind.RingPin => ("ring pins", "ring bushings", seat.Name, $"ring bushing {seat.Index}"),
            SeatKind.OutputPin => ("output pins", "output bushings", seat.Name, $"output bushing {seat.Index}"),
            _ => ("eccentric", "eccentric bushing", "eccentric", "eccentric bushing"),
        };
        Shaft shaft = seat.Shaft;
        string? skin = shaft.Bushing is null ? SkinName(seat) : null;
        Loop surface = seat.Kind == SeatKind.RingPin
            ? HalfHeld(seat, skin)
            : Circle(seat, seat.Centre, shaft.Radius, skin);
        Loop[] core = seat.Kind == SeatKind.RingPin || shaft.Material.IsRigid
            ? []
            : [Circle(seat, seat.Centre, CoreShare * shaft.Radius, GripName(seat))];
        yield return new(pins, shaft.Material, seat, new Region(pin, surface, core), shaft.Material.IsRigid);
        if (core.Length > 0)
        {
            yield return new(pins, PartMaterial.Rigid, seat, new Region($"core of {pin}", core[0]), IsGripped: true);
        }

        if (shaft.Bushing is { } sleeve)
        {
            Loop outside = Circle(seat, seat.Centre, sleeve.OuterRadius, SkinName(seat));

            // A rigid bushing rides on its elastic pin, unless it is bonded to the half of a ring pin that is held.
            bool isGripped = sleeve.Material.IsRigid && (shaft.Material.IsRigid || seat.Kind == SeatKind.RingPin);
            yield return new(bushings, sleeve.Material, seat, new Region(bushing, outside, surface), isGripped);
        }
    }

    private static Loop HalfHeld(Seat seat, string? skin) => new(
        new Edge(new Arc(seat.Centre, seat.Shaft.Radius, seat.Centre.Angle - Math.PI / 2, Math.PI), GripName(seat)),
        new Edge(new Arc(seat.Centre, seat.Shaft.Radius, seat.Centre.Angle + Math.PI / 2, Math.PI), skin));

    // A circle starts opposite its contact, so that its seam disturbs no spacing there.
    private Loop Circle(Seat seat, Point2 centre, double radius, string? name)
    {
        bool isBore = seat.Kind == SeatKind.Eccentric && radius == seat.Shaft.ContactRadius;
        Curve circle = Arc.Circle(centre, radius, (-seat.Toward).Angle);
        return new Loop(new Edge(circle, name, isBore ? boreEdgeSize : double.PositiveInfinity));
    }
}
