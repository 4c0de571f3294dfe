using FemEngine.Analysis.FiniteDifference;
using FemEngine.Machines.Materials;
using FemEngine.Machines.Seals;
using FemEngine.Meshing.Geometry;
using static FemEngine.Tests.Analysis.FiniteDifference.Polygons;

namespace FemEngine.Tests.Machines.Seals;

/// <summary>The estimated errors against the true ones. Of two spacings, the finer has a coarser second grid.</summary>
public class GridConvergenceTests
{
    private static readonly GivenTemperature Cold = new(0);

    // Fourier's series for a square with one side at 1, whose corners there are jumps.
    [Theory]
    [InlineData(0.5)]
    [InlineData(0.04)]
    public void TheErrorEstimateCoversTheTrueErrorWithoutDwarfingIt(double spacing)
    {
        static double Exact(Point2 at) => Enumerable.Range(0, 2000).Select(i => (2 * i + 1) * Math.PI / 10).Sum(k =>
            0.4 / k * Math.Sin(
                k * at.X) * (Math.Exp(k * (at.Y - 10)) - Math.Exp(-k * (at.Y + 10))) / (1 - Math.Exp(-20 * k)));
        var design = new SealDesign(
            new SealRing(10, 10) { Inner = Cold, Outer = Cold, Back = Cold, Face = new GivenTemperature(1) })
        {
            Grid = new(spacing, spacing),
            Probes = [new(new(5, 8)), new(new(2, 6)), new(new(0.01, 9.98))],
        };

        SealResult result = SealAnalysis.Run(design, Serial);

        Assert.All(result.Probes, reading =>
            Assert.InRange(reading.Error / Math.Abs(reading.Temperature - Exact(reading.Probe.At)), 1, 10));
        Assert.Contains(result.Warnings(), warning => warning.Code == "grid-not-converged");
    }

    // Round a step's inner corner, T = d^(2/3) sin(2 a / 3) at a distance d and an angle a from its upright wall.
    [Theory]
    [InlineData(9)]
    [InlineData(131)]
    public void TheEstimateCoversTheErrorOfProbesAtAnyDistanceFromASharpCorner(int steps)
    {
        static double Exact(Point2 at) => Math.Pow(at.DistanceTo(new(1, 1)), 2 / 3.0)
            * Math.Sin(2 / 3.0 * (Math.Atan2(at.X - at.Y, 2 - at.X - at.Y) + 0.75 * Math.PI));
        var wall = new GivenTemperature(Exact);
        var design = new SealDesign(new SealRing(2, 2) { Inner = wall, Outer = wall, Back = wall, Face = wall })
        {
            Grooves = [new(1, 1, 1, 1, Cold)],
            Grid = new(1.0 / steps, 1.0 / steps),
            Probes =
            [
                .. from cells in Enumerable.Range(-4, 8).Select(power => Math.Pow(2, power))
                   from angle in Enumerable.Range(2, 5)
                   select new SealProbe(new Point2(1, 1) + Point2.Polar(cells / steps, angle)),
            ],
        };

        SealResult result = SealAnalysis.Run(design, Serial);

        Assert.All(result.Probes, reading => Assert.Equal(Exact(reading.Probe.At), reading.Temperature, reading.Error));
    }

    // Where a held wall ends at a better conductor, T goes as d^s, with tan^2(s pi / 2) = k1 / k2. The order is 2 s.
    [Fact]
    public void AHeldWallThatEndsAtTheMateConvergesAtTheOrderOfItsCorner()
    {
        var ring = new SealRing(4, 4, 25) { Material = Conductor(12) };
        var design = new SealDesign(ring with { Outer = Cold })
        {
            IsAxisymmetric = true,
            Mate = ring with { Material = Conductor(120) },
            Service = new(0.5, 300, 0.07),
            Grid = new(0.125, 0.125),
        };

        SealResult result = SealAnalysis.Run(design, Serial);

        Assert.Equal(4 / Math.PI * Math.Atan(Math.Sqrt(0.1)), result.Convergence.Order, 0.1);
        Assert.Contains("give any such wall a convection", Assert.Single(result.Warnings()).Message);
    }

    // A flux q on a tall land of width w between cold walls warms it by 4 G q w / (pi^2 k); G is Catalan's constant.
    [Fact]
    public void ALandNarrowerThanTheSpacingStillWarms()
    {
        var design = new SealDesign(new SealRing(4.02, 2) { Material = Conductor(10), Face = new GivenFlux(500) })
        {
            Grooves = [new(0, 2, 0.2, 2, Cold), new(2.02, 2, 0.2, 2, Cold)],
            Grid = new(0.025, 0.005),
        };
        double exact = 4 * 0.9159656 / (Math.PI * Math.PI);

        SealResult result = SealAnalysis.Run(design, Serial);

        Assert.False(result.Convergence.OtherIsFiner);
        Assert.Equal(exact, result.Solution.Peak, result.Convergence.PeakError);
    }

    private static PartMaterial Conductor(double conductivity) => new("given", 1, 0) { Conductivity = conductivity };
}
