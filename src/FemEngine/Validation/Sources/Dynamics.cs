using FemEngine.Numerics.Ode;
using static FemEngine.Validation.Comparison;

namespace FemEngine.Validation.Sources;

/// <summary>Motions in time, against SciPy 1.10's solve_ivp at a relative tolerance of 1e-11.</summary>
internal static class Dynamics
{
    public static IEnumerable<Comparison> MotorStarts(ExampleRuns runs)
    {
        const string Rotor = "{name: rotor, inertia: 0.089 kg*m^2}";
        const string Peak = "motor.peak_torque_Nm", Time = "motor.time_to_95_percent_s";
        const double Tolerance = 1e-3;

        // The example's motor, with other masses on it.
        var free = runs.Of("drive.yaml", "loads=null", $"masses=[{Rotor}]", "links=null", "duration=1 s");
        var geared = runs.Of("drive.yaml", "loads=null", $"masses=[{Rotor}, {{name: table, inertia: 6 kg*m^2}}]",
            "links=[{from: rotor, to: table, ratio: 7.78, stiffness: 2e5 N*m/rad, damping: 20 N*m*s/rad}]");
        return
        [
            Benchmark("free start, motor's peak torque", "N*m", 132.06, Tolerance, free(Peak)),
            Benchmark("free start, time to 95 % of synchronous speed", "s", 0.333955, Tolerance, free(Time)),
            Benchmark("two-mass start, motor's peak torque", "N*m", 132.418, Tolerance, geared(Peak)),
            Benchmark("two-mass start, time to 95 % of synchronous speed", "s", 0.69029, Tolerance, geared(Time)),
            Benchmark("two-mass start, shaft's peak torque", "N*m", 1081.42, Tolerance,
                geared("links.0.peak_torque_Nm")),
            Benchmark("two-mass natural frequency", "Hz", 42.2464, Tolerance, geared("natural_frequencies_Hz.0")),
        ];
    }

    public static IEnumerable<Comparison> StiffEquations()
    {
        var robertson = new OdeSystem((_, y, rate) =>
        {
            rate[0] = -0.04 * y[0] + 1e4 * y[1] * y[2];
            rate[2] = 3e7 * y[1] * y[1];
            rate[1] = -rate[0] - rate[2];
        });
        var vanDerPol =
            new OdeSystem((_, y, rate) => (rate[0], rate[1]) = (y[1], 1000 * (1 - y[0] * y[0]) * y[1] - y[0]));
        return
        [
            .. End("Robertson's reactions", robertson, [1, 0, 0], 1e5, [0.0178659211, 7.27475147e-8, 0.982134006]),
            .. End("van der Pol's oscillator", vanDerPol, [2, 0], 2000, [1.70616773, -0.000892809701]),
        ];
    }

    private static IEnumerable<Comparison> End(
        string name, OdeSystem system, double[] start, double time, double[] expected)
    {
        var end = new Lazy<double[]>(() =>
        {
            var radau = new Radau(system, 0, start, new() { RelativeTolerance = 1e-6, AbsoluteTolerance = 1e-10 });
            radau.Advance(time);
            return [.. radau.State];
        });
        return expected.Select((value, index) =>
            Benchmark($"{name}, last y{index + 1}", "", value, 1e-5, () => end.Value[index]));
    }
}
