using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace FemEngine.Numerics.Kernels;

/// <summary>
/// The arithmetic of Cholesky on panels laid out as <see cref="Strips"/>, one virtual call a panel. For speed the
/// kernels trust the sizes and indices that they are given.
/// </summary>
internal abstract class PanelKernels : FactorKernels
{
    public static PanelKernels For(VectorWidth width) => width switch
    {
        VectorWidth.Automatic => For(Widest()),
        VectorWidth.Bits128 => new SimdKernels<Simd128, Vector128<double>>(),
        VectorWidth.Bits256 => new SimdKernels<Simd256, Vector256<double>>(),
        VectorWidth.Bits512 => new SimdKernels<Simd512, Vector512<double>>(),
        _ => throw new ArgumentOutOfRangeException(nameof(width)),
    };

    /// <summary>One panel's part of solving L y = b, for eight right-hand sides.</summary>
    /// <param name="rows">The panel's rows, its own columns first.</param>
    /// <param name="slots">Row r's eight values start at x[8 slots[r]]. A panel's own slots are consecutive.</param>
    public abstract void Forward(
        ReadOnlySpan<double> panel, int width, ReadOnlySpan<int> rows, ReadOnlySpan<int> slots, Span<double> x);

    /// <summary>One panel's part of solving L^T x = y, laid out as for <see cref="Forward"/>.</summary>
    public abstract void Backward(
        ReadOnlySpan<double> panel, int width, ReadOnlySpan<int> rows, ReadOnlySpan<int> slots, Span<double> x);

    /// <summary>As <see cref="Forward"/> for one right-hand side, whose row r is x[slots[r]].</summary>
    public abstract void ForwardOne(
        ReadOnlySpan<double> panel, int width, ReadOnlySpan<int> rows, ReadOnlySpan<int> slots, Span<double> x);

    public abstract void BackwardOne(
        ReadOnlySpan<double> panel, int width, ReadOnlySpan<int> rows, ReadOnlySpan<int> slots, Span<double> x);

    /// <summary>
    /// For whole strips laid end to end, adds strip i times the transpose of strip j to the tile at
    /// sums[64 targets[i] + columnTargets[j]]. The second strips are the first few of the same list.
    /// </summary>
    public abstract void AddProducts(
        ReadOnlySpan<double> strips,
        int depth,
        ReadOnlySpan<int> targets,
        ReadOnlySpan<int> columnTargets,
        Span<double> sums);

    /// <summary>Solves L L^T x = b in place, for a plain column-major L.</summary>
    public abstract void SolveDense(ReadOnlySpan<double> factor, Span<double> x);

    // The runtime calls 512 bits unaccelerated on processors that slow their clock for it. Products still gain there.
    private static VectorWidth Widest() =>
        Avx512F.IsSupported ? VectorWidth.Bits512 : Avx2.IsSupported ? VectorWidth.Bits256 : VectorWidth.Bits128;
}
