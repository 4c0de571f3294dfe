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

    public int Size => size;

    public int Count => vectors.Count;

    private int SlabCount => (size + SlabRows - 1) / SlabRows;

    public double[] this[int index] => vectors[index];

    public void Add(double[][] block) => vectors.AddRange(block);

    /// <summary>Orthonormal vectors at right angles to the basis: as many as are asked for, if there is room.</summary>
    public double[][] RandomBlock(int width) => Complement([.. Enumerable.Range(0, width).Select(_ => RandomVector())]);

    /// <summary>Takes from each vector of a block its parts along the basis, and returns their sizes.</summary>
    public double[][] Project(double[][] block)
    {
        var bySlab = new double[SlabCount][];
        Workers.For(SlabCount, parallel, slab => bySlab[slab] = Products(block, Rows(slab)));
        double[][] parts = Array.ConvertAll(block, _ => new double[Count]);
        foreach (double[] products in bySlab)
        {
            for (int j = 0; j < block.Length; j++)
            {
                Vectors.AddScaled(1, products.AsSpan(j * Count, Count), parts[j]);
            }
        }

        Workers.For(SlabCount, parallel, slab => AddCombinations(-1, parts, 0, block, Rows(slab)));
        return parts;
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
        Workers.For(
            SlabCount,
            parallel,
            () => Array.ConvertAll(combinations, _ => new double[Math.Min(size, SlabRows)]),
            (slab, sums) => Recombine(first, combinations, Rows(slab), sums));
        vectors.RemoveRange(first + combinations.Length, Count - first - combinations.Length);
    }

    private Range Rows(int slab) => (slab * SlabRows)..Math.Min(size, (slab + 1) * SlabRows);

    private double[] Products(double[][] block, Range rows)
    {
        var products = new double[block.Length * Count];
        for (int i = 0; i < Count; i++)
        {
            for (int j = 0; j < block.Length; j++)
            {
                products[j * Count + i] = Vectors.Dot(vectors[i].AsSpan(rows), block[j].AsSpan(rows));
            }
        }

        return products;
    }

    private void AddCombinations(
        double sign, double[][] weights, int first, double[][] sums, Range rows, Range? to = null)
    {
        for (int i = first; i < Count; i++)
        {
            for (int j = 0; j < sums.Length; j++)
            {
                Vectors.AddScaled(sign * weights[j][i - first], vectors[i].AsSpan(rows), sums[j].AsSpan(to ?? rows));
            }
        }
    }

    private void Recombine(int first, double[][] combinations, Range rows, double[][] sums)
    {
        Range start = ..rows.GetOffsetAndLength(size).Length;
        AddCombinations(1, combinations, first, sums, rows, start);
        for (int j = 0; j < sums.Length; j++)
        {
            sums[j].AsSpan(start).CopyTo(vectors[first + j].AsSpan(rows));
            Array.Clear(sums[j]);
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
