using System.Runtime.CompilerServices;
using FemEngine.Numerics.Kernels;
using FemEngine.Numerics.Sparse;

namespace FemEngine.Numerics.Direct;

/// <summary>
/// A factored matrix A. Threads may solve with it at once. Disposing is optional, and lets the next factor reuse the
/// memory.
/// </summary>
/// <param name="threads">Those that share each solve.</param>
internal sealed class CholeskyFactor(FactorPanels panels, ParallelOptions threads) : IDisposable
{
    private const int Batch = Strips.Height;

    private bool disposed;

    public int Size => panels.Layout.Size;

    /// <summary>The column of the factor for each unknown.</summary>
    public int[] ColumnOf => panels.Layout.ColumnOf;

    /// <summary>The same factor, solving under other options. Dispose of only one of the two.</summary>
    public CholeskyFactor Under(ParallelOptions parallel) => new(panels, parallel);

    /// <summary>Overwrites each right-hand side b, laid end to end, with the x of A x = b.</summary>
    public void Solve(Span<double> rightHandSides, int count = 1)
    {
        ObjectDisposedException.ThrowIf(disposed, this);
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        ArgumentOutOfRangeException.ThrowIfNotEqual(rightHandSides.Length, (long)Size * count);
        for (int first = 0; first < count; first += Batch)
        {
            int width = Math.Min(Batch, count - first), lanes = width == 1 ? 1 : Batch;
            Span<double> sides = rightHandSides.Slice(first * Size, width * Size);
            using Substitution substitution = NewSubstitution(lanes);
            Load(sides, width, lanes, substitution.Values);
            substitution.Forward();
            substitution.Backward();
            Store(substitution.Values, width, lanes, sides);
        }
    }

    /// <summary>Each unknown's tree in the elimination forest. Nothing couples the unknowns of two trees.</summary>
    public int[] Trees()
    {
        FactorLayout layout = panels.Layout;
        var roots = new int[layout.Panels.Length];
        for (int panel = roots.Length - 1; panel >= 0; panel--)
        {
            roots[panel] = layout.Parents[panel] == Forest.None ? panel : roots[layout.Parents[panel]];
        }

        return Array.ConvertAll(ColumnOf, column => roots[layout.PanelOf[column]]);
    }

    /// <summary>For taking the two halves of a solve apart.</summary>
    public Substitution NewSubstitution(int lanes)
    {
        ObjectDisposedException.ThrowIf(disposed, this);
        return new Substitution(panels, lanes, threads);
    }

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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Load(ReadOnlySpan<double> sides, int width, int lanes, Span<double> values)
    {
        int[] columnOf = ColumnOf;
        for (int unknown = 0; unknown < columnOf.Length; unknown++)
        {
            for (int lane = 0, place = columnOf[unknown] * lanes; lane < lanes; lane++)
            {
                values[place + lane] = lane < width ? sides[lane * columnOf.Length + unknown] : 0;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Store(ReadOnlySpan<double> values, int width, int lanes, Span<double> sides)
    {
        int[] columnOf = ColumnOf;
        for (int unknown = 0; unknown < columnOf.Length; unknown++)
        {
            for (int lane = 0, place = columnOf[unknown] * lanes; lane < width; lane++)
            {
                sides[lane * columnOf.Length + unknown] = values[place + lane];
            }
        }
    }
}
