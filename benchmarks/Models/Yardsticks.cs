using FemEngine.Analysis.Elements;
using FemEngine.Analysis.Materials;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Steps;
using FemEngine.Machines.Cycloid;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Mapped;
using FemEngine.Meshing.Meshes;
using FemEngine.Meshing.Sizing;
using FemEngine.Meshing.Sweeping;
using FemEngine.Meshing.Triangulation;

namespace FemEngine.Benchmarks.Models;

/// <summary>The linear models, in mm, N and tonnes.</summary>
internal static class Yardsticks
{
    private const double DiskUnknowns = 340_000;
    private const double Side = 100;

    public static Material Steel { get; } =
        Material.Isotropic("steel", 210_000, 0.3) with { Density = Table.Constant(7.85e-9) };

    public static Region PlateWithHole => new("plate", Square(), new Loop(new Edge(Arc.Circle(default, 10))));

    /// <param name="scale">The share of the full model's unknowns.</param>
    public static Yardstick Named(string name, double scale) => name switch
    {
        "disk3d" => Disk(scale * DiskUnknowns),
        "large3d" => Disk(10 * scale * DiskUnknowns),
        "modes" => Modes(Disk(scale * 135_000)),
        "block3d" => Block((int)Math.Ceiling(24 * Math.Cbrt(scale))),
        "element" => Block(1),
        "plate2d" => Plate(scale * 510_000),
        "cycloid2d" => CycloidYardstick.Make(scale),
        _ => throw new ArgumentOutOfRangeException(nameof(name)),
    };

    /// <summary>The cycloid disk in ten-node tetrahedra, held at the bore and pushed on one side.</summary>
    private static Yardstick Disk(double unknowns)
    {
        StagePose pose = CycloidYardstick.Pose;
        int layers = (int)Math.Max(1, Math.Round(6 * Math.Cbrt(unknowns / DiskUnknowns)));
        Mesh section = WithNodes(CycloidYardstick.Disk, unknowns / 3 / (2 * layers + 1));
        Mesh mesh = Sweep.Extrude(section, pose.Stage.Disk.Width, Layers.Uniform(layers), SweptCells.Tetrahedra);
        Seat bore = pose.Seats[^1];
        return Pushed(mesh, "C3D10", mesh.NodesOn(bore.Name), point => point.X - bore.Centre.X > 52);
    }

    private static Yardstick Modes(Yardstick disk) =>
        new(disk.Model, new FrequencyStep(10) { Supports = disk.Step.Supports }, "*NODE FILE\nU\n");

    /// <summary>A cube of twenty-node bricks, which has the most fill for its size.</summary>
    private static Yardstick Block(int cellsAlong)
    {
        var layers = Layers.Uniform(cellsAlong);
        Mesh section = MappedBlock.Mesh(new Region("block", Square()), layers, layers);
        Mesh mesh = Sweep.Extrude(section, Side, layers, SweptCells.Prisms);
        return Pushed(mesh, cellsAlong > 1 ? "C3D20R" : "C3D20", mesh.NodesOn("left"), IsOnRight);
    }

    private static Yardstick Plate(double unknowns)
    {
        Mesh mesh = WithNodes(PlateWithHole, unknowns / 2);
        return Pushed(mesh, "CPS6", mesh.NodesOn("left"), IsOnRight);
    }

    private static bool IsOnRight(Point3 point) => point.X > 0.49999 * Side;

    private static Loop Square()
    {
        Point2[] corners = [new(-1, -1), new(1, -1), new(1, 1), new(-1, 1)];
        return new Loop([.. corners.Select((corner, i) =>
            new Edge(new Line(Side / 2 * corner, Side / 2 * corners[(i + 1) % 4]), i == 3 ? "left" : null))]);
    }

    /// <summary>An even mesh of about so many nodes.</summary>
    private static Mesh WithNodes(Region region, double count)
    {
        double size = 1;
        for (int attempt = 0; attempt < 3; attempt++)
        {
            size *= Math.Sqrt(Mesher.Triangulate([region], new SizeField(size)).NodeCount / count);
        }

        return Mesher.Triangulate([region], new SizeField(size));
    }

    private static Yardstick Pushed(Mesh mesh, string element, int[] held, Func<Point3, bool> isLoaded)
    {
        int[] tip = [.. Enumerable.Range(0, mesh.NodeCount).Where(node => isLoaded(mesh.Location(node)))];
        var step = new StaticStep
        {
            Supports = Support.Holding("held", held, [.. Enumerable.Range(0, mesh.Dimension)]),
            PointLoads = [.. tip.Select(node => new PointLoad(new Dof(node, Dof.Y), 1000.0 / tip.Length))],
        };
        mesh = mesh with { NodeSets = new Dictionary<string, int[]> { ["TIP"] = tip } };
        return new Yardstick(
            new FiniteElementModel(mesh, [new Section(ElementType.Find(element)!, Steel)]),
            step,
            "*NODE PRINT, NSET=TIP\nU\n*NODE FILE\nU\n*EL FILE\nS\n");
    }
}
