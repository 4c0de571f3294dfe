using FemEngine.Analysis.Materials;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Results;
using FemEngine.Analysis.Steps;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;
using MathNet.Numerics.LinearAlgebra;
using static FemEngine.Tests.Analysis.Shapes;

namespace FemEngine.Tests.Analysis;

public class MaterialTests
{
    [Theory]
    [InlineData(3, -7, 1, 2, 0.5, -4)]
    [InlineData(9, 1, 1, 0, 0, 0)]
    [InlineData(-2, -2, -2, 0, 0, 0)]
    public void TensorInvariantsFollowFromItsEigenvalues(
        double xx, double yy, double zz, double xy, double yz, double zx)
    {
        var tensor = new SymmetricTensor(xx, yy, zz, xy, yz, zx);
        var matrix = Matrix<double>.Build.Dense(3, 3, [xx, xy, zx, xy, yy, yz, zx, yz, zz]);
        double[] p = [.. matrix.Evd().EigenValues.Select(value => value.Real).OrderDescending()];

        Assert.Equal(0, new Point3(p[0], p[1], p[2])
            .DistanceTo(new(tensor.Principal.Greatest, tensor.Principal.Middle, tensor.Principal.Least)), 1e-6);
        Assert.Equal(p.Max(Math.Abs), tensor.LargestPrincipalSize, 1e-7);
        Assert.Equal(
            Math.Sqrt(p.Select((value, i) => Math.Pow(value - p[(i + 1) % 3], 2)).Sum() / 2), tensor.VonMises, 1e-12);
    }

    [Theory]
    [InlineData(0, 0.3)]
    [InlineData(1, 0.5)]
    [InlineData(1, 0.7)]
    [InlineData(1, -1)]
    [InlineData(-1, -2)]
    [InlineData(double.NaN, 0.3)]
    public void AnImpossibleMaterialIsRefused(double modulus, double ratio) =>
        Assert.Throws<ModelException>(() => Material.Isotropic("bad", modulus, ratio));

    [Fact]
    public void ShearModuliAreListedAs12Then13Then23()
    {
        Hooke law = new Elasticity(ElasticForm.Orthotropic, Table.Constant(10, 1, 11, 2, 3, 12, 4, 5, 6)).At(0);

        Assert.Equal(new SymmetricTensor(10, 1, 2, 4, 6, 5), law.Stress(new(1, 0, 0, 0.5, 0.5, 0.5)));
    }

    [Theory]
    [InlineData("CPS8")]
    [InlineData("C3D20")]
    public void APlyPulledOffItsAxisHasTheLaminateTheoryModulus(string element)
    {
        const double Along = 140e3, Across = 10e3, Ratio = 0.3, Shear = 5e3;
        (double sin, double cos) = Math.SinCos(Math.PI / 6);
        Section section = Solid(element: element) with
        {
            Material =
                new("ply")
                {
                    Elasticity = new(ElasticForm.EngineeringConstants,
                Table.Constant(Along, Across, Across, Ratio, Ratio, 0.45, Shear, Shear, 3e3))
                },
            Orientation = CoordinateSystem.Rectangular(new(1, 0), new(0, 1)).Turned(2, Math.PI / 6),
        };
        Mesh mesh = Grids.Brick(section.Element.Shape, (2, 2, 1), 1, 1);

        Frame frame = new FiniteElementModel(mesh, [section]).Solve(new()
        {
            Supports = [.. Hold(mesh, "x0", Dof.X), new("pin", [0], Dof.Y), .. mesh.Dimension == 3
                ? Hold(mesh, "z0", Dof.Z)
                : []],
            SurfaceLoads = [Press(mesh, "x1", -1)],
        });

        double compliance = Math.Pow(cos, 4) / Along + Math.Pow(sin, 4) / Across
            + (1 / Shear - 2 * Ratio / Along) * sin * sin * cos * cos;
        double coupling = (2 + 2 * Ratio) / Along - 1 / Shear, other = 2 / Across + 2 * Ratio / Along - 1 / Shear;
        Assert.All(frame.Points(), point =>
        {
            AssertWithin(1e-9, compliance, point.Strain.Xx);
            AssertWithin(1e-9, coupling * sin * Math.Pow(cos, 3) - other * Math.Pow(sin, 3) * cos, 2 * point.Strain.Xy);
        });
    }

    [Theory]
    [InlineData("C3D8")]
    [InlineData("C3D8I")]
    [InlineData("C3D8R")]
    [InlineData("C3D10")]
    [InlineData("C3D20")]
    [InlineData("CPS6")]
    public void AHeatedBarBetweenWallsUsesItsHotModulusAndItsMeanExpansion(string element)
    {
        Section section = Solid(element: element) with
        {
            Material = new("hot")
            {
                Elasticity = new(ElasticForm.Isotropic, new Table([0, 400], [[200e3, 0.3], [160e3, 0.3]])),
                Expansion = new Table([0, 400], [[1e-5], [1.4e-5]]),
                ExpansionOrigin = 20,
            },
        };
        Mesh mesh = Grids.Brick(section.Element.Shape, (3, 2, 2), 10, 1);
        var model =
            new FiniteElementModel(mesh, [section]) { InitialTemperatures = [.. mesh.AllNodes().Select(_ => 100.0)] };

        Frame frame = model.Solve(new()
        {
            Supports = [.. Hold(mesh, "x0", Dof.X), .. Hold(mesh, "x1", Dof.X),
                .. Hold(mesh, "y0", Dof.Y), .. mesh.Dimension == 3 ? Hold(mesh, "z0", Dof.Z) : []],
            Temperatures = [.. mesh.AllNodes().Select(_ => 300.0)],
        });

        const double Thermal = 1.3e-5 * 280 - 1.1e-5 * 80;
        Assert.All(frame.Points(), point =>
        {
            AssertWithin(1e-9, -170e3 * Thermal, point.Stress.Xx);
            AssertWithin(1e-9, 1.3 * Thermal, point.Strain.Zz);
            AssertWithin(1e-9, -Thermal, point.MechanicalStrain.Xx);
        });
        AssertWithin(1e-9, 170e3 * Thermal, frame.Reaction("x0").Force.X);
        Assert.Empty(frame.Warnings);
    }

    [Fact]
    public void AWoundRingFollowsItsCylindricalAxes()
    {
        // In cylindrical axes, equal radial and hoop expansion is a plain enlargement whatever the moduli.
        Section section = Solid(element: "C3D20R") with
        {
            Material = new("wound")
            {
                Elasticity = new(
                    ElasticForm.EngineeringConstants, Table.Constant(10e3, 140e3, 10e3, 0.02, 0.4, 0.3, 5e3, 3e3, 5e3)),
                Expansion = Table.Constant(1e-5, 1e-5, 4e-5),
            },
            Orientation = CoordinateSystem.Cylindrical(default, new(0, 0, 1)),
        };
        Mesh mesh = Grids.Box(CellShape.Hexa20, (2, 6, 2),
            p => (Point3)Point2.Polar(50 + p.X, Math.PI / 2 * p.Y) + new Point3(0, 0, p.Z), curved: true);
        var model = new FiniteElementModel(mesh, [section]);
        var held = new StaticStep
        {
            Supports =
            [.. Hold(mesh, "y0", Dof.Y), .. Hold(mesh, "y1", Dof.X), .. Hold(mesh, "z0", Dof.Z)]
        };

        Frame heated = model.Solve(held with { Temperatures = [.. mesh.AllNodes().Select(_ => 10.0)] });
        Frame pressed = model.Solve(held with { SurfaceLoads = [Press(mesh, "x0", 1)] });

        Assert.All(heated.Points(), point => Assert.Equal(0, point.Stress.VonMises, 1e-7));
        AssertWithin(1e-9, 4e-4, heated.Displacement(mesh.NodeAt(50, 0, 1)).Z);
        AssertWithin(0.01, 50 * 50.5 / 140e3, pressed.Displacement(mesh.NodeAt(50, 0)).X);
    }
}
