namespace FemEngine.Numerics.Sparse;

internal static class SparseProduct
{
    public static SparseMatrix Times(this SparseMatrix left, SparseMatrix right)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(right.RowCount, left.ColumnCount);
        var product = new SparseMatrixBuilder(right.ColumnCount);
        for (int row = 0; row < left.RowCount; row++)
        {
            ReadOnlySpan<int> links = left.Columns(row);
            for (int i = 0; i < links.Length; i++)
            {
                ReadOnlySpan<int> columns = right.Columns(links[i]);
                for (int j = 0; j < columns.Length; j++)
                {
                    product.Add(columns[j], left.Values(row)[i] * right.Values(links[i])[j]);
                }
            }

            product.EndRow();
        }

        return product.Build();
    }
}
