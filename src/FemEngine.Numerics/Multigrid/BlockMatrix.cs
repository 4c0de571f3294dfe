using System.Runtime.CompilerServices;
using FemEngine.Numerics.Kernels;
using Triple = System.Runtime.Intrinsics.Vector256<double>;

namespace FemEngine.Numerics.Multigrid;

/// <summary>
/// A symmetric matrix A = L + D + L^T of 3 x 3 blocks. Each operation reads the stored half once, since memory and not
/// arithmetic sets its speed.
/// </summary>
internal sealed class BlockMatrix
{
    private readonly double[] inverses;

    /// <param name="rows">Each holds its block of D, then those of L.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public BlockMatrix(BlockRow[] rows, SweepOrder order, Crew crew)
    {
        (Rows, Order, Crew) = (rows, order, crew);
        inverses = HugePages.Uninitialised(Block.Length * rows.Length + 1);
        for (int row = 0; row < rows.Length; row++)
        {
            rows[row][0].Inverse().Store(inverses, row);
        }
    }

    public BlockRow[] Rows { get; }

    public SweepOrder Order { get; }

    public Crew Crew { get; }

    public int Count => Rows.Length;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Block DiagonalInverse(int row) => Block.Load(inverses, row);

    /// <summary>With the diagonal of A for their variances, and the same at every call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Triple[] RandomForces()
    {
        (Random random, Triple[] forces) = (new(1), new Triple[Count]);
        double Draw(double variance) => Math.Sqrt(12 * variance) * (random.NextDouble() - 0.5);
        for (int row = 0; row < Count; row++)
        {
            Block diagonal = Rows[row][0];
            forces[row] = Block.Of(Draw(diagonal.X[0]), Draw(diagonal.Y[1]), Draw(diagonal.Z[2]));
        }

        return forces;
    }

    /// <summary>y = A x.</summary>
    public void Multiply(Triple[] x, Triple[] y) => Order.Forward(Crew, (start, end) => Multiply(x, y, start, end));

    /// <summary>A forward Gauss-Seidel sweep on A x = b from x = 0, which leaves the residual -L^T x.</summary>
    public void SweepForward(Triple[] b, Triple[] x, Triple[] residual) =>
        Order.Forward(Crew, (start, end) => SweepForward(b, x, residual, start, end));

    /// <summary>A backward sweep from the given x. It overwrites b.</summary>
    public void SweepBackward(Triple[] b, Triple[] x) =>
        Order.Backward(Crew, (start, end) => SweepBackward(b, x, start, end));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Multiply(Triple[] x, Triple[] y, int start, int end)
    {
        for (int i = start; i < end; i++)
        {
            BlockRow row = Rows[i];
            y[i] = row.Times(x, from: 0);
            row.Scatter(x[i], y);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SweepForward(Triple[] b, Triple[] x, Triple[] residual, int start, int end)
    {
        for (int i = start; i < end; i++)
        {
            BlockRow row = Rows[i];
            Triple own = x[i] = DiagonalInverse(i).Mix(b[i] - row.Times(x, from: 1));
            residual[i] = default;
            row.Scatter(-own, residual);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SweepBackward(Triple[] b, Triple[] x, int start, int end)
    {
        for (int i = end - 1; i >= start; i--)
        {
            BlockRow row = Rows[i];
            Triple own = x[i] += DiagonalInverse(i).Mix(b[i] - row.TimesBackwards(x));
            row.Scatter(-own, b);
        }
    }
}
