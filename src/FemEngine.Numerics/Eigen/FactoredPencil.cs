using FemEngine.Numerics.Direct;
using FemEngine.Numerics.Sparse;

namespace FemEngine.Numerics.Eigen;

/// <summary>The symmetric operator F^-1 M F^-T on y = F^T x, for a Cholesky factor F and any symmetric M.</summary>
internal sealed class FactoredPencil(CholeskyFactor factor, SymmetricMatrix matrix, ParallelOptions parallel)
{
    private readonly double[] sides = new double[BlockLanczos.Width * matrix.Size];

    public double[][] Apply(double[][] block)
    {
        double[][] images = Array.ConvertAll(block, vector => new double[vector.Length]);
        SolveBackward(block);
        Workers.For(block.Length, parallel, j => matrix.Multiply(Side(j), images[j]));
        Load(images);
        factor.SolveForward(sides.AsSpan(0, block.Length * matrix.Size), block.Length);
        Store(images);
        return images;
    }

    /// <summary>Overwrites each y with its x.</summary>
    public void ToShapes(IEnumerable<double[]> vectors)
    {
        foreach (double[][] block in vectors.Chunk(BlockLanczos.Width))
        {
            SolveBackward(block);
            Store(block);
        }
    }

    private Span<double> Side(int index) => sides.AsSpan(index * matrix.Size, matrix.Size);

    private void SolveBackward(double[][] block)
    {
        Load(block);
        factor.SolveBackward(sides.AsSpan(0, block.Length * matrix.Size), block.Length);
    }

    private void Load(double[][] block)
    {
        for (int j = 0; j < block.Length; j++)
        {
            block[j].CopyTo(Side(j));
        }
    }

    private void Store(double[][] block)
    {
        for (int j = 0; j < block.Length; j++)
        {
            Side(j).CopyTo(block[j]);
        }
    }
}
