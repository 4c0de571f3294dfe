using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using FemEngine.Numerics.Dense;

namespace FemEngine.Numerics.Eigen;

/// <summary>
/// Long unit vectors at right angles. Products with a block of vectors go slab by slab, so that the block stays in the
/// cache and the sums do not depend on the number of threads.
/// </summary>
internal sealed class OrthonormalBasis(int size, ParallelOptions parallel)
{
    private const int SlabRows = 2048;

    /// <summary>A unit vector that keeps this much of its length in a projection comes out orthogonal.</summary>
    private const double SafeLength = 0.7;

    /// <summary>One that keeps less than this, when it has been projected before, was only round-off.</summary>
    private const double LostLength = 1e-6;

    private readonly List<double[]> vectors = [];
    private readonly Random random = new(1);

    public int Count => vectors.Count;

    private int SlabCount => (size + SlabRows - 1) / SlabRows;

    private ReadOnlySpan<double[]> All => CollectionsMarshal.AsSpan(vectors);

    public double[] this[int index] => vectors[index];

    public void Add(double[][] block) => vectors.AddRange(block);

    /// <summary>Orthonormal vectors at right angles to the basis: as many as are asked for, if there is room.</summary>
    public double[][] RandomBlock(int width) => Complement([.. Enumerable.Range(0, width).Select(_ => RandomVector())]);

    /// <summary>Takes from up to eight vectors their parts along the basis, and returns the sizes of those.</summary>
    public double[][] Project(double[][] block)
    {
        Vector512<double>[] parts = Products(block, [.. vectors]), weights = Array.ConvertAll(parts, part => -part);
        ForEachSlab(block, (slab, rows) =>
        {
            Lanes.AddCombinations(weights, All, slab * SlabRows, rows);
            Lanes.Unpack(rows, block, slab * SlabRows);
        });
        return ByLane(parts, block.Length);
    }

    /// <summary>For each of up to eight vectors, its products with some others.</summary>
    public double[][] Dots(double[][] block, double[][] others) => ByLane(Products(block, others), block.Length);

    /// <summary>
    /// Orthonormal vectors that, with the basis, span a projected block. Random directions make up for any that it
    /// lacks, so there are fewer only when the space is full.
    /// </summary>
    public double[][] Complement(double[][] projected)
    {
        double[][] block = [.. projected.Take(size - Count)];
        Workers.For(block.Length, parallel, j => block[j] = [.. block[j]]);
        Orthonormalise(block, lostLength: 0);
        do
        {
            Project(block);
        }
        while (Orthonormalise(block, LostLength) < SafeLength);
        return block;
    }

    /// <summary>Replaces the vectors from one on by some orthonormal combinations of them.</summary>
    public void Recombine(int first, double[][] combinations)
    {
        Vector512<double>[][] weights = [.. combinations.Chunk(Lanes.Count).Select(block =>
        {
            var rows = new Vector512<double>[Count - first];
            Lanes.Pack(block, 0, rows);
            return rows;
        })];
        double[][][] targets = [.. vectors.GetRange(first, combinations.Length).Chunk(Lanes.Count)];
        Workers.For(
            SlabCount,
            parallel,
            () => Array.ConvertAll(weights, _ => NewSlab()),
            (slab, sums) => Recombine(weights, targets, slab, sums));
        vectors.RemoveRange(first + combinations.Length, Count - first - combinations.Length);
    }

    private static double[][] ByLane(Vector512<double>[] rows, int count)
    {
        double[][] lanes = [.. Enumerable.Range(0, count).Select(_ => new double[rows.Length])];
        Lanes.Unpack(rows, lanes, 0);
        return lanes;
    }

    private Vector512<double>[] NewSlab() => new Vector512<double>[Math.Min(size, SlabRows)];

    private int RowCount(int slab) => Math.Min(SlabRows, size - slab * SlabRows);

    private void ForEachSlab(double[][] block, Action<int, Span<Vector512<double>>> use) =>
        Workers.For(SlabCount, parallel, NewSlab, (slab, workspace) =>
        {
            Span<Vector512<double>> rows = workspace.AsSpan(0, RowCount(slab));
            Lanes.Pack(block, slab * SlabRows, rows);
            use(slab, rows);
        });

    private Vector512<double>[] Products(double[][] block, double[][] others)
    {
        var bySlab = new Vector512<double>[SlabCount][];
        ForEachSlab(block, (slab, rows) =>
            Lanes.Dots(others, slab * SlabRows, rows, bySlab[slab] = new Vector512<double>[others.Length]));
        var sums = new Vector512<double>[others.Length];
        foreach (Vector512<double>[] products in bySlab)
        {
            for (int i = 0; i < sums.Length; i++)
            {
                sums[i] += products[i];
            }
        }

        return sums;
    }

    private void Recombine(Vector512<double>[][] weights, double[][][] targets, int slab, Vector512<double>[][] sums)
    {
        for (int j = 0; j < sums.Length; j++)
        {
            Array.Clear(sums[j]);
            Span<Vector512<double>> rows = sums[j].AsSpan(0, RowCount(slab));
            Lanes.AddCombinations(weights[j], All[^weights[j].Length..], slab * SlabRows, rows);
        }

        for (int j = 0; j < sums.Length; j++)
        {
            Lanes.Unpack(sums[j].AsSpan(0, RowCount(slab)), targets[j], slab * SlabRows);
        }
    }

    /// <summary>Gram-Schmidt within a block. Returns the least length that any vector had left.</summary>
    private double Orthonormalise(double[][] block, double lostLength)
    {
        double least = double.PositiveInfinity;
        for (int j = 0; j < block.Length; j++)
        {
            for (int i = 0; i < j; i++)
            {
                Vectors.AddScaled(-Vectors.Dot(block[i], block[j]), block[i], block[j]);
            }

            double length = Vectors.Length(block[j]);
            if (!double.IsFinite(length))
            {
                throw new NotConvergedException("the eigenproblem holds numbers that are not finite");
            }

            least = Math.Min(least, length);
            block[j] = length > lostLength ? block[j] : RandomVector();
            Vectors.Scale(1 / Vectors.Length(block[j]), block[j]);
        }

        return least;
    }

    private double[] RandomVector()
    {
        var vector = new double[size];
        foreach (ref double entry in vector.AsSpan())
        {
            entry = random.NextDouble() - 0.5;
        }

        return vector;
    }
}
