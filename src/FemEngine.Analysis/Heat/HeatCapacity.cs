using FemEngine.Analysis.Materials;

namespace FemEngine.Analysis.Heat;

/// <summary>The heat that a unit of volume stores as it warms.</summary>
internal sealed class HeatCapacity(Table density, Table specificHeat)
{
    private readonly double[] knots = [.. density.Arguments.Union(specificHeat.Arguments).Order()];

    public double At(double temperature) => density.At(temperature) * specificHeat.At(temperature);

    /// <summary>The exact integral of <see cref="At"/>, so that no increment can jump a peak of latent heat.</summary>
    public double Gain(double from, double to)
    {
        if (to < from)
        {
            return -Gain(to, from);
        }

        int next = Array.BinarySearch(knots, from);
        double gain = 0;
        for (next = next < 0 ? ~next : next; next < knots.Length && knots[next] < to; from = knots[next++])
        {
            gain += GainBetweenKnots(from, knots[next]);
        }

        return gain + GainBetweenKnots(from, to);
    }

    // The capacity is quadratic here, so Gauss's two points are exact.
    private double GainBetweenKnots(double from, double to)
    {
        (double middle, double half) = ((from + to) / 2, (to - from) / 2);
        return half * (At(middle - half / Math.Sqrt(3)) + At(middle + half / Math.Sqrt(3)));
    }
}
