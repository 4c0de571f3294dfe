using FemEngine.Numerics;
using FemEngine.Numerics.Dense;
using FemEngine.Numerics.Sparse;

namespace FemEngine.Analysis.Constraints;

/// <summary>The null space of sparse rows whose entries are near 1, found in each cluster of linked columns.</summary>
internal static class NullSpace
{
    // The work is dense. A mechanism in a larger cluster is left for the factorisation to find.
    private const int LargestCluster = 1500;

    // Pivots are squares, so a column counts as free when its rows resist it by less than 3e-7.
    private const double Free = 1e-13;

    /// <param name="links">The columns that are to share a cluster whatever the rows say.</param>
    /// <returns>Each cluster that has a null space: its columns, and a basis on all the columns.</returns>
    public static IEnumerable<(List<int> Columns, List<double[]> Basis)> Of(SparseMatrix rows, DisjointSets links)
    {
        for (int row = 0; row < rows.RowCount; row++)
        {
            links.Join(rows.Columns(row));
        }

        ILookup<int, int> rowsOfCluster = Enumerable.Range(0, rows.RowCount).Where(row => rows.Columns(row).Length > 0)
            .ToLookup(row => links.Root(rows.Columns(row)[0]));
        return links.Groups().Where(columns => columns.Count <= LargestCluster)
            .Select(
                columns => (columns, Basis(Gram(rows, rowsOfCluster[columns[0]], columns), columns, rows.ColumnCount)))
            .Where(cluster => cluster.Item2.Count > 0);
    }

    private static double[][] Gram(SparseMatrix rows, IEnumerable<int> members, List<int> columns)
    {
        double[][] gram = [.. columns.Select(_ => new double[columns.Count])];
        var places = new List<int>();
        foreach (int row in members)
        {
            places.Clear();
            foreach (int column in rows.Columns(row))
            {
                places.Add(columns.BinarySearch(column));
            }

            ReadOnlySpan<double> values = rows.Values(row);
            for (int i = 0; i < values.Length; i++)
            {
                for (int j = 0; j < values.Length; j++)
                {
                    gram[places[i]][places[j]] += values[i] * values[j];
                }
            }
        }

        return gram;
    }

    // Gauss-Jordan on the largest diagonal. Each column that is never a pivot gives one null vector.
    private static List<double[]> Basis(double[][] gram, List<int> columns, int length)
    {
        List<int> free = [.. Enumerable.Range(0, gram.Length)], pivots = [];
        double least = Free * Math.Max(1, free.Max(i => gram[i][i]));
        while (free.Count > 0 && free.MaxBy(i => gram[i][i]) is var pivot && gram[pivot][pivot] > least)
        {
            free.Remove(pivot);
            pivots.Add(pivot);
            foreach (double[] row in gram.Where(row => row != gram[pivot] && row[pivot] != 0))
            {
                Vectors.AddScaled(-row[pivot] / gram[pivot][pivot], gram[pivot], row);
            }
        }

        return free.ConvertAll(column =>
        {
            var vector = new double[length];
            vector[columns[column]] = 1;
            pivots.ForEach(pivot => vector[columns[pivot]] = -gram[pivot][column] / gram[pivot][pivot]);
            return vector;
        });
    }
}
