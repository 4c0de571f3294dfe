using FemEngine.Numerics.Direct;
using FemEngine.Numerics.Sparse;
using Triple = System.Runtime.Intrinsics.Vector256<double>;

namespace FemEngine.Numerics.Multigrid;

/// <summary>Solves directly with a small matrix of blocks.</summary>
internal sealed class CoarsestSolver : IDisposable
{
    private readonly CholeskyFactor? factor;
    private readonly double[] values;

    /// <exception cref="NotPositiveDefiniteException">A pivot failed.</exception>
    public CoarsestSolver(BlockMatrix matrix)
    {
        values = new double[3 * matrix.Count];
        if (matrix.Count > 0)
        {
            SymmetricMatrix scalars = Expand(matrix.Rows);
            ParallelOptions parallel = matrix.Crew.Parallel;
            factor = CholeskyAnalysis.Of(scalars, parallel).Factor(scalars, parallel);
        }
    }

    public void Solve(Triple[] b, Triple[] x)
    {
        for (int row = 0; row < b.Length; row++)
        {
            (values[3 * row], values[3 * row + 1], values[3 * row + 2]) = (b[row][0], b[row][1], b[row][2]);
        }

        factor?.Solve(values);
        for (int row = 0; row < x.Length; row++)
        {
            x[row] = Block.Of(values, 3 * row);
        }
    }

    public void Dispose() => factor?.Dispose();

    private static int[] Unknowns(int row, int column) => row == column
        ? [3 * row, 3 * row + 1, 3 * row + 2]
        : [3 * row, 3 * row + 1, 3 * row + 2, 3 * column, 3 * column + 1, 3 * column + 2];

    private static SymmetricMatrix Expand(BlockRow[] rows)
    {
        (List<int> starts, List<int> members) = ([0], []);
        for (int row = 0; row < rows.Length; row++)
        {
            foreach (int column in rows[row].Columns)
            {
                members.AddRange(Unknowns(row, column));
                starts.Add(members.Count);
            }
        }

        var matrix = SymmetricMatrix.FromCliques(3 * rows.Length, [.. starts], [.. members]);
        for (int row = 0; row < rows.Length; row++)
        {
            for (int place = 0; place < rows[row].Count; place++)
            {
                int[] unknowns = Unknowns(row, rows[row].Columns[place]);
                matrix.AddBlock(unknowns, Entries(rows[row][place], unknowns.Length));
            }
        }

        return matrix;
    }

    /// <summary>A diagonal block, with a one where it has no unknown; or a coupling and its mirror image.</summary>
    private static double[] Entries(Block block, int size)
    {
        var entries = new double[size * size];
        for (int i = 0; i < 3; i++)
        {
            for (int j = size - 3; j < size; j++)
            {
                double entry = block[i, j % 3];
                entries[i * size + j] = entries[j * size + i] = i == j && entry == 0 ? 1 : entry;
            }
        }

        return entries;
    }
}
