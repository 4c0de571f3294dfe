using System.Globalization;
using FemEngine.Analysis.Elements;
using FemEngine.Analysis.Materials;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Procedures;
using FemEngine.Analysis.Results;
using FemEngine.Analysis.Steps;
using FemEngine.Formats.Inp.Writing;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;
using FemEngine.Meshing.Sweeping;
using FemEngine.Tests.Cli;

namespace FemEngine.Tests.Formats;

public class InpWriterTests
{
    private static readonly Material Steel = Material.Isotropic("сталь, 45", 210_000, 0.3) with
    {
        Density = Table.Constant(7.8e-9),
        Expansion = Table.Constant(1.2e-5),
        Conductivity = new Table([0, 200], [[50], [40]]),
        SpecificHeat = Table.Constant(4.6e8),
    };

    [Theory]
    [InlineData(0.1, "0.1")]
    [InlineData(-1.2345678901234567e-100, "-1.234567890123E-100")]
    [InlineData(-0.00012345678901234567, "-0.00012345678901235")]
    public void NumbersFitTwentyCharacters(double value, string text) => Assert.Equal(text, CardWriter.Number(value));

    [Fact]
    public void NamesThatWouldClashAreKeptApart()
    {
        var cards = new CardWriter(TextWriter.Null);
        string[] wanted = ["top face", "Top,face", "7"];

        Assert.Equal(["TOP_FACE", "TOP_FACE_2", "N7"], wanted.Select(name => cards.NewName("NSET", name)));
    }

    [Theory]
    [Trait("Category", "External")]
    [InlineData("C3D20")]
    [InlineData("CPE8")]
    [InlineData("CAX8")]
    public void CalculixAgreesUnderTractionWeightWarmthAndASlantedSupport(string element)
    {
        FiniteElementModel model = Block(element);
        Mesh mesh = model.Mesh;
        var slant = CoordinateSystem.Rectangular(new(0.6, 0.8), new(-0.8, 0.6));
        Agree(model, 2e-3, new StaticStep
        {
            Supports =
            [
                .. Support.Holding("foot", mesh.NodesOn("foot"), Dof.X, Dof.Y, Dof.Z),
                new("guide", mesh.NodesOn("head"), Dof.X, 2e-4) { Orientation = slant },
            ],
            SurfaceLoads = [new(mesh.FacetSets["side"], (at, normal) => at.Y * normal + new Point3(0, 3), 10)],
            BodyLoads = [BodyLoad.Gravity([new(0, 0), new(0, 1)], new(0, -1), 1e9)],
            Temperatures = [.. Enumerable.Range(0, mesh.NodeCount).Select(node => 20 + 2 * mesh.Location(node).Y)],
        });
    }

    [Theory]
    [Trait("Category", "External")]
    [InlineData("C3D20", true)]
    [InlineData("CAX8R", false)]
    public void CalculixAgreesOnATransientAndOnTheStrainAfterASteadyState(string element, bool isTransient)
    {
        FiniteElementModel model = Block(element);
        Mesh mesh = model.Mesh;
        var rising = new Magnitude(80, new Table([0, 0.5], [[0], [1]]), Base: 20);
        var heat = new HeatStep(isTransient ? new Increments(1e-3, 1e-9, 1) { Tolerance = 1e-4 } : null)
        {
            Supports = [new("foot", mesh.NodesOn("foot"), Dof.Temperature, rising)],
            Films = [new(mesh.FacetSets["side"], 10, 8)],
            Radiation = isTransient ? [] : [new(mesh.FacetSets["head"], 600, 0.9, 5.67e-9, -273.15)],
            SurfaceFluxes = [new(mesh.FacetSets["head"], 300)],
            Sources = [new([new(0, 1)], 200)],
        };

        var held = new StaticStep { Supports = Support.Holding("foot", mesh.NodesOn("foot"), Dof.X, Dof.Y) };

        Agree(model, 2e-3, isTransient ? [heat] : [heat, held]);
    }

    [Fact]
    [Trait("Category", "External")]
    public void CalculixAgreesOnTiesAndEquations()
    {
        FiniteElementModel model = Block("C3D20");
        (int[] head, int[] foot) = (model.Mesh.NodesOn("head"), model.Mesh.NodesOn("foot"));
        model = model with
        {
            Ties = [new(head[0], [head[2], head[3]], [0.25, 0.75])],
            Equations = [new("lever", [(new Dof(head[1], Dof.X), 2), (new Dof(head[2], Dof.Y), 1)])],
        };

        Agree(model, 1e-5, new StaticStep
        {
            Supports = [.. Support.Holding("foot", foot, Dof.X, Dof.Y, Dof.Z), new("tied", [head[0]], Dof.Z)],
            SurfaceLoads = [SurfaceLoad.Pressure(model.Mesh.FacetSets["side"], 10)],
        });
    }

    /// <summary>Two cells, one above the other, from x = 3 to 5 and y = 0 to 4.</summary>
    private static FiniteElementModel Block(string element)
    {
        var mesh = new Mesh(
            2,
            [3, 0, 5, 0, 5, 2, 3, 2, 4, 0, 5, 1, 4, 2, 3, 1, 5, 4, 3, 4, 5, 3, 4, 4, 3, 3],
            [new CellBlock("part", CellShape.Quad8, [0, 1, 2, 3, 4, 5, 6, 7, 3, 2, 8, 9, 6, 10, 11, 12])],
            new Dictionary<string, Facet[]>
            {
                ["foot"] = [new(0, 0, 0)],
                ["side"] = [new(0, 0, 1)],
                ["head"] = [new(0, 1, 2)],
            });
        mesh = element[1] == '3' ? Sweep.Extrude(mesh, 1.5, Layers.Uniform(1), SweptCells.Prisms) : mesh;
        return new(mesh, [new Section(ElementType.Find(element), Steel, Thickness: 0.5)])
        {
            InitialTemperatures = [.. Enumerable.Repeat(20.0, mesh.NodeCount)],
        };
    }

    private static void Agree(FiniteElementModel model, double tolerance, params Step[] steps)
    {
        using var scratch = new ScratchFolder();
        using (FileStream stream = File.Create(scratch["job.inp"]))
        {
            InpWriter.Write(stream, model, steps);
        }

        Outside.Calculix(scratch.Root, "job");

        Frame last = StepRunner.Run(model, steps, new()).Last();
        double[] ours = last.Heat?.Temperatures ?? last.Deformation.Displacements;
        double[] theirs = [.. File.ReadLines(scratch["job.dat"]).TakeLast(model.Mesh.NodeCount)
            .SelectMany(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries).Skip(1))
            .Select(text => double.Parse(text, CultureInfo.InvariantCulture))];
        Assert.Equal(ours.Length, theirs.Length);
        Assert.All(theirs.Zip(ours), pair => Assert.Equal(pair.First, pair.Second, tolerance * theirs.Max(Math.Abs)));
    }
}
