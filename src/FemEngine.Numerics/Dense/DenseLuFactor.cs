using System.Numerics;

namespace FemEngine.Numerics.Dense;

/// <summary>P A = L U in place, choosing each pivot by its size against the rest of its row of A.</summary>
internal sealed class DenseLuFactor<T>(int size) : LuFactor<T>(checked(size * size))
    where T : struct, INumberBase<T>
{
    private readonly int[] swaps = new int[size];
    private readonly double[] rowSizes = new double[size];
    private readonly T[] inversePivots = new T[size];

    public T Determinant
    {
        get
        {
            T inverse = T.One;
            for (int i = 0; i < size; i++)
            {
                inverse *= swaps[i] == i ? inversePivots[i] : -inversePivots[i];
            }

            return T.One / inverse;
        }
    }

    /// <returns>None if the matrix is singular or not finite.</returns>
    public static DenseLuFactor<T>? Of(T[][] rows)
    {
        var factor = new DenseLuFactor<T>(rows.Length);
        for (int row = 0; row < rows.Length; row++)
        {
            for (int column = 0; column < rows.Length; column++)
            {
                factor.Values[column * rows.Length + row] = rows[row][column];
            }
        }

        return factor.Factor() ? factor : null;
    }

    public Span<T> Column(int column) => Values.AsSpan(column * size, size);

    public override bool Factor()
    {
        MeasureRows();
        for (int step = 0; step < size; step++)
        {
            Span<T> column = Column(step);
            SwapRows(step, swaps[step] = ChoosePivot(column, step));
            if (!double.IsNormal(SizeOf(column[step])))
            {
                return false;
            }

            inversePivots[step] = T.One / column[step];
            Span<T> multipliers = column[(step + 1)..];
            foreach (ref T multiplier in multipliers)
            {
                multiplier *= inversePivots[step];
            }

            for (int later = step + 1; later < size; later++)
            {
                Subtract(Values[later * size + step], multipliers, Column(later)[(step + 1)..]);
            }
        }

        return true;
    }

    public override void Solve(Span<T> rightHandSide)
    {
        for (int i = 0; i < size; i++)
        {
            (rightHandSide[i], rightHandSide[swaps[i]]) = (rightHandSide[swaps[i]], rightHandSide[i]);
        }

        for (int i = 0; i < size; i++)
        {
            Subtract(rightHandSide[i], Column(i)[(i + 1)..], rightHandSide[(i + 1)..]);
        }

        for (int i = size - 1; i >= 0; i--)
        {
            rightHandSide[i] *= inversePivots[i];
            Subtract(rightHandSide[i], Column(i)[..i], rightHandSide);
        }
    }

    /// <summary>Overwrites b with the x of A^T x = b.</summary>
    public void SolveTransposed(Span<T> rightHandSide)
    {
        for (int i = 0; i < size; i++)
        {
            rightHandSide[i] = (rightHandSide[i] - Dot(Column(i)[..i], rightHandSide)) * inversePivots[i];
        }

        for (int i = size - 1; i >= 0; i--)
        {
            rightHandSide[i] -= Dot(Column(i)[(i + 1)..], rightHandSide[(i + 1)..]);
        }

        for (int i = size - 1; i >= 0; i--)
        {
            (rightHandSide[i], rightHandSide[swaps[i]]) = (rightHandSide[swaps[i]], rightHandSide[i]);
        }
    }

    private static T Dot(ReadOnlySpan<T> column, ReadOnlySpan<T> vector)
    {
        T sum = T.Zero;
        for (int i = 0; i < column.Length; i++)
        {
            sum += column[i] * vector[i];
        }

        return sum;
    }

    private static void Subtract(T factor, ReadOnlySpan<T> column, Span<T> from)
    {
        if (T.IsZero(factor))
        {
            return;
        }

        for (int i = 0; i < column.Length; i++)
        {
            from[i] -= factor * column[i];
        }
    }

    private void MeasureRows()
    {
        Array.Clear(rowSizes);
        for (int column = 0; column < size; column++)
        {
            Span<T> entries = Column(column);
            for (int row = 0; row < entries.Length; row++)
            {
                rowSizes[row] += SizeOf(entries[row]);
            }
        }
    }

    private int ChoosePivot(ReadOnlySpan<T> column, int step)
    {
        int best = step;
        for (int row = step + 1; row < column.Length; row++)
        {
            best = SizeOf(column[row]) * rowSizes[best] > SizeOf(column[best]) * rowSizes[row] ? row : best;
        }

        return best;
    }

    private void SwapRows(int first, int second)
    {
        (rowSizes[first], rowSizes[second]) = (rowSizes[second], rowSizes[first]);
        for (int start = 0; first != second && start < Values.Length; start += size)
        {
            (Values[start + first], Values[start + second]) = (Values[start + second], Values[start + first]);
        }
    }
}
