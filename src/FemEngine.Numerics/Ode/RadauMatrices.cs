using System.Numerics;
using FemEngine.Numerics.Dense;
using FemEngine.Numerics.Direct;
using FemEngine.Numerics.Sparse;

namespace FemEngine.Numerics.Ode;

/// <summary>M, J and the factors of (eigenvalue / h) M - J for Radau's real and complex eigenvalue.</summary>
internal sealed class RadauMatrices
{
    private const int LargestDenseSize = 10_000;

    // Newton's iteration corrects an inexact solve, so keeping the factors sparse matters more than the best pivot.
    private const double PivotThreshold = 1e-6;

    private readonly (int Row, int Column, double Value)[] mass;
    private readonly int[] massPlaces;

    public RadauMatrices(OdeSystem system, int size)
    {
        mass = [.. system.MassMatrix ?? Enumerable.Range(0, size).Select(i => (i, i, 1.0))];
        ColumnPattern pattern = PatternOf(system, size);
        massPlaces = [.. mass.Select(entry => pattern.Find(entry.Row, entry.Column))];
        Jacobian = new JacobianMatrix(pattern);
        Real = pattern.IsFull ? new DenseLuFactor<double>(size) : new SparseLuFactor<double>(pattern, PivotThreshold);
        Pair = pattern.IsFull ? new DenseLuFactor<Complex>(size) : new SparseLuFactor<Complex>(pattern, PivotThreshold);
    }

    public JacobianMatrix Jacobian { get; }

    public LuFactor<double> Real { get; }

    public LuFactor<Complex> Pair { get; }

    /// <returns>False if either matrix is singular.</returns>
    public bool Factor(double step) =>
        Factor(Real, RadauTableau.Real.Eigenvalue.Real / step) && Factor(Pair, RadauTableau.Pair.Eigenvalue / step);

    /// <summary>sum += factor M x.</summary>
    public void AddMassTimes(double factor, double[] x, double[] sum)
    {
        foreach ((int row, int column, double value) in mass)
        {
            sum[row] += factor * value * x[column];
        }
    }

    private bool Factor<T>(LuFactor<T> factor, T shift)
        where T : struct, INumberBase<T>
    {
        for (int entry = 0; entry < factor.Values.Length; entry++)
        {
            factor.Values[entry] = T.CreateTruncating(-Jacobian.Values[entry]);
        }

        for (int entry = 0; entry < mass.Length; entry++)
        {
            factor.Values[massPlaces[entry]] += shift * T.CreateTruncating(mass[entry].Value);
        }

        return factor.Factor();
    }

    private ColumnPattern PatternOf(OdeSystem system, int size)
    {
        (int Row, int Column)[] entries =
            [.. mass.Select(entry => (entry.Row, entry.Column)), .. system.Sparsity ?? []];
        foreach ((int row, int column) in entries)
        {
            if ((uint)row >= size || (uint)column >= size)
            {
                throw new ArgumentException(
                    $"MassMatrix or Sparsity has an entry ({row}, {column}), but indices run from 0 to {size - 1}.");
            }
        }

        if (!mass.All(entry => double.IsFinite(entry.Value)))
        {
            throw new ArgumentException("MassMatrix has an entry that is not finite.");
        }

        return system.Sparsity is not null ? ColumnPattern.Of(size, entries)
            : size <= LargestDenseSize ? ColumnPattern.Full(size)
            : throw new ArgumentException($"More than {LargestDenseSize} equations need a Sparsity pattern.");
    }
}
