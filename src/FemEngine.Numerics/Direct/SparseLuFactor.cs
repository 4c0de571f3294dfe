using System.Numerics;
using System.Runtime.InteropServices;
using CSparse;
using CSparse.Ordering;
using CSparse.Storage;
using FemEngine.Numerics.Dense;
using FemEngine.Numerics.Sparse;

namespace FemEngine.Numerics.Direct;

/// <summary>
/// Left-looking sparse LU in minimum-degree order, with threshold pivoting, in time proportional to its arithmetic.
/// Unlike CSparse's, it keeps its storage, and allocates only when a factor outgrows all earlier ones.
/// </summary>
/// <param name="threshold">The diagonal is the pivot if it is at least this share of the best one.</param>
internal sealed class SparseLuFactor<T>(ColumnPattern pattern, double threshold) : LuFactor<T>(pattern.Rows.Length)
    where T : struct, INumberBase<T>
{
    private const int Unused = -1;

    // Step s eliminates column order[s] with row pivotRows[s]. Both factors keep the row numbers of A.
    private readonly int[] order = MinimumDegree(pattern);
    private readonly int[] pivotRows = new int[pattern.Size];
    private readonly int[] stepOfRow = new int[pattern.Size];
    private readonly T[] inversePivots = new T[pattern.Size];
    private readonly Triangle lower = new(pattern);
    private readonly Triangle upper = new(pattern);

    private readonly T[] work = new T[pattern.Size];
    private readonly double[] rowSizes = new double[pattern.Size];
    private readonly int[] seenInStep = new int[pattern.Size];
    private readonly int[] reached = new int[pattern.Size];
    private readonly (int Row, int Next)[] path = new (int, int)[pattern.Size];

    /// <summary>The entries of both factors, off the diagonal.</summary>
    public int EntryCount => lower.Count + upper.Count;

    public override bool Factor()
    {
        Reset();
        for (int step = 0; step < order.Length; step++)
        {
            ReadOnlySpan<int> rows = Eliminate(step);
            int pivot = ChoosePivot(rows, order[step]);
            if (pivot == Unused || !double.IsNormal(SizeOf(work[pivot])))
            {
                return false;
            }

            (pivotRows[step], inversePivots[step]) = (pivot, T.One / work[pivot]);
            Store(step, rows);
            stepOfRow[pivot] = step;
        }

        return true;
    }

    public override void Solve(Span<T> rightHandSide)
    {
        rightHandSide.CopyTo(work);
        for (int step = 0; step < order.Length; step++)
        {
            lower.Subtract(step, work[pivotRows[step]], work);
        }

        for (int step = order.Length - 1; step >= 0; step--)
        {
            T unknown = rightHandSide[order[step]] = work[pivotRows[step]] * inversePivots[step];
            upper.Subtract(step, unknown, work);
        }
    }

    private static int[] MinimumDegree(ColumnPattern pattern)
    {
        var matrix = new SymbolicColumnStorage(pattern.Size, pattern.Size, pattern.Starts, pattern.Rows, copy: true);
        return AMD.Generate(matrix, ColumnOrdering.MinimumDegreeAtPlusA)[..pattern.Size];
    }

    private void Reset()
    {
        Array.Fill(stepOfRow, Unused);
        Array.Fill(seenInStep, Unused);
        Array.Clear(work);
        Array.Clear(rowSizes);
        lower.Clear();
        upper.Clear();
        for (int entry = 0; entry < Values.Length; entry++)
        {
            rowSizes[pattern.Rows[entry]] += SizeOf(Values[entry]);
        }
    }

    /// <summary>Leaves the step's column, less all earlier steps, in the work vector, and gives its rows.</summary>
    private ReadOnlySpan<int> Eliminate(int step)
    {
        int first = reached.Length;
        for (int entry = pattern.Starts[order[step]]; entry < pattern.Starts[order[step] + 1]; entry++)
        {
            int row = pattern.Rows[entry];
            work[row] = Values[entry];
            first = seenInStep[row] == step ? first : Reach(row, step, first);
        }

        ReadOnlySpan<int> rows = reached.AsSpan(first);
        foreach (int row in rows)
        {
            if (stepOfRow[row] != Unused)
            {
                lower.Subtract(stepOfRow[row], work[row], work);
            }
        }

        return rows;
    }

    /// <summary>
    /// Lists the rows that a row fills in, depth first, so that each stands before all that it changes.
    /// </summary>
    private int Reach(int root, int step, int first)
    {
        (path[0], seenInStep[root]) = ((root, 0), step);
        for (int depth = 0; depth >= 0;)
        {
            (int row, int next) = path[depth];
            ReadOnlySpan<(int Row, T Value)> changed = stepOfRow[row] == Unused ? [] : lower.Column(stepOfRow[row]);
            while (next < changed.Length && seenInStep[changed[next].Row] == step)
            {
                next++;
            }

            if (next == changed.Length)
            {
                reached[--first] = row;
                depth--;
            }
            else
            {
                path[depth].Next = next + 1;
                (path[++depth], seenInStep[changed[next].Row]) = ((changed[next].Row, 0), step);
            }
        }

        return first;
    }

    private int ChoosePivot(ReadOnlySpan<int> rows, int diagonal)
    {
        (int best, double bestSize) = (Unused, 0);
        foreach (int row in rows)
        {
            double size = stepOfRow[row] == Unused ? SizeOf(work[row]) / rowSizes[row] : 0;
            size = row == diagonal ? size / threshold : size;
            (best, bestSize) = size > bestSize ? (row, size) : (best, bestSize);
        }

        return best;
    }

    private void Store(int step, ReadOnlySpan<int> rows)
    {
        foreach (int row in rows)
        {
            if (stepOfRow[row] != Unused)
            {
                upper.Add(row, work[row]);
            }
            else if (row != pivotRows[step])
            {
                lower.Add(row, work[row] * inversePivots[step]);
            }

            work[row] = T.Zero;
        }

        lower.EndColumn(step);
        upper.EndColumn(step);
    }

    private sealed class Triangle(ColumnPattern pattern)
    {
        private readonly int[] starts = new int[pattern.Size + 1];
        private readonly List<(int Row, T Value)> entries = new(3 * pattern.Rows.Length);

        public int Count => entries.Count;

        public void Clear() => entries.Clear();

        public void Add(int row, T value) => entries.Add((row, value));

        public void EndColumn(int step) => starts[step + 1] = entries.Count;

        public ReadOnlySpan<(int Row, T Value)> Column(int step) =>
            CollectionsMarshal.AsSpan(entries)[starts[step]..starts[step + 1]];

        public void Subtract(int step, T factor, T[] from)
        {
            // A solution that dies away along a chain would otherwise drag slow subnormal numbers to its end.
            if (SizeOf(factor) < 1e-300)
            {
                return;
            }

            foreach (ref readonly (int Row, T Value) entry in Column(step))
            {
                from[entry.Row] -= factor * entry.Value;
            }
        }
    }
}
