using FemEngine.Analysis.Elements;
using FemEngine.Analysis.Materials;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Results;
using FemEngine.Analysis.Steps;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;
using MathNet.Numerics.LinearAlgebra;
using static FemEngine.Tests.Analysis.Shapes;

namespace FemEngine.Tests.Analysis;

/// <summary>What every element must do.</summary>
public class ElementSuiteTests
{
    private const double Modulus = 1000, Ratio = 0.3, Shear = Modulus / 2.6, Lame = 2 * Shear * Ratio / 0.4;

    public static TheoryData<string> Elements => [.. ElementType.All.Select(type => type.Name)];

    [Theory]
    [MemberData(nameof(Elements))]
    public void ADistortedPatchHasUniformStressAndItsFacesCarryIt(string name)
    {
        Section section = Solid(Modulus, Ratio, name, thickness: 2);
        Mesh mesh = Grids.Box(section.Element.Shape, (3, 3, 3), Distort);
        SymmetricTensor strain = 1e-3 * section.Element.Idealisation switch
        {
            Idealisation.Solid => new SymmetricTensor(1, -2, 3, 0.5, -0.7, 0.9),
            Idealisation.PlaneStrain => new(1, -2, 0, 0.5),
            Idealisation.PlaneStress => new(1, -2, Ratio / (1 - Ratio), 0.5),
            _ => new(1, -2, 1, 0),
        };
        SymmetricTensor stress = 2 * Shear * strain + SymmetricTensor.Isotropic(Lame * strain.Trace);

        // Three sides are moved and the others loaded, so the faces' numbering, normals and areas are tested too.
        Frame frame = new FiniteElementModel(mesh, [section]).Solve(new()
        {
            Supports =
                Following(
                    mesh, [.. mesh.FacetSets.Keys.Where(side => side[1] == '0').SelectMany(mesh.NodesOn).Distinct()],
                    strain.Times),
            SurfaceLoads = [.. mesh.FacetSets.Where(side => side.Key[1] == '1')
                .Select(side => new SurfaceLoad(side.Value, (_, n) => stress.Times(n), 1))],
        });

        Assert.All(frame.Points(), point =>
        {
            Assert.Equal(0, (point.Stress - stress).LargestPrincipalSize, 1e-9 * stress.VonMises);
            Assert.Equal(0, (point.Strain - strain).LargestPrincipalSize, 1e-9 * strain.VonMises);
        });
        Assert.All(frame.NodalStresses(),
            node => Assert.Equal(0, (node.Stress - stress).LargestPrincipalSize, 1e-9 * stress.VonMises));
        Assert.Empty(frame.Warnings);
    }

    [Theory]
    [MemberData(nameof(Elements))]
    public void OneCellHasItsRigidModesAndOnlyTheKnownSpuriousOnes(string name)
    {
        Section section = Solid(1, Ratio, name);
        Mesh mesh =
            Grids.Box(section.Element.Shape, (1, 1, 1), point => point + new Point3(1 + 0.2 * point.Y, 0.1 * point.X));
        var cell = new SolidCell(new FiniteElementModel(mesh, [section]), 0, null);
        cell.MoveTo(0);
        (int dimension, int[] nodes) = (mesh.Dimension, cell.Nodes.ToArray());
        var stiffness =
            Matrix<double>.Build.Dense(dimension * nodes.Length, dimension * nodes.Length, cell.Stiffness().ToArray());
        int[] rigid = name[1] == 'A' ? [Dof.Y] : dimension == 2 ? [Dof.X, Dof.Y, Dof.TurnZ] : [0, 1, 2, 3, 4, 5];

        Assert.Equal(0, (stiffness - stiffness.Transpose()).L1Norm(), 1e-12);
        Assert.All(rigid, motion => Assert.Equal(0, (stiffness * Vector<double>.Build.Dense(stiffness.RowCount, dof =>
            (motion < 3 ? Point3.Axis(motion) : Point3.Axis(motion - 3)
                .Cross(mesh.Location(nodes[dof / dimension])))[dof % dimension])).L1Norm(), 1e-11));

        // Too few points leave these modes in a lone cell; its neighbours stop them.
        int spurious = name switch
        {
            "C3D20R" => 6,
            "C3D6" or "CPS8R" or "CPE8R" or "CAX8R" or "CAX3" or "CAX4R" => 1,
            _ => 0,
        };
        double[] eigenvalues = [.. stiffness.Evd(Symmetricity.Symmetric).EigenValues.Select(value => value.Real)];
        Assert.True(eigenvalues.Min() > -1e-12);
        Assert.Equal(rigid.Length + spurious, eigenvalues.Count(value => value < 1e-11));
    }

    [Theory]
    [MemberData(nameof(Elements))]
    public void StressAndDisplacementConvergeAtTheElementsOrder(string name)
    {
        Section section = Solid(Modulus, Ratio, name);
        int order = section.Element.Shape.IsQuadratic ? 2 : 1;

        (double Stress, double Displacement) coarse = Errors(section, 4), fine = Errors(section, 8);

        Assert.InRange(Math.Log2(coarse.Stress / fine.Stress), order - 0.2, order + 1.6);
        Assert.InRange(Math.Log2(coarse.Displacement / fine.Displacement), order + 0.7, order + 2.6);
        Assert.InRange(fine.Stress, 0, order == 1 ? 0.2 : 0.01);
    }

    [Theory]
    [InlineData("C3D8I")]
    [InlineData("C3D8R")]
    [InlineData("C3D20R")]
    [InlineData("C3D15")]
    [InlineData("C3D10")]
    [InlineData("CPE4R")]
    [InlineData("CPE8R")]
    [InlineData("CPE6")]
    [InlineData("CAX4R")]
    [InlineData("CAX8R")]
    [InlineData("CAX6")]
    public void APolymerTubeDoesNotLock(string name)
    {
        (double computed, double exact, Frame frame) = Tube(name);

        AssertWithin(0.01, exact, computed);
        Assert.DoesNotContain(frame.Warnings, warning => warning.Code == Warning.Locking);
    }

    [Theory]
    [InlineData("C3D8")]
    [InlineData("CPE4")]
    [InlineData("CAX4")]
    [InlineData("C3D4")]
    public void AFullyIntegratedLinearTubeLocksAndSaysSo(string name)
    {
        (double computed, double exact, Frame frame) = Tube(name, cells: 3);

        Assert.InRange(computed / exact, 0, 0.95);
        Assert.Contains(frame.Warnings, warning => warning.Code == Warning.Locking);
    }

    [Theory]
    [InlineData("C3D8I", null)]
    [InlineData("C3D20R", null)]
    [InlineData("C3D8", Warning.Locking)]
    [InlineData("C3D8R", Warning.Hourglassing)]
    [InlineData("CPS4", Warning.Locking)]
    [InlineData("CPS4R", Warning.Hourglassing)]
    public void ACoarseBeamBendsExactlyOrGetsAWarning(string name, string? code)
    {
        Section section = Solid(Modulus, Ratio, name);
        Mesh mesh = Grids.Brick(section.Element.Shape, (5, 2, 2), 10, 1);
        Frame frame = new FiniteElementModel(mesh, [section]).Solve(new()
        {
            Supports =
            [
                .. Hold(mesh, "x0", Dof.X), .. Support.Holding("pin", [mesh.NodeAt(0, 0.5, 0.5)], Dof.Y, Dof.Z),
                new("twist", [mesh.NodeAt(0, 1, 0.5)], Dof.Z),
            ],
            SurfaceLoads = [new(mesh.FacetSets["x1"], (point, _) => new(0.5 - point.Y, 0), 1)],
        });

        // The curvature is the stress gradient over the modulus.
        double ratio = frame.Displacement(mesh.NodeAt(10, 0.5, 0.5)).Y / (100 / (2 * Modulus));
        Assert.Equal(code is null ? [] : [code], frame.Warnings.Select(warning => warning.Code));
        Assert.True(
            code switch { null => Math.Abs(ratio - 1) < 1e-6, Warning.Locking => ratio < 0.9, _ => ratio > 1.1 },
            $"{ratio}");
    }

    private static Point3 Distort(Point3 p) => p + new Point3(1, 0)
        + 0.06 * new Point3(Math.Sin(9 * p.X + 5 * p.Y + 7 * p.Z), Math.Sin(4 * p.X - 8 * p.Y + 11 * p.Z),
            Math.Sin(6 * p.X + 10 * p.Y - 5 * p.Z));

    private static Support[] Following(Mesh mesh, int[] nodes, Func<Point3, Point3> field) =>
    [
        .. nodes.SelectMany(node => Enumerable.Range(0, mesh.Dimension)
            .Select(axis => new Support("edge", [node], axis, field(mesh.Location(node))[axis]))),
    ];

    // The gradient of a harmonic potential is in equilibrium without load, and its stress is 2 G times its strain.
    // Here the potential is 1/r from the origin, or ln r in the plane.
    private static (double Stress, double Displacement) Errors(Section section, int cells)
    {
        Mesh mesh = Grids.Box(
            section.Element.Shape, (cells, cells, cells), p => p + new Point3(1.5 + 0.1 * p.Y, 0.3 + 0.1 * p.X * p.Y));
        int power = section.Element.Idealisation is Idealisation.Solid or Idealisation.Axisymmetric ? 3 : 2;
        Frame frame = new FiniteElementModel(mesh, [section])
            .Solve(new() { Supports = Following(mesh, mesh.BoundaryNodes(), Exact) });

        List<PointState> points = frame.Points();
        return (
            Math.Sqrt(points.Sum(p => p.Volume * Square(p.Stress - Stress(p.Position))) / points
                .Sum(p => p.Volume * Square(Stress(p.Position)))),
            Math.Sqrt(mesh.AllNodes().Except(mesh.BoundaryNodes())
                .Average(node => (frame.Displacement(node) - Exact(mesh.Location(node))).LengthSquared)));

        Point3 Exact(Point3 p) => 1e-3 / Math.Pow(p.Length, power) * p;

        SymmetricTensor Stress(Point3 p) =>
            2e-3 * Shear / Math.Pow(p.Length, power) * (new SymmetricTensor(1, 1, power - 2, 0)
            - power / p.LengthSquared * new SymmetricTensor(
                p.X * p.X, p.Y * p.Y, p.Z * p.Z, p.X * p.Y, p.Y * p.Z, p.Z * p.X));

        static double Square(SymmetricTensor tensor) => tensor.Contract(tensor);
    }

    // Lame's tube of radii 1 and 2 in plane strain, under a unit of pressure, at a Poisson's ratio of 0.49.
    private static (double Computed, double Exact, Frame Frame) Tube(string name, int cells = 8)
    {
        const double Rubbery = 0.49;
        Section section = Solid(Modulus, Rubbery, name);
        bool isRing = section.Element.Idealisation == Idealisation.Axisymmetric;
        Mesh mesh = Grids.Box(section.Element.Shape, (cells, 2 * cells, 1), curved: true, map: p =>
            isRing
                ? p + new Point3(1, 0)
                : (Point3)Point2.Polar(1 + p.X, Math.PI / 2 * p.Y) + new Point3(0, 0, 0.2 * p.Z));
        Frame frame = new FiniteElementModel(mesh, [section]).Solve(new()
        {
            Supports = [.. Hold(mesh, "y0", Dof.Y), .. Hold(mesh, "y1", isRing ? Dof.Y : Dof.X),
                new("flat", mesh.AllNodes(), Dof.Z)],
            SurfaceLoads = [Press(mesh, "x0", 1)],
        });
        return (mesh.NodesOn("x0").Average(node => frame.Displacement(node).Length),
            (1 + Rubbery) / Modulus * (1 - 2 * Rubbery + 4) / 3, frame);
    }
}
