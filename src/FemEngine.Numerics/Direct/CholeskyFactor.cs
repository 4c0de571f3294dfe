using System.Runtime.CompilerServices;
using FemEngine.Numerics.Kernels;
using FemEngine.Numerics.Sparse;

namespace FemEngine.Numerics.Direct;

/// <summary>
/// A factored matrix A. Threads may solve with it at once. Disposing is optional, and lets the next factor reuse the
/// memory.
/// </summary>
internal sealed class CholeskyFactor(FactorPanels panels) : IDisposable
{
    private const int Batch = Strips.Height;

    private bool disposed;

    public int Size => panels.Layout.Size;

    /// <summary>Overwrites each right-hand side b, laid end to end, with the x of A x = b.</summary>
    public void Solve(Span<double> rightHandSides, int count = 1) =>
        Substitute(rightHandSides, count, forward: true, backward: true);

    /// <summary>The first half of a solve: F y = b, for A = F F^T and F = P^T L P.</summary>
    public void SolveForward(Span<double> rightHandSides, int count = 1) =>
        Substitute(rightHandSides, count, forward: true, backward: false);

    /// <summary>The second half: F^T x = y.</summary>
    public void SolveBackward(Span<double> rightHandSides, int count = 1) =>
        Substitute(rightHandSides, count, forward: false, backward: true);

    /// <summary>
    /// The dense matrix B A^-1 B^T, exactly symmetric. It is quickest when neighbouring rows of B touch neighbouring
    /// unknowns.
    /// </summary>
    public double[] ProjectInverse(SparseMatrix rows, ParallelOptions parallel)
    {
        double[] result = HugePages.Uninitialised(checked(rows.RowCount * rows.RowCount));
        ProjectInverse(rows, parallel, result);
        return result;
    }

    /// <summary>The same, into the start of an array that the caller reuses.</summary>
    public void ProjectInverse(SparseMatrix rows, ParallelOptions parallel, double[] result)
    {
        ObjectDisposedException.ThrowIf(disposed, this);
        ArgumentOutOfRangeException.ThrowIfNotEqual(rows.ColumnCount, Size);
        ArgumentOutOfRangeException.ThrowIfLessThan(result.Length, (long)rows.RowCount * rows.RowCount);
        InverseProjection.Compute(panels, rows, parallel, result);
    }

    public void Dispose()
    {
        disposed = true;
        panels.Dispose();
    }

    private void Substitute(Span<double> rightHandSides, int count, bool forward, bool backward)
    {
        ObjectDisposedException.ThrowIf(disposed, this);
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        ArgumentOutOfRangeException.ThrowIfNotEqual(rightHandSides.Length, (long)Size * count);
        double[] workspace = panels.NewWorkspace();
        for (int first = 0; first < count; first += Batch)
        {
            Span<double> sides = rightHandSides.Slice(first * Size, Math.Min(Batch, count - first) * Size);
            if (forward)
            {
                Forward(sides, workspace);
            }

            if (backward)
            {
                Backward(sides, workspace);
            }

            Array.Clear(workspace);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Forward(Span<double> sides, double[] workspace)
    {
        for (int panel = 0; panel < panels.Layout.Panels.Length; panel++)
        {
            Span<double> own = panels.Own(panel, workspace);
            Add(sides, panel, own);
            panels.Forward(panel, workspace);
            Store(own, panel, sides);
            own.Clear();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Backward(Span<double> sides, double[] workspace)
    {
        for (int panel = panels.Layout.Panels.Length - 1; panel >= 0; panel--)
        {
            Span<double> own = panels.Own(panel, workspace);
            own.Clear();
            Add(sides, panel, own);
            panels.Backward(panel, workspace);
            Store(own, panel, sides);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<int> Unknowns(int panel) =>
        panels.Layout.Unknowns.AsSpan(panels.Layout.Panels[panel].FirstColumn, panels.Layout.Panels[panel].Width);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(ReadOnlySpan<double> sides, int panel, Span<double> own)
    {
        ReadOnlySpan<int> unknowns = Unknowns(panel);
        for (int lane = 0; !sides.IsEmpty; lane++, sides = sides[Size..])
        {
            for (int j = 0; j < unknowns.Length; j++)
            {
                own[j * Batch + lane] += sides[unknowns[j]];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Store(ReadOnlySpan<double> own, int panel, Span<double> sides)
    {
        ReadOnlySpan<int> unknowns = Unknowns(panel);
        for (int lane = 0; !sides.IsEmpty; lane++, sides = sides[Size..])
        {
            for (int j = 0; j < unknowns.Length; j++)
            {
                sides[unknowns[j]] = own[j * Batch + lane];
            }
        }
    }
}
