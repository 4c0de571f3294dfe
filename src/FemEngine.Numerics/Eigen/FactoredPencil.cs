using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using FemEngine.Numerics.Direct;
using FemEngine.Numerics.Kernels;
using FemEngine.Numerics.Sparse;

namespace FemEngine.Numerics.Eigen;

/// <summary>The symmetric operator F^-1 M F^-T on y = F^T x, for a factor F = P^T L and any symmetric M.</summary>
internal sealed class FactoredPencil(CholeskyFactor factor, SymmetricMatrix matrix)
{
    private readonly double[][] images = [.. Enumerable.Range(0, Lanes.Count).Select(_ => new double[matrix.Size])];

    /// <returns>Vectors that the next call overwrites.</returns>
    public double[][] Apply(double[][] block)
    {
        using Substitution backward = SolveBackward(block), forward = factor.NewSubstitution(Lanes.Count);
        Lanes.Multiply(matrix, Rows(backward.Values), Rows(forward.Values), factor.ColumnOf);
        forward.Forward();
        Lanes.Unpack(Rows(forward.Values), images.AsSpan(0, block.Length), 0);
        return images[..block.Length];
    }

    /// <summary>Overwrites each y with its x.</summary>
    public void ToShapes(IEnumerable<double[]> vectors)
    {
        using var reordered = new PooledBlocks(matrix.Size * Lanes.Count);
        foreach (double[][] block in vectors.Chunk(Lanes.Count))
        {
            using Substitution backward = SolveBackward(block);
            Span<Vector512<double>> byColumn = Rows(backward.Values), byUnknown = Rows(reordered[0]);
            for (int unknown = 0; unknown < byUnknown.Length; unknown++)
            {
                byUnknown[unknown] = byColumn[factor.ColumnOf[unknown]];
            }

            Lanes.Unpack(byUnknown, block, 0);
        }
    }

    private static Span<Vector512<double>> Rows(Span<double> values) =>
        MemoryMarshal.Cast<double, Vector512<double>>(values);

    private Substitution SolveBackward(double[][] block)
    {
        Substitution substitution = factor.NewSubstitution(Lanes.Count);
        Lanes.Pack(block, 0, Rows(substitution.Values));
        substitution.Backward();
        return substitution;
    }
}
