namespace FemEngine.Numerics.Kernels;

/// <summary>The two steps that hold nearly all of a factorisation's arithmetic.</summary>
internal abstract class FactorKernels
{
    /// <summary>
    /// Subtracts a factored panel's share of L L^T, on and below the diagonal: for rows i and j of the panel,
    /// work[rowTargets[i] + columnTargets[j]] -= sum over k of L[i, k] L[j, k].
    /// </summary>
    /// <param name="rowTargets">Whole strips, from <paramref name="firstStrip"/>. Wanted rows ascend.</param>
    /// <param name="columnTargets">One for each row j from <paramref name="firstColumn"/> on.</param>
    public abstract void Update(
        ReadOnlySpan<double> panel,
        int width,
        int firstStrip,
        ReadOnlySpan<int> rowTargets,
        int firstColumn,
        ReadOnlySpan<int> columnTargets,
        Span<double> work);

    /// <summary>Turns fully updated rows into strips of the factor. Those of the diagonal block come first.</summary>
    /// <param name="work">The rows, with columns <paramref name="stride"/> apart. They may be spoilt.</param>
    /// <param name="pivotFloors">For each column, the value that its pivot must exceed.</param>
    /// <returns>The first column whose pivot failed, or -1.</returns>
    public abstract int Eliminate(
        Span<double> work,
        int stride,
        Span<double> panel,
        int width,
        int firstStrip,
        int endStrip,
        ReadOnlySpan<double> pivotFloors);
}
