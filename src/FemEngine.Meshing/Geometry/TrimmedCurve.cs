namespace FemEngine.Meshing.Geometry;

/// <summary>The part of a curve between two rising parameters. On a closed curve it may run on past 1.</summary>
internal sealed class TrimmedCurve(Curve whole, double from, double to) : Curve
{
    private const int FewestSteps = 8;

    public override Point2 At(double t) => whole.At(Parameter(t));

    public override Point2 Derivative(double t) => (to - from) * whole.Derivative(Parameter(t));

    public override double[] Probes()
    {
        double[] all = whole.Probes();
        double[] inside = [.. all.Concat(all.Skip(1).Select(probe => probe + 1))
            .Select(probe => (probe - from) / (to - from))
            .Where(probe => probe is > 1e-6 and < 1 - 1e-6)];
        return inside.Length < FewestSteps ? EvenProbes(FewestSteps) : [0, .. inside, 1];
    }

    private double Parameter(double t)
    {
        double parameter = Math.Clamp((1 - t) * from + t * to, from, to);
        return parameter > 1 ? parameter - 1 : parameter;
    }
}
