using static FemEngine.Validation.Comparison;

namespace FemEngine.Validation.Sources;

/// <summary>The benchmarks of stress and heat, each solved from its deck in <c>examples/</c>.</summary>
internal static class Benchmarks
{
    public static IEnumerable<Comparison> Nafems(ExampleRuns runs)
    {
        Func<double> Probe(string name, string key) => runs.Of($"nafems-{name}.yaml")($"probes.0.{key}");
        var membrane = runs.Of("nafems-fv32.yaml");
        double[] frequencies = [44.623, 130.03, 162.70, 246.05, 379.90, 391.44];
        Comparison[] benchmarks =
        [
            Benchmark("LE1 elliptic membrane, stress at D", "MPa", 92.7, 0.01, Probe("le1", "syy_MPa")),
            Benchmark("LE10 thick plate, stress at D", "MPa", -5.38, 0.01, Probe("le10", "syy_MPa")),
            Benchmark("LE11 heated shell, stress at A", "MPa", -105, 0.02, Probe("le11", "syy_MPa")),

            // The published 927.0 K, to 1 % of the drop along the bar.
            Benchmark("T2 radiating bar, temperature at B", "degC", 653.85, 0.73 / 653.85,
                Probe("t2", "temperature_C")),
            Benchmark("T3 transient bar, temperature at C", "degC", 36.60, 0.01, Probe("t3", "temperature_C")),
            Benchmark("T4 cooled plate, temperature at E", "degC", 18.3, 0.01, Probe("t4", "temperature_C")),
            .. frequencies.Select((frequency, mode) => Benchmark($"FV32 tapered membrane, mode {mode + 1}", "Hz",
                frequency, 0.01, membrane($"steps.0.natural_frequencies_Hz.{mode}"))),
            Benchmark("roller on a block, peak pressure", "MPa", 3585, 0.02,
                runs.Of("nafems-roller.yaml")("contacts.0.peak_pressure_MPa")),
            Wedge(runs, "0", "1194"),
            Wedge(runs, "0.1", "882"),
            Wedge(runs, "0.2", "563.9"),
        ];
        return benchmarks.Select(benchmark => benchmark.Published());
    }

    public static IEnumerable<Comparison> Contact(ExampleRuns runs)
    {
        // Hertz, for a force F on a ball of radius R: a^3 = 3 F R/(4 E*), and the peak is 3 F/(2 pi a^2).
        double radius = Math.Cbrt(3 * 30 * 5 * 0.91 / (4 * 210_000)), peak = 1.5 * 30 / (Math.PI * radius * radius);
        var (ball, fit, stage) = (runs.Of("ball.yaml"), runs.Of("press-fit.yaml"), runs.Of("cycloid-stage.yaml"));
        return
        [
            Benchmark("Hertz's ball, peak pressure", "MPa", peak, 0.02, ball("contacts.0.peak_pressure_MPa")),
            Benchmark("Hertz's ball, peak von Mises stress", "MPa", 0.62 * peak, 0.02,
                ball("parts.0.peak_von_mises_MPa")),
            Benchmark("Lamé's press fit, pressure", "MPa", 63, 0.01, fit("contacts.0.peak_pressure_MPa")),
            Benchmark("Lamé's press fit, hoop stress", "MPa", 105, 0.01, fit("probes.0.szz_MPa")),
            Benchmark("cycloid stage, ring pin 8 force", "N", 538.6, 0.02, stage("positions.0.ring_pins.8.force_N")),
            Benchmark("cycloid stage, output pin 2 force", "N", 1262.5, 0.02,
                stage("positions.0.output_pins.2.force_N")),
            Benchmark("cycloid stage, eccentric force", "N", 2186.4, 0.02, stage("positions.0.eccentric.force_N")),
            Benchmark("cycloid stage, wind-up", "rad", 0.0008, 0.02, stage("positions.0.windup_rad")),
        ];
    }

    public static IEnumerable<Comparison> Seal(ExampleRuns runs)
    {
        const string Deck = "paper-ungrooved.yaml", Hot = "{temperature: 100 degC}", Cold = "{temperature: 0 degC}";
        Func<double> Probe(string section, string sides, string place) => runs.Of(
            Deck, "corner_temperatures=null", "profiles=null", $"section={{{section}}}", $"boundaries={{{sides}}}",
            $"probes=[{{{place}}}]")("probes.0.temperature_C");

        // Fourier's series at (5, 8), in a square of side 10 whose side z = 10 is hot.
        double series = Enumerable.Range(0, 30).Select(term => (2 * term + 1) * Math.PI / 10)
            .Sum(k => 40 / k * Math.Sin(5 * k) * Math.Sinh(8 * k) / Math.Sinh(10 * k));
        return
        [
            Benchmark("Mazur's ring without grooves, at (25, 4) mm", "degC", 60 - 0.3 * 25 - 0.5 * 4, 1e-9,
                runs.Of(Deck)("probes.0.temperature_C")),
            Benchmark("square with one hot side, by Fourier's series", "degC", series, 1e-3,
                Probe("radial: 10 mm, axial: 10 mm", $"face: {Hot}, back: {Cold}, inner: {Cold}, outer: {Cold}",
                    "r: 5 mm, z: 8 mm")),
            Benchmark("tube with a hot bore, at mid-wall", "degC", 100 * Math.Log(20 / 15.0) / Math.Log(2), 1e-4,
                Probe("inner_radius: 10 mm, radial: 10 mm, axial: 2 mm", $"inner: {Hot}, outer: {Cold}",
                    "r: 15 mm, z: 1 mm")),
        ];
    }

    private static Comparison Wedge(ExampleRuns runs, string friction, string spring)
    {
        var wedge = runs.Edited("nafems-wedge.inp", deck => deck
            .Replace("\n0.2\n", $"\n{friction}\n", StringComparison.Ordinal)
            .Replace("\n563.9\n", $"\n{spring}\n", StringComparison.Ordinal));
        return Benchmark(
            $"sliding wedge, friction {friction}, travel", "m", 1, 0.001, wedge("steps.0.extremes.displacement_x.max"));
    }
}
