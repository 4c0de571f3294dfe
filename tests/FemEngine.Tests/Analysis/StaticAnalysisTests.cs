using FemEngine.Analysis;
using FemEngine.Analysis.Elements;
using FemEngine.Analysis.Materials;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Procedures;
using FemEngine.Analysis.Results;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;
using FemEngine.Meshing.Sizing;
using FemEngine.Meshing.Triangulation;
using static FemEngine.Tests.Analysis.Shapes;

namespace FemEngine.Tests.Analysis;

public class StaticAnalysisTests
{
    private static readonly Mesh Bar = Triangulate(Rectangle("bar", 0, 0, 10, 2), 0.9, new SizeSource(new(3, 1), 0.1, 0, 0.5));

    [Fact]
    public void APrescribedStretchGivesUniformStressAndNoEstimatedError()
    {
        StaticResult result = new StructuralModel(Bar, [Solid(1000, 0.25, PlaneState.Stress, thickness: 3)])
        {
            Supports = [.. Symmetry(Bar), new Support("pulled", Bar.NodesOn("bar.right"), X: 0.01)],
        }.Solve();

        Assert.All(result.NodalStresses(), node => Assert.Equal(0, (node.Stress - new SymmetricTensor(1, 0, 0, 0)).LargestPrincipalSize, 1e-10));
        Assert.All(Bar.NodesOn("bar.top"), node => Assert.Equal(-0.25 * 0.001 * 2, result.Displacement(node).Y, 1e-13));
        Assert.Equal(1 * 2 * 3, result.Reactions[2].Force.X, 1e-10);
        Assert.Equal(0, result.Stresses().EnergyError, 1e-10);
    }

    [Fact]
    public void ATorqueOnARigidEndBendsABeamAsTheoryHasIt()
    {
        // With no Poisson effect, plane ends fit the pure-bending solution, which quadratic cells hold exactly.
        const double Torque = 5, BendingStiffness = 1000 * 2 * 2 * 2 / 12.0;
        StaticResult result = new StructuralModel(Bar, [Solid(1000, 0)])
        {
            RigidParts =
            [
                new("wall", new(0, 1), Bar.NodesOn("bar.left"), Motions.All),
                new("tip", new(10, 1), Bar.NodesOn("bar.right")) { Torque = Torque, Force = new(4, 0) },
            ],
        }.Solve();

        AssertWithin(1e-9, Torque * 10 / BendingStiffness, result.RigidParts[1].Turn);
        AssertWithin(1e-9, Torque * 100 / (2 * BendingStiffness), result.RigidParts[1].Displacement.Y);
        AssertWithin(1e-9, 4.0 * 10 / (1000 * 2), result.RigidParts[1].Displacement.X);
        AssertWithin(1e-9, -4, result.RigidParts[0].Reaction.Force.X);
        AssertWithin(1e-9, -Torque + 4 * 1, result.RigidParts[0].Reaction.Moment);
        Assert.Equal(0, result.Imbalance.Moment, 1e-8);
    }

    [Fact]
    public void BondedRingsOfTwoMaterialsTwistInSeriesAndKeepTheirOwnStresses()
    {
        Loop hub = Circle(5, "hub"), joint = Circle(8, "joint"), rim = Circle(12, "rim");
        Mesh mesh = Mesher.Triangulate([new Region("soft", joint, hub), new Region("hard", rim, joint)], new SizeField(0.7));
        PlaneSolid soft = Solid(3000, 0.4), hard = Solid();
        StaticResult result = new StructuralModel(mesh, [soft, hard])
        {
            Supports = [new Support("rim", mesh.NodesOn("rim"), 0, 0)],
            RigidParts = [new RigidPart("hub", default, mesh.NodesOn("hub")) { Torque = 1000 }],
        }.Solve();

        // A ring between radii a and b twists by T (1/a^2 - 1/b^2) / (4 pi G), under a shear of T / (2 pi r^2).
        double twist = 1000 / (4 * Math.PI)
            * ((1 / 25.0 - 1 / 64.0) / soft.Material.ShearModulus + (1 / 64.0 - 1 / 144.0) / hard.Material.ShearModulus);
        AssertWithin(1e-3, twist, result.RigidParts[0].Turn);
        Assert.All(result.NodalStresses(0).Concat(result.NodalStresses(1)), node =>
            AssertWithin(0.01, Math.Sqrt(3) * 1000 / (Math.Tau * node.Position.LengthSquared), node.Stress.VonMises));

        FieldSet fields = result.Stresses().ToFieldSet();
        Assert.Equal(mesh.NodeCount + mesh.NodesOn("joint").Length, fields.Mesh.NodeCount);
        Assert.All(fields.Fields, field => Assert.Equal(fields.Mesh.NodeCount * field.Components, field.Values.Length));
    }

    [Fact]
    public void AStripOneCellThickStillHasItsStress()
    {
        Mesh strip = Triangulate(Rectangle("strip", 0, 0, 10, 1), 2);
        StaticResult result = new StructuralModel(strip, [Solid()])
        {
            Supports = Symmetry(strip),
            Loads = [EdgeLoad.Pressure(strip.FacetSets["strip.right"], -7)],
        }.Solve();

        Assert.All(result.NodalStresses(), node => Assert.Equal(7, node.Stress.Xx, 1e-9));
    }

    [Fact]
    public void ABodyThatIsFreeToMoveIsNamedWithItsDirection()
    {
        Assert.Equal("bar is free to move in y; add a support that stops it", Refusal(new Support("left", Bar.NodesOn("bar.left"), X: 0)));

        int corner = Bar.NodesOn("bar.right").Intersect(Bar.NodesOn("bar.top")).Single();
        Assert.StartsWith("bar is free to turn about (10, 2);", Refusal(new Support("hinge", [corner], 0, 0)), StringComparison.Ordinal);

        static string Refusal(Support support) =>
            Assert.Throws<NoSolutionException>(() => new StructuralModel(Bar, [Solid()]) { Supports = [support] }.Solve()).Message;
    }

    [Fact]
    public void AHingeInsideABodyIsFound()
    {
        // Two triangles that share one corner.
        double[] coordinates = [0, 0, 2, 0, 0, 2, 1, 0, 1, 1, 0, 1, 4, 0, 4, 2, 3, 0, 4, 1, 3, 1];
        var block = new CellBlock("bow tie", CellShape.Triangle6, [0, 1, 2, 3, 4, 5, 1, 6, 7, 8, 9, 10]);
        var model = new StructuralModel(new Mesh(2, coordinates, [block], new Dictionary<string, Facet[]>()), [Solid()])
        {
            Supports = [new Support("wall", [0, 2, 5], 0, 0)],
        };

        Assert.Contains("joined at one node", Assert.Throws<NoSolutionException>(model.Solve).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void AModelThatContradictsItselfIsRefused()
    {
        int[] left = Bar.NodesOn("bar.left");
        var model = new StructuralModel(Bar, [Solid()]);

        Assert.All(
            [
                model with { Supports = [new("a", left, X: 0), new("b", left, X: 1)] },
                model with { Supports = [new("a", left, X: 0)], RigidParts = [new("b", default, left)] },
                model with { RigidParts = [new("a", default, left), new("b", default, left)] },
                model with { Sections = [null] },
            ],
            broken => Assert.Throws<ModelException>(broken.Solve));
    }

    [Fact]
    public void ACancelledSolveStops()
    {
        var cancelled = new ParallelOptions { CancellationToken = new CancellationToken(canceled: true) };
        var model = new StructuralModel(Bar, [Solid()]) { Supports = Symmetry(Bar) };

        Assert.ThrowsAny<OperationCanceledException>(() => StaticAnalysis.Solve(model, cancelled));
    }

    private static Loop Circle(double radius, string name) => new(new Edge(Arc.Circle(default, radius), name));
}
