using System.Runtime.Intrinsics;
using FemEngine.Numerics.Dense;

namespace FemEngine.Numerics.Eigen;

/// <summary>
/// Long unit vectors at right angles. Products with a block of vectors go slab by slab, so that the block stays in the
/// cache and the sums do not depend on the number of threads.
/// </summary>
internal sealed class OrthonormalBasis(int size, ParallelOptions parallel)
{
    private const int SlabRows = 512;

    /// <summary>A unit vector that keeps this much of its length in a projection comes out orthogonal.</summary>
    private const double SafeLength = 0.7;

    /// <summary>One that keeps less than this, when it has been projected before, was only round-off.</summary>
    private const double LostLength = 1e-6;

    private readonly List<double[]> vectors = [];
    private readonly Random random = new(1);

    public int Size => size;

    public int Count => vectors.Count;

    private int SlabCount => (size + SlabRows - 1) / SlabRows;

    public double[] this[int index] => vectors[index];

    public void Add(double[][] block) => vectors.AddRange(block);

    /// <summary>Orthonormal vectors at right angles to the basis: as many as are asked for, if there is room.</summary>
    public double[][] RandomBlock(int width) => Complement([.. Enumerable.Range(0, width).Select(_ => RandomVector())]);

    /// <summary>Takes from up to eight vectors their parts along the basis, and returns the sizes of those.</summary>
    public double[][] Project(double[][] block)
    {
        var bySlab = new Vector512<double>[SlabCount][];
        Workers.For(SlabCount, parallel, NewSlab, (slab, rows) => bySlab[slab] = Products(block, slab, rows));
        var parts = new Vector512<double>[Count];
        foreach (Vector512<double>[] products in bySlab)
        {
            for (int i = 0; i < parts.Length; i++)
            {
                parts[i] += products[i];
            }
        }

        Workers.For(SlabCount, parallel, NewSlab, (slab, rows) => Subtract(parts, block, slab, rows));
        double[][] sizes = Array.ConvertAll(block, _ => new double[Count]);
        Lanes.Unpack(parts, sizes, 0);
        return sizes;
    }

    /// <summary>
    /// Orthonormal vectors that, with the basis, span a projected block. Random directions make up for any that it
    /// lacks, so there are fewer only when the space is full.
    /// </summary>
    public double[][] Complement(double[][] projected)
    {
        double[][] block = [.. projected.Take(size - Count).Select(vector => vector.ToArray())];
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

    private Vector512<double>[] NewSlab() => new Vector512<double>[Math.Min(size, SlabRows)];

    private int RowCount(int slab) => Math.Min(SlabRows, size - slab * SlabRows);

    private Vector512<double>[] Products(double[][] block, int slab, Vector512<double>[] workspace)
    {
        Span<Vector512<double>> rows = workspace.AsSpan(0, RowCount(slab));
        Lanes.Pack(block, slab * SlabRows, rows);
        var products = new Vector512<double>[Count];
        for (int i = 0; i < Count; i++)
        {
            products[i] = Lanes.Dot(vectors[i].AsSpan(slab * SlabRows), rows);
        }

        return products;
    }

    private void Subtract(Vector512<double>[] parts, double[][] block, int slab, Vector512<double>[] workspace)
    {
        Span<Vector512<double>> rows = workspace.AsSpan(0, RowCount(slab));
        Lanes.Pack(block, slab * SlabRows, rows);
        AddCombinations(-1, parts, slab, rows);
        Lanes.Unpack(rows, block, slab * SlabRows);
    }

    /// <param name="weights">Of the last vectors of the basis.</param>
    private void AddCombinations(double sign, Vector512<double>[] weights, int slab, Span<Vector512<double>> rows)
    {
        for (int i = 0; i < weights.Length; i++)
        {
            Lanes.AddScaled(sign * weights[i], vectors[Count - weights.Length + i].AsSpan(slab * SlabRows), rows);
        }
    }

    private void Recombine(Vector512<double>[][] weights, double[][][] targets, int slab, Vector512<double>[][] sums)
    {
        for (int j = 0; j < sums.Length; j++)
        {
            Array.Clear(sums[j]);
            AddCombinations(1, weights[j], slab, sums[j].AsSpan(0, RowCount(slab)));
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
