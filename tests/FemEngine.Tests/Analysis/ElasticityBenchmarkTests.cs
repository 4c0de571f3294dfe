using FemEngine.Analysis.Elements;
using FemEngine.Analysis.Materials;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Procedures;
using FemEngine.Analysis.Results;
using FemEngine.Analysis.Steps;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;
using FemEngine.Meshing.Sizing;
using static FemEngine.Tests.Analysis.Shapes;

namespace FemEngine.Tests.Analysis;

public class ElasticityBenchmarkTests
{
    private const double Inner = 10, Outer = 20, Pressure = 100;

    [Fact]
    public void NafemsLe1IsWithinOnePercent()
    {
        Mesh mesh = Triangulate(
            QuarterRing("ring", new(2000, 1000), new(3250, 2750)), 150, new SizeSource(new(2000, 0), 20, 0, 0.2));
        Frame result = new FiniteElementModel(mesh, [Solid(element: "CPS6", thickness: 100)]).Solve(new()
        {
            Supports = Symmetry(mesh),
            SurfaceLoads = [Press(mesh, "ring.outer", -10)],
        });

        AssertWithin(0.01, 92.7, result.StressAt(2000, 0).Yy);

        // Each mirror plane carries the pull on the outer edge's projection.
        AssertWithin(1e-9, -10 * 2750 * 100, result.Reaction("ring.left").Force.X);
        AssertWithin(1e-9, -10 * 3250 * 100, result.Reaction("ring.bottom").Force.Y);
    }

    [Fact]
    public void KirschsHoleTriplesTheStress()
    {
        Frame result = Kirsch(3, new SizeSource(default, 0.5, Inner, 0.3));

        AssertWithin(0.01, 3, result.StressAt(0, Inner).Xx);
        AssertWithin(0.01, -1, result.StressAt(Inner, 0).Yy);
    }

    [Theory]
    [InlineData(true, 0.3)]
    [InlineData(true, 0.49)]
    [InlineData(false, 0.3)]
    public void LamesCylinderIsWithinOnePercent(bool planeStrain, double ratio)
    {
        Section solid = Solid(ratio: ratio, element: planeStrain ? "CPE6" : "CPS6");
        Frame result = Lame(0.7, solid);

        SymmetricTensor exact = LameStress(new(Inner, 0), solid), atBore = result.StressAt(Inner, 0);
        AssertWithin(0.01, exact.Yy, atBore.Yy);
        AssertWithin(0.01, exact.VonMises, atBore.VonMises);
        Assert.Equal(exact.Zz, atBore.Zz, 0.01 * Pressure);
        Assert.All(result.Mesh().NodesOn("ring.inner"), node =>
            AssertWithin(1e-3, Inner * solid.Law().Strain(exact).Yy, result.Displacement(node).Length));
    }

    [Fact]
    public void LameConvergesAtTheRatesOfQuadraticElements()
    {
        Section solid = Solid();
        Frame coarse = Lame(1.6, solid), fine = Lame(0.4, solid);

        Assert.InRange(Rate(coarse, fine, result => EnergyError(result, point => LameStress(point, solid))), 1.8, 2.3);
        Assert.InRange(Rate(coarse, fine, DisplacementError), 2.7, 4.2);
        Assert.InRange(Rate(coarse, fine, RecoveredError), 2, 4);

        // In an axisymmetric field u = r * hoop strain.
        double DisplacementError(Frame result) => RootMeanSquare(Enumerable.Range(0, result.Mesh().NodeCount)
            .Select(node => (node, point: result.Mesh().Point(node)))
            .Select(n => result.Displacement(n.node).DistanceTo(
                solid.Law().Strain(LameStress(new(n.point.Length, 0), solid)).Yy * n.point)));

        double RecoveredError(Frame result) =>
            RootMeanSquare(
                result.NodalStresses().Select(node => (node.Stress - LameStress(node.Position, solid)).VonMises));
    }

    [Fact]
    public void KirschConvergesAtSecondOrderAndTheEstimateTracksTheTrueError()
    {
        Frame coarse = Kirsch(2), fine = Kirsch(0.5);

        Assert.InRange(Rate(coarse, fine, result => EnergyError(result, KirschStress)), 1.8, 2.3);
        Assert.All([coarse, fine], result =>
            Assert.InRange(result.Stresses().EnergyError / EnergyError(result, KirschStress), 0.8, 1.3));
    }

    [Fact]
    public void RefiningTwiceByTheEstimateMeetsTheToleranceWithoutWaste()
    {
        const double Tolerance = 1e-3;
        Frame coarse = Kirsch(4);
        SizeSource[] sources = [.. Refinement.ForEnergy(coarse.Stresses(), Tolerance)];

        Frame refined = Kirsch(4, [.. sources, .. Refinement.ForEnergy(Kirsch(4, sources).Stresses(), Tolerance)]);

        Assert.InRange(EnergyError(coarse, KirschStress), 10 * Tolerance, 1);
        Assert.InRange(EnergyError(refined, KirschStress), Tolerance / 4, Tolerance);
    }

    private static Frame Lame(double size, Section solid)
    {
        Mesh mesh = Triangulate(QuarterRing("ring", new(Inner, Inner), new(Outer, Outer)), size);
        return new FiniteElementModel(mesh, [solid]).Solve(new()
        {
            Supports = Symmetry(mesh),
            SurfaceLoads = [Press(mesh, "ring.inner", Pressure)],
        });
    }

    // A piece of the infinite plate, under the exact traction on its cut edge.
    private static Frame Kirsch(double size, params SizeSource[] sources)
    {
        Mesh mesh = Triangulate(QuarterRing("ring", new(Inner, Inner), new(Outer, Outer)), size, sources);
        return new FiniteElementModel(mesh, [Solid(element: "CPS6")]).Solve(new()
        {
            Supports = Symmetry(mesh),
            SurfaceLoads =
                [new SurfaceLoad(mesh.FacetSets["ring.outer"], (point, n) => KirschStress(point.InPlane).Times(n), 1)],
        });
    }

    private static SymmetricTensor LameStress(Point2 point, Section solid)
    {
        double mean = Pressure * Inner * Inner / (Outer * Outer - Inner * Inner);
        double half = mean * Outer * Outer / point.LengthSquared;
        double axial = solid.Element.Idealisation == Idealisation.PlaneStrain
            ? 2 * solid.Material.Elasticity.Constants.At(0, 1) * mean
            : 0;
        (double sin, double cos) = Math.SinCos(2 * point.Angle);
        return new(mean - half * cos, mean + half * cos, axial, -half * sin);
    }

    // Unit tension in x, far from the hole.
    private static SymmetricTensor KirschStress(Point2 point)
    {
        double q = Inner * Inner / point.LengthSquared;
        (double sin2, double cos2) = Math.SinCos(2 * point.Angle);
        (double sin4, double cos4) = Math.SinCos(4 * point.Angle);
        return new(
            1 - q * (1.5 * cos2 + cos4) + 1.5 * q * q * cos4,
            -q * (0.5 * cos2 - cos4) - 1.5 * q * q * cos4,
            0,
            -q * (0.5 * sin2 + sin4) + 1.5 * q * q * sin4);
    }

    private static double EnergyError(Frame result, Func<Point2, SymmetricTensor> exactStress)
    {
        Section solid = result.Deformation.Model.Sections[0];
        var values = new CellValues(result.Mesh(), 0, solid, ElementRules.Of(solid.Element).Fine);
        Hooke law = solid.Law(), inPlane = solid.Element.Idealisation == Idealisation.PlaneStress
            ? law.InPlaneStress()
            : law;
        (double error, double whole) = (0, 0);
        for (int cell = 0; cell < result.Mesh().CellCount; cell++)
        {
            values.MoveTo(cell);
            for (int point = 0; point < values.PointCount; point++)
            {
                SymmetricTensor strain = default, exact = exactStress(values.Position(point).InPlane);
                for (int i = 0; i < values.NodeCount; i++)
                {
                    (Point3 u, Point3 g) = (result.Displacement(values.Nodes[i]), values.Gradients(point)[i]);
                    strain += new SymmetricTensor(u.X * g.X, u.Y * g.Y, 0, (u.X * g.Y + u.Y * g.X) / 2);
                }

                SymmetricTensor difference = inPlane.Stress(strain) - exact;
                error += values.Volume(point) * difference.Contract(law.Strain(difference));
                whole += values.Volume(point) * exact.Contract(law.Strain(exact));
            }
        }

        return Math.Sqrt(error / whole);
    }

    // The cell size goes as one over the root of the cell count.
    private static double Rate(Frame coarse, Frame fine, Func<Frame, double> error) =>
        2 * Math.Log(error(coarse) / error(fine)) / Math.Log((double)fine.Mesh().CellCount / coarse.Mesh().CellCount);

    private static double RootMeanSquare(IEnumerable<double> values) =>
        Math.Sqrt(values.Average(value => value * value));
}
