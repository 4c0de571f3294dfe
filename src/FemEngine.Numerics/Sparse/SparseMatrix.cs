namespace FemEngine.Numerics.Sparse;

/// <summary>A general matrix in compressed rows, with sorted columns. Nothing changes it once it is made.</summary>
internal sealed class SparseMatrix(int columnCount, int[] rowStarts, int[] columns, double[] values)
{
    public int RowCount => rowStarts.Length - 1;

    public int ColumnCount => columnCount;

    /// <summary>From dense rows, without their zeros.</summary>
    public static SparseMatrix OfRows(double[][] rows, int columnCount)
    {
        var builder = new SparseMatrixBuilder(columnCount);
        foreach (double[] row in rows)
        {
            for (int column = 0; column < columnCount; column++)
            {
                if (row[column] != 0)
                {
                    builder.Add(column, row[column]);
                }
            }

            builder.EndRow();
        }

        return builder.Build();
    }

    public ReadOnlySpan<int> Columns(int row) => new(columns, rowStarts[row], rowStarts[row + 1] - rowStarts[row]);

    public ReadOnlySpan<double> Values(int row) => new(values, rowStarts[row], rowStarts[row + 1] - rowStarts[row]);

    /// <summary>y = B x.</summary>
    public void Multiply(ReadOnlySpan<double> x, Span<double> y)
    {
        Operands.Check(x, ColumnCount, y, RowCount);
        for (int row = 0; row < y.Length; row++)
        {
            double sum = 0;
            for (int i = rowStarts[row]; i < rowStarts[row + 1]; i++)
            {
                sum += values[i] * x[columns[i]];
            }

            y[row] = sum;
        }
    }

    /// <summary>y += B^T x.</summary>
    public void AddTransposedProduct(ReadOnlySpan<double> x, Span<double> y)
    {
        Operands.Check(x, RowCount, y, ColumnCount);
        for (int row = 0; row < x.Length; row++)
        {
            for (int i = rowStarts[row]; i < rowStarts[row + 1]; i++)
            {
                y[columns[i]] += values[i] * x[row];
            }
        }
    }

    /// <summary>The matrix of the given rows, in the given order.</summary>
    public SparseMatrix SelectRows(ReadOnlySpan<int> rows)
    {
        var starts = new int[rows.Length + 1];
        for (int i = 0; i < rows.Length; i++)
        {
            starts[i + 1] = starts[i] + Columns(rows[i]).Length;
        }

        var selectedColumns = new int[starts[^1]];
        var selectedValues = new double[starts[^1]];
        for (int i = 0; i < rows.Length; i++)
        {
            Columns(rows[i]).CopyTo(selectedColumns.AsSpan(starts[i]));
            Values(rows[i]).CopyTo(selectedValues.AsSpan(starts[i]));
        }

        return new SparseMatrix(columnCount, starts, selectedColumns, selectedValues);
    }

    /// <summary>This matrix with zeros in all other columns.</summary>
    public SparseMatrix Keeping(Predicate<int> column)
    {
        var kept = new SparseMatrixBuilder(columnCount, columns.Length);
        for (int row = 0; row < RowCount; row++)
        {
            for (int i = rowStarts[row]; i < rowStarts[row + 1]; i++)
            {
                if (column(columns[i]))
                {
                    kept.Add(columns[i], values[i]);
                }
            }

            kept.EndRow();
        }

        return kept.Build();
    }
}
