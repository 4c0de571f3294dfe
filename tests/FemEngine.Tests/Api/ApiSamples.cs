using FemEngine.Api;
using FemEngine.Numerics;

namespace FemEngine.Tests.Api;

/// <summary>The samples of docs/api.md, word for word.</summary>
public class ApiSamples
{
    [Fact]
    public void TheStageHasCalculixsGreatestForce()
    {
        Material steel = new("steel"), rigid = new("rigid");
        var polymer = new Material("polymer") { YoungsModulusMPa = 2700, PoissonsRatio = 0.4, YieldStrengthMPa = 70 };
        CycloidResult stage = new CycloidDesign
        {
            Ring = new(Count: 22, CircleDiameterMm: 116.76, PinDiameterMm: 10, steel),
            Disk = new(EccentricityMm: 1.92, WidthMm: 12, steel),
            Output = new(Count: 8, CircleDiameterMm: 72, PinDiameterMm: 10, rigid) { Bushing = new(13, polymer) },
            Eccentric = new(DiameterMm: 36, rigid) { Bushing = new(40, polymer) },
            TorqueNm = 85,
        }.Solve();
        double greatest = stage.Positions[0].RingPins.Max(pin => pin.ForceN);

        Assert.Equal(VerdictStatus.Holds, stage.Status);
        Assert.Equal(539, greatest, 0.01 * 539);
        Assert.Equal(greatest, stage.Positions[0].RingPins[8].ForceN);
    }

    [Fact]
    public void TheTubeHasLamesStress()
    {
        PartResult tube = new PartDesign
        {
            Model = PartModel.Axisymmetric,
            Outline = Outline.Rectangle(fromMm: (20, 0), toMm: (40, 10)),
            Material = new("42CrMo4"),
            Supports = [Support.OnFace("bottom", Directions.Y)],
            Loads = [Load.Pressure("left", pressureMPa: 100)],
            Accuracy = 0.005,
        }.Solve();
        double? peak = tube.Stress.PeakVonMisesMPa;

        // At the bore the hoop stress is p (b^2 + a^2) / (b^2 - a^2), the radial one -p, and the axial one 0.
        const double Hoop = 100 * 5 / 3.0;
        Assert.Equal(Math.Sqrt(Hoop * Hoop + 100 * Hoop + 100 * 100), peak.Value, 0.005 * peak.Value);
        Assert.Equal(20 * (Hoop + 0.3 * 100) / 210_000, tube.GreatestDisplacementMm, 1e-4);
    }

    [Fact]
    public void TheSealHasThePapersTemperature()
    {
        Job seal = Job.FromText("""
            kind: seal
            section: {radial: 100 mm, axial: 10 mm}
            corner_temperatures: [60 degC, 30 degC, 25 degC, 55 degC]
            probes: [{r: 25 mm, z: 4 mm}]
            """).With("grid.spacing", 1, "mm");
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(5));
        JobResult result = seal.Run(new RunOptions { Threads = 1, Progress = new Progress<string>() }, patience.Token);
        double? temperature = result.Number("probes.0.temperature_C");

        Assert.Equal(60 - 0.3 * 25 - 0.5 * 4, temperature.Value, 1e-8);
    }

    [Fact]
    public void SpringsInSeriesStretchEqually()
    {
        using SparseCholesky springs =
            SparseCholesky.Factor(3, [(0, 0, 2), (1, 0, -1), (1, 1, 2), (2, 1, -1), (2, 2, 1)]);
        double[] stretched = springs.Solve([0, 0, 1]);

        Assert.Equal([1, 2, 3], stretched, (a, b) => Math.Abs(a - b) < 1e-12);
    }
}
