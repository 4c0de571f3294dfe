using FemEngine.Numerics.Kernels;
using FemEngine.Numerics.Sparse;

namespace FemEngine.Numerics.Direct;

/// <summary>
/// Finds a pivot that is only round-off, though it is not small beside its own diagonal entry.
/// </summary>
/// <remarks>
/// Pivot j is the energy v^T A v of the shape v that moves unknown j by one, holds the later ones and lets the earlier
/// ones relax. Its error is about eps v^T D v, with D the diagonal of A. That is far more than eps D[j] when a large
/// or stiff body swings on unknown j. For random signs z and L y = sqrt(D) z, the mean of y[j]^2 is
/// v^T D v / v^T A v, so one forward solve measures every pivot against its error.
/// </remarks>
internal static class RoundOffProbe
{
    /// <summary>About a tenth of 1 / eps.</summary>
    private const double LargestAmplification = 1e15;

    /// <returns>The first column whose pivot is lost in round-off, if any.</returns>
    public static int? FirstLostPivot(SymmetricMatrix matrix, FactorPanels factor)
    {
        const int Probes = Strips.Height;
        FactorLayout layout = factor.Layout;
        double[] workspace = factor.NewWorkspace();
        var random = new Random(1);
        for (int panel = 0; panel < layout.Panels.Length; panel++)
        {
            Span<double> own = factor.Own(panel, workspace);
            int first = layout.Panels[panel].FirstColumn, width = layout.Panels[panel].Width;
            for (int j = 0; j < width; j++)
            {
                double scale = Math.Sqrt(matrix.Diagonal(layout.Unknowns[first + j]));
                for (int probe = 0, signs = random.Next(); probe < Probes; probe++, signs >>= 1)
                {
                    own[j * Probes + probe] += scale * ((signs & 2) - 1);
                }
            }

            factor.Forward(panel, workspace);
            for (int j = 0; j < width; j++)
            {
                double squares = 0;
                foreach (double y in own.Slice(j * Probes, Probes))
                {
                    squares += y * y;
                }

                if (!(squares < Probes * LargestAmplification))
                {
                    return first + j;
                }
            }

            own.Clear();
        }

        return null;
    }
}
