using CsCheck;
using FemEngine.Analysis;
using FemEngine.Analysis.FiniteDifference;
using FemEngine.Meshing.Geometry;
using static FemEngine.Tests.Analysis.FiniteDifference.Polygons;

namespace FemEngine.Tests.Analysis.FiniteDifference;

public class FiniteDifferenceTests
{
    private static readonly BoundaryCondition Insulated = BoundaryCondition.Insulated;
    private static readonly GivenTemperature Cold = new(0);
    private static readonly KnownField Plane = new(point => 7 + 2 * point.X - 3 * point.Y, _ => new(2, -3));
    private static readonly Point2[] Slanted =
        [new(1, 0), new(2, 0), new(2.31, 0.62), new(1.73, 1.07), new(0.87, 0.79)];

    public static TheoryData<string> Kinds => ["temperature", "flux", "convection"];

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void ASineEdgedRectangleConvergesAtSecondOrderOnEvenAndUnevenGrids(double stretch)
    {
        static double Exact(Point2 at) =>
            Math.Sin(Math.PI * at.X / 2) * Math.Sinh(Math.PI * at.Y / 2) / Math.Sinh(Math.PI / 2);
        var problem =
            new ConductionProblem([Rectangle(default, new(2, 1), 1, Cold, Cold, new GivenTemperature(Exact), Cold)]);
        GridAxis Axis(double length, int steps) => GridAxis.Through([0, length], (_, _) =>
            Enumerable.Range(0, steps + 1).Select(i => (double)i / steps)
                .Select(s => s * (1 + (stretch - 1) * s) / stretch));

        AssertSecondOrder(
            steps => GreatestError(GridField.Solve(problem, Axis(2, steps), Axis(1, steps), Serial), Exact), 2e-4);
    }

    [Fact]
    public void AHollowCylinderConvergesAtSecondOrderAndCarriesItsHeat()
    {
        var problem = new ConductionProblem(
            [Rectangle(new(1, 0), new(3, 1), 5, Insulated, Cold, Insulated, new GivenTemperature(100))], true);
        double heat = Math.Tau * 5 * 100 / Math.Log(3);

        AssertSecondOrder(
            steps => GreatestError(Solve(problem, 2.0 / steps, 0.5), at => 100 * Math.Log(3 / at.X, 3)), 1e-3);
        AssertSecondOrder(steps => Math.Abs(Inflow(Solve(problem, 2.0 / steps, 0.5), 3) / heat - 1), 1e-4);
    }

    // T = ambient + q R / (2 h) + q (R^2 - r^2) / (4 k).
    [Fact]
    public void AHeatedRodIsExactUpToItsAxis()
    {
        ConductingRegion rod =
            Rectangle(default, new(2, 1), 5, Insulated, new GivenConvection(4, 20), Insulated, Insulated);

        GridField field = Solve(new([rod with { Source = _ => 60 }], true), 0.25);

        Assert.InRange(GreatestError(field, at => 20 + 15 + 3 * (4 - at.X * at.X)), 0, 1e-11);
        Assert.Equal(-60 * Math.PI * 4, Inflow(field, 1), 1e-9);
    }

    [Theory]
    [InlineData("temperature", false)]
    [InlineData("flux", false)]
    [InlineData("convection", false)]
    [InlineData("temperature", true)]
    [InlineData("flux", true)]
    [InlineData("convection", true)]
    public void AManufacturedSolutionConvergesAtSecondOrderOnSlantedWalls(string kind, bool isAxisymmetric)
    {
        var known = new KnownField(
            at => Math.Sin(2 * at.X) * Math.Exp(at.Y),
            at => Math.Exp(at.Y) * new Point2(2 * Math.Cos(2 * at.X), Math.Sin(2 * at.X)));
        ConductingRegion region = known.Region(kind, Slanted) with
        {
            Source = at =>
                -KnownField.Conductivity * (-3 * known.At(at) + (isAxisymmetric ? known.Gradient(at).X / at.X : 0)),
        };

        GridField On(int steps) => Solve(new([region], isAxisymmetric), 0.5 / steps);
        double RootMeanSquare(GridField field) => Math.Sqrt(field.Grid.Points
            .Zip(field.Temperatures, (point, temperature) => Math.Pow(temperature - known.At(point), 2)).Average());

        AssertSecondOrder(steps => RootMeanSquare(On(steps)), 5e-4);

        // At the worst node theory allows h^2 log(1/h), where h is 1/16 and then 1/128.
        (double coarse, double fine) = (GreatestError(On(8), known.At), GreatestError(On(64), known.At));
        Assert.InRange(fine, 0, Math.Min(5e-4, coarse / 64 * Math.Log(128, 16)));
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void ALinearFieldIsExactOnAnyStarAndBetweenItsNodes(string kind) =>
        Gen.Select(Gen.Double[0.2, 1].Array[3, 12], Gen.Double[0, 1], Gen.Double[0.03, 0.6], Gen.Double[0.03, 0.6])
            .Sample(
            (radii, turn, across, up) =>
            {
                Point2[] corners =
                    [.. radii.Select((radius, i) => Point2.Polar(radius, Math.Tau * (i + turn) / radii.Length))];
                GridField field = Solve(new([Plane.Region(kind, corners)]), across, up);
                Assert.InRange(GreatestError(field, Plane.At), 0, 1e-5);
                Assert.InRange(new HeatBalance(field).Imbalance, 0, 1e-5);
                Assert.All(corners.Zip(corners.Skip(1), (from, to) => 0.3 * from + 0.7 * to), onWall =>
                {
                    Assert.Equal(Plane.At(onWall), field.At(onWall)!.Value, 1e-5);
                    Assert.Equal(Plane.At(0.9 * onWall), field.At(0.9 * onWall)!.Value, 1e-5);
                    Assert.Null(field.At(1.01 * onWall));
                });
            },
            seed: "0N0XIzNsQ0O2", iter: 60, threads: 1);

    // The slanted wall passes every node of the diagonal at about that distance.
    [Theory]
    [MemberData(nameof(Kinds))]
    public void SliversOfAnyThinnessDoNoHarm(string kind)
    {
        foreach (double miss in new[] { 0, 1e-15, 1e-12, 1e-9, 3e-9, 1e-8, 1e-6, 1e-3 }.SelectMany(
            size => new[] { size, -size }))
        {
            GridAxis Lines(double shift) => GridAxis.Through([0, 1], (_, _) =>
                Enumerable.Range(0, 11).Select(i => i / 10.0 + (i is 0 or 10 ? 0 : shift)));
            var problem = new ConductionProblem([Plane.Region(kind, [new(0, 0), new(1, 0), new(1, 1)])]);

            GridField field = GridField.Solve(problem, Lines(0), Lines(miss), Serial);

            Assert.InRange(GreatestError(field, Plane.At), 0, 1e-6);
            Assert.InRange(new HeatBalance(field).Imbalance, 0, 1e-6);
        }
    }

    [Fact]
    public void ARegionMayHaveAHole()
    {
        Point2[] clockwise = [new(1.3, 0.3), new(1.52, 0.71), new(1.9, 0.37)];
        ConductingRegion outline = Plane.Region("flux", Slanted), hole = Plane.Region("convection", clockwise);

        GridField field = Solve(new([outline with { Walls = [.. outline.Walls, .. hole.Walls] }]), 0.07);

        Assert.InRange(GreatestError(field, Plane.At), 0, 1e-10);
        Assert.Null(field.At(new(1.55, 0.45)));
    }

    [Fact]
    public void WallsThatMeetEachGetTheirOwnHeat()
    {
        GridField field =
            Solve(new([Plane.Region("temperature", [new(0, 0), new(4, 0), new(4, 1), new(0, 1)])]), 0.25, 0.1);

        // k times the outward gradient times the length.
        Assert.All(new[] { 36, 6, -36, -6 }.Index(), wall => Assert.Equal(wall.Item, Inflow(field, wall.Index), 1e-10));
    }

    [Fact]
    public void HeatBetweenTwoRegionsDividesAsTheirConductances()
    {
        ConductingRegion lower = Rectangle(default, new(1, 2), 10, Cold, Insulated, new GivenFlux(70), Insulated);
        ConductingRegion upper = Rectangle(new(0, 2), new(1, 5), 90, Insulated, Insulated, Cold, Insulated);

        GridField field = Solve(new([lower, upper]), 0.3);

        Assert.Equal(70 / (5 + 30.0), field.At(new(0.4, 2))!.Value, 1e-12);
        Assert.Equal(-10, Inflow(field, 0), 1e-10);
    }

    [Fact]
    public void ARegionWithNowhereForItsHeatToGoIsNamed()
    {
        ConductingRegion cooled = Rectangle(default, new(1, 1), 1, Cold, Insulated, Insulated, Insulated);
        ConductingRegion apart = Rectangle(new(2, 0), new(3, 1), 1, new GivenFlux(1), Insulated, Insulated, Insulated);

        NoSolutionException refusal =
            Assert.Throws<NoSolutionException>(() => Solve(new([cooled, apart with { Name = "island" }]), 0.5));

        Assert.Contains("the heat in the island has nowhere to go", refusal.Message);
    }

    [Fact]
    public void TemperaturesThatAreNotTheSolutionDoNotBalance()
    {
        GridField field =
            Solve(new([Rectangle(default, new(1, 1), 1, Cold, Insulated, new GivenFlux(1), Insulated)]), 0.25);

        // Half the gradient takes half the heat away: 0.5 is missing of the 0.75 that flows.
        var halved = new HeatBalance(field with { Temperatures = [.. field.Temperatures.Select(each => each / 2)] });

        Assert.Equal(0.5 / 0.75, halved.Imbalance, 1e-12);
    }

    [Fact]
    public void LiebmannsSweepsAreThoseOfThePlainRecipe()
    {
        static double Edge(int r, int z) => 60 - 0.3 * r - 0.5 * z;
        var plain = new double[101, 11];
        (int R, int Z)[] all = [.. from z in Enumerable.Range(0, 11) from r in Enumerable.Range(0, 101) select (r, z)];
        (int R, int Z)[] inner = Array.FindAll(all, node => node is ( > 0 and < 100, > 0 and < 10));
        Array.ForEach(all, node => plain[node.R, node.Z] = Edge(node.R, node.Z));
        Array.ForEach(
            inner, at => plain[at.R, at.Z] = (Edge(0, at.Z) + Edge(100, at.Z) + Edge(at.R, 0) + Edge(at.R, 10)) / 4);
        int sweeps = 0;
        for (double change = 1; change > 0.1; sweeps++)
        {
            change = 0;
            foreach ((int r, int z) in inner)
            {
                double mean = (plain[r - 1, z] + plain[r + 1, z] + plain[r, z - 1] + plain[r, z + 1]) / 4;
                (change, plain[r, z]) = (Math.Max(change, Math.Abs(mean - plain[r, z])), mean);
            }
        }

        var edge = new GivenTemperature(at => 60 - 0.3 * at.X - 0.5 * at.Y);
        HeatNetwork network = Solve(new([Rectangle(default, new(100, 10), 1, edge, edge, edge, edge)]), 1).Network;
        LiebmannResult result = new Liebmann(network).Run(new LiebmannRule(), default);

        Assert.Equal(sweeps, result.Sweeps);
        Assert.InRange(
            GreatestError(result.Field, at => plain[(int)Math.Round(at.X), (int)Math.Round(at.Y)]), 0, 1e-11);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void LiebmannsIterationEndsAtTheSolutionWithAnyWalls(string kind)
    {
        HeatNetwork network = Solve(new([Plane.Region(kind, Slanted)]), 0.15).Network;

        LiebmannResult result = new Liebmann(network).Run(new LiebmannRule(1e-12, 100_000), default);

        Assert.InRange(GreatestError(result.Field, Plane.At), 0, 1e-7);
    }

    /// <param name="errorOn">The error on a grid of that many steps.</param>
    private static void AssertSecondOrder(Func<int, double> errorOn, double finestError)
    {
        (double coarse, double fine) = (errorOn(8), errorOn(64));
        Assert.InRange(Math.Log(coarse / fine, 8), 1.85, 2.15);
        Assert.InRange(fine, 0, finestError);
    }
}
