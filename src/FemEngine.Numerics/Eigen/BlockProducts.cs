using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using FemEngine.Numerics.Kernels;
using FemEngine.Numerics.Sparse;

namespace FemEngine.Numerics.Eigen;

/// <summary>Multiplies up to eight vectors at a time by a matrix.</summary>
internal sealed class BlockProducts(int size) : IDisposable
{
    private readonly PooledBlocks workspace = new(size * Lanes.Count, size * Lanes.Count);

    public double[][] Of(SymmetricMatrix matrix, double[][] vectors)
    {
        double[][] products = Array.ConvertAll(vectors, _ => GC.AllocateUninitializedArray<double>(size));
        Lanes.Pack(vectors, 0, Rows(0));
        Lanes.Multiply(matrix, Rows(0), Rows(1));
        Lanes.Unpack(Rows(1), products, 0);
        return products;
    }

    public void Dispose() => workspace.Dispose();

    private Span<Vector512<double>> Rows(int block) => MemoryMarshal.Cast<double, Vector512<double>>(workspace[block]);
}
