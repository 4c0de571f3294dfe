using FemEngine.Numerics.Direct;
using FemEngine.Numerics.Sparse;

namespace FemEngine.Numerics.Eigen;

/// <summary>
/// K x = lambda M x as a standard problem. With K + s M = F F^T and y = F^T x, the operator F^-1 M F^-T is symmetric
/// and has the eigenvalues 1 / (lambda + s). It needs no inner product in M, so M may be singular.
/// </summary>
internal sealed class ShiftedPencil : IDisposable
{
    /// <summary>
    /// The shift s, as a share of <see cref="Scale"/>: well above the round-off in a rigid mode's eigenvalue, and below
    /// any eigenvalue that has more than four good digits.
    /// </summary>
    private const double ShiftShare = 1e-12;

    private const double ShiftGrowth = 100;
    private const int MostShifts = 4;

    private readonly CholeskyFactor factor;

    /// <exception cref="NotPositiveDefiniteException">Some motion has neither stiffness nor mass.</exception>
    public ShiftedPencil(SymmetricMatrix stiffness, SymmetricMatrix mass, ParallelOptions parallel)
    {
        (double mean, double median) = DiagonalRatios(stiffness, mass);
        Scale = Math.Min(mean, median);
        Shift = ShiftShare * Scale;
        (CholeskyAnalysis? analysis, SymmetricMatrix? shifted) = (null, null);
        Action[] tasks =
        [
            () => analysis = CholeskyAnalysis.Of(stiffness, parallel),
            () => Fill(shifted = new SymmetricMatrix(stiffness.Pattern)),
        ];
        Workers.For(tasks.Length, parallel, task => tasks[task]());
        for (int attempt = 1; factor is null; attempt++)
        {
            try
            {
                factor = analysis!.Factor(shifted!, parallel);
            }
            catch (NotPositiveDefiniteException) when (attempt < MostShifts)
            {
                Shift = Math.Max(ShiftGrowth * Shift, ShiftShare * mean);
                shifted!.Clear();
                Fill(shifted);
            }
        }

        Operator = new FactoredPencil(factor, mass);

        void Fill(SymmetricMatrix zero)
        {
            zero.AddScaled(1, stiffness);
            zero.AddScaled(Shift, mass);
        }
    }

    public FactoredPencil Operator { get; }

    /// <summary>The eigenvalue of a typical unknown that moves alone.</summary>
    public double Scale { get; }

    public double Shift { get; }

    public void Dispose() => factor.Dispose();

    /// <summary>
    /// A few very stiff springs spoil the mean of K_ii / M_ii, and a large weightless part its median.
    /// </summary>
    private static (double Mean, double Median) DiagonalRatios(SymmetricMatrix stiffness, SymmetricMatrix mass)
    {
        (double[] ratios, int count) = (new double[mass.Size], 0);
        (double stiffnessSum, double massSum) = (0, 0);
        for (int i = 0; i < mass.Size; i++)
        {
            (stiffnessSum, massSum) = (stiffnessSum + stiffness.Diagonal(i), massSum + mass.Diagonal(i));
            if (stiffness.Diagonal(i) > 0 && mass.Diagonal(i) > 0)
            {
                ratios[count++] = stiffness.Diagonal(i) / mass.Diagonal(i);
            }
        }

        // Where nothing that has mass has stiffness, every eigenvalue is zero and any shift serves.
        Array.Sort(ratios, 0, count);
        return count > 0 ? (stiffnessSum / massSum, ratios[(count - 1) / 2]) : (1, 1);
    }
}
