using System.Runtime.CompilerServices;
using FemEngine.Numerics.Kernels;

namespace FemEngine.Numerics.Direct;

/// <summary>Finds a pivot that is only round-off, though it is not small beside its own diagonal entry.</summary>
/// <remarks>
/// Pivot j is the energy v^T A v of the shape v that moves unknown j by one, holds the later ones and lets the earlier
/// ones relax. Its error is about eps v^T D v, with D the diagonal of A. That is far more than eps D[j] when a large
/// or stiff body swings on unknown j. For random signs z and L y = sqrt(D) z, the mean of y[j]^2 is
/// v^T D v / v^T A v, so one forward solve measures every pivot against its error. These ratios are summed, because
/// their sum, the trace of D A^-1, is the same in every order of elimination.
/// </remarks>
internal static class RoundOffProbe
{
    /// <summary>About a fifth of 1 / eps. The noise that stands in for a zero pivot measures 1e16 or more.</summary>
    private const double LargestAmplification = 1e15;

    /// <returns>The first column whose pivot is lost in round-off, if any.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int? FirstLostPivot(FactorPanels factor, ReadOnlySpan<double> diagonal, ParallelOptions parallel)
    {
        const int Probes = Strips.Height;
        using var substitution = new Substitution(factor, Probes, parallel);
        Span<double> values = substitution.Values;
        var random = new Random(1);
        for (int column = 0; column < diagonal.Length; column++)
        {
            double scale = Math.Sqrt(diagonal[column]);
            for (int probe = 0, signs = random.Next(); probe < Probes; probe++, signs >>= 1)
            {
                values[column * Probes + probe] = scale * (2 * (signs & 1) - 1);
            }
        }

        substitution.Forward();
        double squares = 0;
        for (int i = 0; i < values.Length; i++)
        {
            squares += values[i] * values[i];
            if (!(squares < Probes * LargestAmplification))
            {
                return i / Probes;
            }
        }

        return null;
    }
}
