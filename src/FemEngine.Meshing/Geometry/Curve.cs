namespace FemEngine.Meshing.Geometry;

/// <summary>An exact plane curve, traced as its parameter t goes from 0 to 1.</summary>
internal abstract class Curve
{
    public abstract Point2 At(double t);

    /// <summary>The rate of change of position with t.</summary>
    public abstract Point2 Derivative(double t);

    /// <summary>Rising parameters from 0 to 1, close enough that no feature of the curve hides between two.</summary>
    public virtual double[] Probes()
    {
        // Uneven steps cannot keep time with the lobes of a periodic curve.
        const int Steps = 256;
        const double GoldenRatio = 1.618033988749895;
        double[] probes = EvenProbes(Steps);
        for (int i = 1; i < Steps; i++)
        {
            probes[i] += (i * GoldenRatio % 1 - 0.5) / (2 * Steps);
        }

        return probes;
    }

    protected static double[] EvenProbes(int steps)
    {
        var probes = new double[steps + 1];
        for (int i = 0; i <= steps; i++)
        {
            probes[i] = (double)i / steps;
        }

        return probes;
    }
}
