using FemEngine.Numerics.Ode;
using static FemEngine.Validation.Comparison;

namespace FemEngine.Validation.Sources;

/// <summary>Motions in time, against SciPy 1.10's solve_ivp at a relative tolerance of 1e-11.</summary>
internal static class Dynamics
{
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
