using FemEngine.Tests.Machines.Solids;

namespace FemEngine.Tests.Runs.Fatigue;

public class CoveredPlateTests
{
    private const string Linear = "large_displacement=false";
    private const string Centre = "probes.0.von_mises_MPa";

    // Each layer's modulus, Poisson's ratio and thickness.
    private static readonly (double E, double Nu, double H) Plate = (2800, 0.37, 10), Cover = (210_000, 0.3, 1);

    // Far away u = C/r. Betti's theorem, with an even stretch u = r as the second state, gives
    // C = W/(4 pi sum(E h/(1 - nu^2))), where W is the loads' work in that stretch, which also thins the layers.
    [Fact]
    public void StressAcrossThePlateDiesExponentiallyAndStressAlongItAsTheInverseSquare()
    {
        SolidRun run = Run(Linear);
        double thinning = Sum(layer => 2 * layer.Nu * layer.H / (1 - layer.Nu));
        double work = 10 * Math.PI * 25 * thinning + 3 * Math.Tau * 125 / 3;
        double c = work / (4 * Math.PI * Sum(layer => layer.E * layer.H / (1 - layer.Nu * layer.Nu)));
        foreach ((int probe, double radius) in new[] { (5, 80.0), (6, 120.0) })
        {
            double difference = run[$"probes.{probe}.szz_MPa"] - run[$"probes.{probe}.sxx_MPa"];
            Assert.Equal(1, difference / (2 * Plate.E / (1 + Plate.Nu) * c / (radius * radius)), 0.005);
        }

        // A power of the radius would fall by less over each further 10 mm.
        double Fall(int probe) => run[$"probes.{probe}.sxy_MPa"] / run[$"probes.{probe + 1}.sxy_MPa"];
        Assert.InRange(Fall(1), 2, Fall(3));
    }

    // The layers shrink together until their forces balance.
    [Fact]
    public void WithAFreeRimThePrestressAddsAnEvenCompression()
    {
        SolidRun run = Run(Linear, "supports=[{at: plate.bottom, hold: y}]");
        double strain = -200 * Cover.H / Sum(layer => layer.E * layer.H / (1 - layer.Nu));
        run.AssertNear(Plate.E / (1 - Plate.Nu) * strain, "probes.5.szz_MPa");
    }

    [Fact]
    public void WithAHeldRimThePrestressActsOnlyByStiffening()
    {
        const string Compressed = "parts.cover.initial_stress={sxx: -200 MPa, szz: -200 MPa}";
        double linear = Run(Linear)[Centre];
        Run(Linear, Compressed).AssertNear(linear, Centre, 1e-6);
        Assert.True(Run("increments=1")[Centre] < 0.99 * linear);
        Assert.True(Run("increments=1", Compressed)[Centre] > 1.01 * linear);
    }

    private static double Sum(Func<(double E, double Nu, double H), double> term) => term(Plate) + term(Cover);

    private static SolidRun Run(params string[] settings) =>
        SolidRun.Example("parts/covered-plate", ["mesh.max_passes=1", .. settings]);
}
