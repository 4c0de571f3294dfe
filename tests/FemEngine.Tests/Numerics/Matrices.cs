using CSparse;
using CSparse.Double.Factorization;
using CSparse.Storage;
using FemEngine.Numerics.Direct;
using FemEngine.Numerics.Kernels;
using FemEngine.Numerics.Sparse;

namespace FemEngine.Tests.Numerics;

/// <summary>Makes matrices for the tests, and solves them with CSparse.</summary>
internal static class Matrices
{
    public static ParallelOptions Threads(int count) => new() { MaxDegreeOfParallelism = count };

    public static double[] RandomValues(int count, int seed)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, count).Select(_ => 2 * random.NextDouble() - 1)];
    }

    public static SymmetricMatrix Pattern(int size, IReadOnlyList<int[]> cliques)
    {
        var starts = new int[cliques.Count + 1];
        for (int clique = 0; clique < cliques.Count; clique++)
        {
            starts[clique + 1] = starts[clique] + cliques[clique].Length;
        }

        return SymmetricMatrix.FromCliques(size, starts, [.. cliques.SelectMany(clique => clique)]);
    }

    /// <summary>Shuffled cliques of nodes that have from one to four unknowns. Some nodes are in none.</summary>
    public static (int Size, int[][] Cliques) RandomCliques(int nodeCount, int seed)
    {
        var random = new Random(seed);
        int size = 0;
        int[][] nodes = [.. Enumerable.Range(0, nodeCount).Select(_ => new int[random.Next(1, 5)])];
        nodes = [.. nodes.Select(node => node.Select(_ => size++).ToArray())];
        var cliques = new int[random.Next(nodeCount + 1)][];
        for (int clique = 0; clique < cliques.Length; clique++)
        {
            cliques[clique] = [.. random.GetItems(nodes, random.Next(6)).SelectMany(node => node).Distinct()];
            random.Shuffle(cliques[clique]);
        }

        return (size, cliques);
    }

    /// <summary>A full symmetric block, positive definite because its diagonal dominates.</summary>
    public static double[] RandomBlock(int size, int seed)
    {
        double[] block = RandomValues(size * size, seed);
        for (int j = 0; j < size; j++)
        {
            block[j * size + j] += size + 1;
            for (int i = 0; i < j; i++)
            {
                block[j * size + i] = block[i * size + j];
            }
        }

        return block;
    }

    public static SymmetricMatrix Definite(int size, int[][] cliques)
    {
        SymmetricMatrix matrix = Pattern(size, cliques);
        foreach ((int seed, int[] clique) in cliques.Concat(Enumerable.Range(0, size).Chunk(1)).Index())
        {
            matrix.AddBlock(clique, RandomBlock(clique.Length, seed));
        }

        return matrix;
    }

    public static CholeskyFactor Factor(
        SymmetricMatrix matrix,
        int threads = 1,
        OrderingMethod ordering = OrderingMethod.Automatic,
        VectorWidth width = VectorWidth.Automatic) =>
        CholeskyAnalysis.Of(matrix, Threads(threads), ordering).Factor(matrix, Threads(threads), width);

    public static double[] Solved(CholeskyFactor factor, double[] sides)
    {
        double[] solution = [.. sides];
        factor.Solve(solution, sides.Length / factor.Size);
        return solution;
    }

    public static SparseCholesky Oracle(SymmetricMatrix matrix, ColumnOrdering ordering)
    {
        var entries = new CoordinateStorage<double>(matrix.Size, matrix.Size, 2 * matrix.Entries.Length);
        for (int column = 0; column < matrix.Size; column++)
        {
            int[] rows = matrix.Rows(column);
            entries.At(column, column, matrix.Diagonal(column));
            for (int i = 1; i < rows.Length; i++)
            {
                entries.At(rows[i], column, matrix.Values(column)[i]);
                entries.At(column, rows[i], matrix.Values(column)[i]);
            }
        }

        return SparseCholesky.Create(CompressedColumnStorage<double>.OfIndexed(entries), ordering);
    }

    public static double[] SolvedByCSparse(SymmetricMatrix matrix, double[] sides)
    {
        SparseCholesky oracle = Oracle(matrix, ColumnOrdering.MinimumDegreeAtPlusA);
        return [.. sides.Chunk(matrix.Size).SelectMany(side =>
        {
            var solution = new double[matrix.Size];
            oracle.Solve(side, solution);
            return solution;
        })];
    }

    /// <summary>Compares within a fraction of the largest expected value.</summary>
    public static void AssertClose(double[] expected, double[] actual, double tolerance)
    {
        Assert.Equal(expected.Length, actual.Length);
        double allowed = tolerance * expected.Select(Math.Abs).DefaultIfEmpty().Max();
        int wrong = Enumerable.Range(0, expected.Length)
            .FirstOrDefault(i => !(Math.Abs(expected[i] - actual[i]) <= allowed), -1);
        if (wrong >= 0)
        {
            Assert.Fail($"Entry {wrong} is {actual[wrong]}, not {expected[wrong]} within {allowed}.");
        }
    }
}
