using System.Runtime.CompilerServices;

namespace FemEngine.Machines.Drives.Motion;

/// <summary>The polynomial through five values at Lobatto's points, which run from -1 to 1.</summary>
internal readonly struct Quartic
{
    public const int Points = 5;

    private const double Inner = 0.6546536707079771; // sqrt(3/7)

    private readonly double c0, c1, c2, c3, c4;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Quartic(ReadOnlySpan<double> values)
    {
        c0 = values[2];
        (double evenOuter, double evenInner) = ((values[4] + values[0]) / 2 - c0, (values[3] + values[1]) / 2 - c0);
        (double oddOuter, double oddInner) = ((values[4] - values[0]) / 2, (values[3] - values[1]) / 2);
        c4 = 1.75 * (evenOuter - evenInner * (7.0 / 3));
        c3 = 1.75 * (oddOuter - oddInner * (1 / Inner));
        (c1, c2) = (oddOuter - c3, evenOuter - c4);
    }

    public static ReadOnlySpan<double> Places => [-1, -Inner, 0, Inner, 1];

    /// <summary>Of the quadrature over those points, which sum to 1.</summary>
    public static ReadOnlySpan<double> Weights => [1.0 / 20, 49.0 / 180, 16.0 / 45, 49.0 / 180, 1.0 / 20];

    public double this[double x] => c0 + x * (c1 + x * (c2 + x * (c3 + x * c4)));

    /// <summary>The summit nearest to a place, by Newton's method on the slope; or the end to which it rises.</summary>
    public double Summit(double x)
    {
        for (int i = 0; i < 4; i++)
        {
            double slope = c1 + x * (2 * c2 + x * (3 * c3 + x * 4 * c4)), bend = 2 * c2 + x * (6 * c3 + x * 12 * c4);
            double next = bend < 0 ? double.ClampNative(x - slope / bend, -1, 1) : x;
            if (next == x)
            {
                break;
            }

            x = next;
        }

        return x;
    }
}
