using FemEngine.Analysis.Elements;
using FemEngine.Analysis.Materials;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Steps;
using FemEngine.Machines.Cycloid;
using FemEngine.Machines.Materials;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;
using FemEngine.Meshing.Sizing;
using FemEngine.Meshing.Triangulation;

namespace FemEngine.Benchmarks.Models;

/// <summary>
/// The example stage in plane strain, on a fixed fine mesh. Ring pins are held on their outer half and bushings on
/// their bore, where the output bushings are moved as the carrier's turn would move them.
/// </summary>
internal static class CycloidYardstick
{
    private const double Twist = 0.0008, Growth = 0.3, Modulus = 2700;

    public static StagePose Pose { get; } = new(
        new CycloidStage(
            new PinCircle(22, 58.38, new Shaft(5, PartMaterial.Rigid)),
            new Disk(1.92, 12, PartMaterial.Rigid),
            new PinCircle(8, 36, new Shaft(5, PartMaterial.Rigid, new Bushing(6.5, PartMaterial.Rigid))),
            new Shaft(18, PartMaterial.Rigid, new Bushing(20, PartMaterial.Rigid)),
            new StageLoad(0, 0)),
        0);

    /// <summary>Each hole's edge has its seat's name.</summary>
    public static Region Disk => new("disk", new Loop(new Edge(Pose.Outline(Pose.Disks[0]), "rim")),
    [
        .. Pose.Seats.Where(seat => !IsPin(seat))
            .Select(seat => Circle(seat.HoleCentre, seat.HoleRadius, seat.Name)),
    ]);

    public static Yardstick Make(double scale)
    {
        // The pins that the disk moves well away from are left out.
        Seat[] seats = [.. Pose.Seats.Where(seat => !IsPin(seat) || seat.Centre.Unit.Y > -0.8)];
        var sizes = new SizeField(1.2 / Math.Sqrt(scale), seats.SelectMany(Refinements)
            .Select(source => source with { Size = source.Size / Math.Sqrt(scale) }));
        Mesh mesh = Mesh.Combine(
            [.. seats.Select(Body).Prepend(Disk).Select(body => Mesher.Triangulate([body], sizes))]);
        mesh = mesh with { NodeSets = seats.ToDictionary(Grip, seat => mesh.NodesOn(Grip(seat))) };
        var steel = new Section(ElementType.Find("CPE6")!, Yardsticks.Steel, Pose.Stage.Disk.Width);
        Section polymer = steel with { Material = Material.Isotropic("polymer", Modulus, 0.4) };
        return new Yardstick(
            new FiniteElementModel(mesh, [steel, .. seats.Select(seat => IsPin(seat) ? steel : polymer)])
            {
                Contacts = [.. seats.Select(seat => Contact(mesh, seat))],
            },
            new StaticStep { Supports = [.. seats.SelectMany(seat => Supports(mesh, seat))] },
            string.Concat(seats.Select(seat => $"*NODE PRINT, NSET={Grip(seat)}, TOTALS=ONLY, FREQUENCY=1000\nRF\n"))
                + "*NODE FILE, FREQUENCY=1000\nU\n*EL FILE, FREQUENCY=1000\nS\n");
    }

    private static bool IsPin(Seat seat) => seat.Kind == SeatKind.RingPin;

    private static string Grip(Seat seat) => $"{seat.Kind}{seat.Index}".ToUpperInvariant();

    private static string Skin(Seat seat) => $"skin of {seat.Name}";

    private static Loop Circle(Point2 centre, double radius, string name) =>
        new(new Edge(Arc.Circle(centre, radius), name));

    private static Region Body(Seat seat)
    {
        Edge Half(double from, string name) =>
            new(new Arc(seat.Centre, seat.Shaft.Radius, seat.Centre.Angle + from, Math.PI), name);
        return IsPin(seat)
            ? new(seat.Name, new Loop(Half(-Math.PI / 2, Grip(seat)), Half(Math.PI / 2, Skin(seat))))
            : new(
                seat.Name,
                Circle(seat.Centre, seat.Shaft.ContactRadius, Skin(seat)),
                Circle(seat.Centre, seat.Shaft.Radius, Grip(seat)));
    }

    private static IEnumerable<SizeSource> Refinements(Seat seat) => seat.Kind switch
    {
        SeatKind.RingPin => [new(seat.Touch, 0.015, 0.12, Growth)],
        SeatKind.OutputPin => [new(seat.Touch, 0.2, 1.5, Growth)],
        _ => Enumerable.Range(0, 200).Select(i => new SizeSource(
            seat.Centre + Point2.Polar(seat.Shaft.ContactRadius, Math.Tau * i / 200), 0.8, 1, Growth)),
    };

    private static ContactPair Contact(Mesh mesh, Seat seat)
    {
        double reach = IsPin(seat) ? 0.8 : seat.Kind == SeatKind.OutputPin ? 4 : double.PositiveInfinity;
        Facet[] Near(string name, double within) => Array.FindAll(
            mesh.FacetSets[name], facet => mesh.Point(mesh.Nodes(facet)[2]).DistanceTo(seat.Touch) < within);
        return new ContactPair(seat.Name, Near(Skin(seat), reach), Near(IsPin(seat) ? "rim" : seat.Name, 1.5 * reach))
        {
            Law = new ContactLaw { Pressure = new LinearPressure(IsPin(seat) ? 2e7 : 100 * Modulus) },
            SlidesFar = true,
        };
    }

    private static IEnumerable<Support> Supports(Mesh mesh, Seat seat) => seat.Kind == SeatKind.OutputPin
        ? mesh.NodeSets[Grip(seat)].SelectMany(node => new Support[]
        {
            new(seat.Name, [node], Dof.X, -Twist * mesh.Point(node).Y),
            new(seat.Name, [node], Dof.Y, Twist * mesh.Point(node).X),
        })
        : Support.Holding(seat.Name, mesh.NodeSets[Grip(seat)], Dof.X, Dof.Y);
}
