using FemEngine.Analysis.Elements;
using FemEngine.Analysis.Materials;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Results;
using FemEngine.Analysis.Steps;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;
using static FemEngine.Tests.Analysis.Thermal;

namespace FemEngine.Tests.Analysis;

/// <summary>What every element must do with heat.</summary>
public class HeatElementTests
{
    public static TheoryData<string> Elements => [.. ElementType.All.Select(type => type.Name)];

    [Theory]
    [MemberData(nameof(Elements))]
    public void ADistortedPatchOfTurnedOrthotropicMaterialCarriesAUniformFlux(string name)
    {
        // A ring's only uniform flux is axial, so its material is not turned.
        ElementType type = ElementType.Find(name);
        bool isRing = type.Idealisation == Idealisation.Axisymmetric;
        Point3 gradient = isRing ? new(0, 3) : new(2, 3, type.Shape.Dimension == 3 ? -1 : 0);
        (Point3 first, Point3 second) = isRing ? (new(1, 0), new(0, 1)) : (new Point3(0.6, 0.8), new Point3(-0.8, 0.6));
        Point3 flux =
            -(5 * first.Dot(gradient) * first + 2 * second.Dot(gradient) * second + new Point3(0, 0, 7 * gradient.Z));
        Mesh mesh = Grids.Box(type.Shape, (3, 3, 3), p => new Point3(1 + p.X, p.Y, p.Z)
            + p.X * (1 - p.X) * p.Y * (1 - p.Y) * new Point3(1, -0.7));
        Material material = Conductor() with { Conductivity = Table.Constant(5, 2, 7) };
        var model = new FiniteElementModel(mesh, [new(type, material, 2, CoordinateSystem.Rectangular(first, second))]);

        HeatState state = model.Run(new HeatStep
        {
            Supports = [.. mesh.NodesOn("x0")
                .Select(n => new Support("x0", [n], Dof.Temperature, gradient.Dot(mesh.Location(n))))],
            SurfaceFluxes = [.. mesh.FacetSets.Where(side => side.Key != "x0")
                .Select(side => new SurfaceFlux(side.Value, (side.Key[1] == '0' ? 1 : -1) * flux[side.Key[0] - 'x']))],
        }).Single().Heat;

        Assert.InRange(state.ErrorFrom(gradient.Dot), 0, 1e-11);
        Point3[] fluxes = [.. state.FluxAt(new CellId(0, 4)), .. state.NodalFluxes()];
        Assert.All(fluxes, q => Assert.InRange(q.DistanceTo(flux), 0, 1e-9));
        Assert.Equal(flux.X * (type.Shape.Dimension == 3 ? 1 : 2), state.Flow("x0"), 1e-10);
    }

    [Theory]
    [MemberData(nameof(Elements))]
    public void SteadyTemperaturesConvergeAtTheElementsRate(string name)
    {
        // A harmonic field, less the parabola of a uniform source.
        ElementType type = ElementType.Find(name);
        double Exact(Point3 p) => -p.Y * p.Y + (type.Idealisation == Idealisation.Axisymmetric
            ? 1 / p.Length + Math.Log(p.X)
            : Math.Exp(p.X) * Math.Cos(p.Y) * (1 + p.Z));
        double Error(int cells)
        {
            Mesh mesh = Grids.Box(type.Shape, (cells, cells, cells), p => new(1 + p.X + 0.2 * p.Y, 0.8 * p.Y, p.Z));
            var step = new HeatStep { Supports = KeepBoundary(mesh, Exact), Sources = [new(mesh.AllCells(), 6)] };
            return new FiniteElementModel(mesh, [new(type, Conductor(3))]).Run(step).Single().Heat.ErrorFrom(Exact);
        }

        (double coarse, double fine) = (Error(4), Error(8));
        Assert.InRange(Math.Log2(coarse / fine), type.Shape.IsQuadratic ? 2.7 : 1.7, 5);
        Assert.InRange(fine, 0, type.Shape.IsQuadratic ? 2e-4 : 1e-2);
    }

    [Theory]
    [MemberData(nameof(Elements))]
    public void AWaveDecaysAtARateThatConvergesWithTheMesh(string name)
    {
        // One increment dt of backward Euler divides cos(pi y) by 1 + pi^2 dt k / c, so only the mesh is in error.
        ElementType type = ElementType.Find(name);
        double Error(int cells)
        {
            Mesh mesh = Grids.Box(type.Shape, (2, cells, 1), p => new(1 + p.X / cells, p.Y, p.Z / cells));
            var model = new FiniteElementModel(mesh, [new(type, Conductor(3, 6))])
            {
                InitialTemperatures = [.. mesh.AllNodes().Select(node => Math.Cos(Math.PI * mesh.Location(node).Y))],
            };
            return model.Run(new HeatStep(Fixed(1))).Single().Heat
                .ErrorFrom(p => Math.Cos(Math.PI * p.Y) / (1 + Math.PI * Math.PI / 2));
        }

        (double coarse, double fine) = (Error(8), Error(16));
        Assert.InRange(Math.Log2(coarse / fine), type.Shape.IsQuadratic ? 2.7 : 1.7, 5);
        Assert.InRange(fine, 0, type.Shape.IsQuadratic ? 1e-4 : 3e-3);
    }

    [Theory]
    [MemberData(nameof(Elements))]
    public void OneCellConductsEveryFieldButTheUniformOne(string name)
    {
        ElementType type = ElementType.Find(name);
        Mesh mesh = Grids.Box(type.Shape, (1, 1, 1), p => p + new Point3(1, 0));
        mesh = mesh with { Blocks = [mesh.Blocks[0] with { Connectivity = mesh.Blocks[0].Nodes(0).ToArray() }] };
        var step = new HeatStep { Supports = [new("corner", [0], Dof.Temperature, 7)] };

        HeatState state = new FiniteElementModel(mesh, [new(type, Conductor())]).Run(step).Single().Heat;
        Assert.All(mesh.Blocks[0].Connectivity, node => Assert.Equal(7, state.Temperatures[node], 1e-10));
    }
}
