using FemEngine.Analysis;
using FemEngine.Analysis.Materials;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Procedures;
using FemEngine.Analysis.Results;
using FemEngine.Analysis.Steps;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;
using FemEngine.Meshing.Sizing;
using FemEngine.Meshing.Triangulation;
using static FemEngine.Tests.Analysis.Shapes;

namespace FemEngine.Tests.Analysis;

public class StaticAnalysisTests
{
    private static readonly Mesh Bar =
        Triangulate(Rectangle("bar", 0, 0, 10, 2), 0.9, new SizeSource(new(3, 1), 0.1, 0, 0.5));

    [Fact]
    public void APrescribedStretchGivesUniformStressAndNoEstimatedError()
    {
        Frame result = new FiniteElementModel(Bar, [Solid(1000, 0.25, "CPS6", thickness: 3)]).Solve(new()
        {
            Supports = [.. Symmetry(Bar), new Support("pulled", Bar.NodesOn("bar.right"), Dof.X, 0.01)],
        });

        Assert.All(result.NodalStresses(),
            node => Assert.Equal(0, (node.Stress - new SymmetricTensor(1, 0, 0, 0)).LargestPrincipalSize, 1e-10));
        Assert.All(Bar.NodesOn("bar.top"), node => Assert.Equal(-0.25 * 0.001 * 2, result.Displacement(node).Y, 1e-13));
        Assert.Equal(1 * 2 * 3, result.Reaction("pulled").Force.X, 1e-10);
        Assert.Equal(0, result.Stresses().EnergyError, 1e-10);
    }

    [Fact]
    public void ATorqueOnARigidEndBendsABeamAsTheoryHasIt()
    {
        // With no Poisson effect, plane ends fit the pure-bending solution, which quadratic cells hold exactly.
        const double Torque = 5, BendingStiffness = 1000 * 2 * 2 * 2 / 12.0;
        (int wall, int tip) = (Bar.NodeCount, Bar.NodeCount + 1);
        Frame result = new FiniteElementModel(Bar.WithNodes(new(0, 1), new(10, 1)), [Solid(1000, 0)])
        {
            RigidParts = [new("wall", wall, Bar.NodesOn("bar.left")), new("tip", tip, Bar.NodesOn("bar.right"))],
        }.Solve(new()
        {
            Supports = Support.Holding("wall", [wall], Dof.X, Dof.Y, Dof.TurnZ),
            PointLoads = [new(new(tip, Dof.TurnZ), Torque), new(new(tip, Dof.X), 4)],
        });

        AssertWithin(1e-9, Torque * 10 / BendingStiffness, result.Deformation.Turn(tip).Z);
        AssertWithin(1e-9, Torque * 100 / (2 * BendingStiffness), result.Displacement(tip).Y);
        AssertWithin(1e-9, 4.0 * 10 / (1000 * 2), result.Displacement(tip).X);
        AssertWithin(1e-9, -4, result.Reaction("wall").Force.X);
        AssertWithin(1e-9, -Torque + 4 * 1, result.Reaction("wall").Moment.Z);
        Assert.Equal(0, result.Equilibrium.Imbalance.Moment.Z, 1e-8);
    }

    [Fact]
    public void BondedRingsOfTwoMaterialsTwistInSeriesAndKeepTheirOwnStresses()
    {
        Loop hub = Circle(5, "hub"), joint = Circle(8, "joint"), rim = Circle(12, "rim");
        Mesh mesh =
            Mesher.Triangulate([new Region("soft", joint, hub), new Region("hard", rim, joint)], new SizeField(0.7));
        Section soft = Solid(3000, 0.4), hard = Solid();
        Frame result = new FiniteElementModel(mesh.WithNodes(default(Point3)), [soft, hard])
        {
            RigidParts = [new RigidPart("hub", mesh.NodeCount, mesh.NodesOn("hub"))],
        }.Solve(new()
        {
            Supports = [.. Hold(mesh, "rim", Dof.X, Dof.Y)],
            PointLoads = [new(new(mesh.NodeCount, Dof.TurnZ), 1000)],
        });

        // A ring between radii a and b twists by T (1/a^2 - 1/b^2) / (4 pi G), under a shear of T / (2 pi r^2).
        double twist = 1000 / (4 * Math.PI)
            * ((1 / 25.0 - 1 / 64.0) / soft.Law().ShearModulus + (1 / 64.0 - 1 / 144.0) / hard.Law().ShearModulus);
        AssertWithin(1e-3, twist, result.Deformation.Turn(mesh.NodeCount).Z);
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
        Frame result = new FiniteElementModel(strip, [Solid()]).Solve(new()
        {
            Supports = Symmetry(strip),
            SurfaceLoads = [Press(strip, "strip.right", -7)],
        });

        Assert.All(result.NodalStresses(), node => Assert.Equal(7, node.Stress.Xx, 1e-9));
    }

    [Fact]
    public void ABodyThatIsFreeToMoveIsNamedWithItsDirection()
    {
        Assert.Equal("bar is free to move in y; add a support that stops it", Refusal(Hold(Bar, "bar.left", Dof.X)));

        int corner = Bar.NodesOn("bar.right").Intersect(Bar.NodesOn("bar.top")).Single();
        Assert.StartsWith("bar is free to turn about (10, 2);",
            Refusal(Support.Holding("hinge", [corner], Dof.X, Dof.Y)), StringComparison.Ordinal);

        static string Refusal(Support[] supports) =>
            Assert.Throws<NoSolutionException>(
                () => new FiniteElementModel(Bar, [Solid()]).Solve(new() { Supports = supports })).Message;
    }

    [Fact]
    public void AHingeInsideABodyIsFound()
    {
        // Two triangles that share one corner.
        double[] coordinates = [0, 0, 2, 0, 0, 2, 1, 0, 1, 1, 0, 1, 4, 0, 4, 2, 3, 0, 4, 1, 3, 1];
        var block = new CellBlock("bow tie", CellShape.Triangle6, [0, 1, 2, 3, 4, 5, 1, 6, 7, 8, 9, 10]);
        var model =
            new FiniteElementModel(new Mesh(2, coordinates, [block], new Dictionary<string, Facet[]>()), [Solid()]);
        var step = new StaticStep { Supports = Support.Holding("wall", [0, 2, 5], Dof.X, Dof.Y) };

        Assert.Contains("joined at one node", Assert.Throws<NoSolutionException>(() => model.Solve(step))
            .Message, StringComparison.Ordinal);
    }

    [Fact]
    public void AModelThatContradictsItselfIsRefused()
    {
        int[] left = Bar.NodesOn("bar.left");
        var model = new FiniteElementModel(Bar, [Solid()]);
        var held = new StaticStep { Supports = Symmetry(Bar) };

        Assert.Contains(
            "bar.left and other ask for different values", Refusal(model,
            held with { Supports = [.. held.Supports, new("other", left, Dof.X, 1)] }), StringComparison.Ordinal);
        Assert.Contains(
            "does not have", Refusal(model,
            held with { Supports = [.. held.Supports, new("twist", left, Dof.TurnZ, 1)] }), StringComparison.Ordinal);
        Assert.Contains("no turns", Refusal(model, held with { PointLoads = [new(new(0, Dof.TurnZ), 1)] }),
            StringComparison.Ordinal);
        Assert.Contains("nothing would carry", Refusal(model, held with { PointLoads = [new(new(0, Dof.Z), 1)] }),
            StringComparison.Ordinal);
        Assert.Contains("no density", Refusal(
            model, held with { BodyLoads = [BodyLoad.Gravity([new(0, 0)], new(0, 1), 1)] }), StringComparison.Ordinal);
        Assert.Contains("no material", Refusal(model with { Sections = [null] }, held), StringComparison.Ordinal);

        static string Refusal(FiniteElementModel model, StaticStep step) =>
            Assert.Throws<ModelException>(() => ModelChecks.Check(model, [step])).Message;
    }

    [Fact]
    public void ACancelledSolveStops()
    {
        var cancelled = new ParallelOptions { CancellationToken = new CancellationToken(canceled: true) };
        var model = new FiniteElementModel(Bar, [Solid()]);

        Assert.ThrowsAny<OperationCanceledException>(
            () => StaticAnalysis.Solve(model, new() { Supports = Symmetry(Bar) }, cancelled));
    }
}
