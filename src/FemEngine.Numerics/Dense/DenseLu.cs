namespace FemEngine.Numerics.Dense;

/// <summary>Gaussian elimination with partial pivoting, for small systems that are not symmetric.</summary>
internal static class DenseLu
{
    /// <summary>Overwrites b with the x of A x = b. A singular matrix gives values that are not finite.</summary>
    /// <param name="rows">Those of A, which are overwritten.</param>
    public static void Solve(double[][] rows, Span<double> rightHandSide)
    {
        for (int column = 0; column < rows.Length; column++)
        {
            int pivot = column;
            for (int row = column + 1; row < rows.Length; row++)
            {
                pivot = Math.Abs(rows[row][column]) > Math.Abs(rows[pivot][column]) ? row : pivot;
            }

            (rows[column], rows[pivot]) = (rows[pivot], rows[column]);
            (rightHandSide[column], rightHandSide[pivot]) = (rightHandSide[pivot], rightHandSide[column]);
            for (int row = column + 1; row < rows.Length; row++)
            {
                double factor = -rows[row][column] / rows[column][column];
                Vectors.AddScaled(factor, rows[column].AsSpan(column), rows[row].AsSpan(column));
                rightHandSide[row] += factor * rightHandSide[column];
            }
        }

        for (int row = rows.Length - 1; row >= 0; row--)
        {
            double known = Vectors.Dot(rows[row].AsSpan(row + 1), rightHandSide[(row + 1)..]);
            rightHandSide[row] = (rightHandSide[row] - known) / rows[row][row];
        }
    }
}
