using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Triple = System.Runtime.Intrinsics.Vector256<double>;

namespace FemEngine.Numerics.Multigrid;

/// <summary>A 3 x 3 matrix, by rows. A triple holds a row or a node's three values, and then a zero.</summary>
internal readonly record struct Block(Triple X, Triple Y, Triple Z)
{
    /// <summary>How many values a stored block takes. A list of them ends with one spare value.</summary>
    public const int Length = 9;

    public double SumOfSquares => Vector256.Sum(X * X + Y * Y + Z * Z);

    public Block Transposed
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(Of(X[0], Y[0], Z[0]), Of(X[1], Y[1], Z[1]), Of(X[2], Y[2], Z[2]));
    }

    public double this[int row, int column] => (row == 0 ? X : row == 1 ? Y : Z)[column];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Triple Of(double x, double y, double z) => Vector256.Create(x, y, z, 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Triple Of(ReadOnlySpan<double> values, int first) =>
        Of(values[first], values[first + 1], values[first + 2]);

    public static Block Diagonal(Triple d) => new(Of(d[0], 0, 0), Of(0, d[1], 0), Of(0, 0, d[2]));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Block Load(double[] values, int index)
    {
        ref double first = ref MemoryMarshal.GetReference(new ReadOnlySpan<double>(values, Length * index, Length + 1));
        Triple three = Vector256.Create(-1, -1, -1, 0).AsDouble();
        return new(
            Vector256.LoadUnsafe(ref first) & three,
            Vector256.LoadUnsafe(ref first, 3) & three,
            Vector256.LoadUnsafe(ref first, 6) & three);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Block operator +(Block a, Block b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Block operator *(double factor, Block a) => new(factor * a.X, factor * a.Y, factor * a.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Block operator *(Block a, Block b) => new(b.Mix(a.X), b.Mix(a.Y), b.Mix(a.Z));

    /// <summary>Also overwrites the first value of the next block.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(double[] values, int index)
    {
        var place = new Span<double>(values, Length * index, Length + 1);
        X.CopyTo(place);
        Y.CopyTo(place[3..]);
        Z.CopyTo(place[6..]);
    }

    /// <summary>The transpose times x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Triple Mix(Triple x) => Mix(Spread(x), default);

    /// <summary>The same, added to a sum, for an x that is already <see cref="Spread"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Triple Mix(Block x, Triple sum) => Vector256.MultiplyAddEstimate(
        Z, x.Z, Vector256.MultiplyAddEstimate(Y, x.Y, Vector256.MultiplyAddEstimate(X, x.X, sum)));

    /// <summary>Fills each row with one of the three values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Block Spread(Triple x) => new(Vector256.Create(x[0]), Vector256.Create(x[1]), Vector256.Create(x[2]));

    /// <summary>Adds the nine terms of a x, which <see cref="RowSums"/> later totals.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Block PlusTerms(Block a, Triple x) => new(
        Vector256.MultiplyAddEstimate(a.X, x, X),
        Vector256.MultiplyAddEstimate(a.Y, x, Y),
        Vector256.MultiplyAddEstimate(a.Z, x, Z));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Triple RowSums() => Of(Vector256.Sum(X), Vector256.Sum(Y), Vector256.Sum(Z));

    /// <summary>Of a symmetric block. A direction with a zero diagonal is no unknown, and stays zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Block Inverse()
    {
        // The cofactors of the block scaled by s to a unit diagonal, which cannot overflow in any units.
        static double Scale(double diagonal) => diagonal == 0 ? 0 : 1 / Math.Sqrt(diagonal);
        Triple s = Of(Scale(X[0]), Scale(Y[1]), Scale(Z[2]));
        (double xy, double xz, double yz) = (X[1] * s[0] * s[1], X[2] * s[0] * s[2], Y[2] * s[1] * s[2]);
        Triple first = Of(1 - yz * yz, xz * yz - xy, xy * yz - xz);
        Triple second = Of(first[1], 1 - xz * xz, xy * xz - yz), third = Of(first[2], second[2], 1 - xy * xy);
        Triple factors = s / (first[0] + xy * first[1] + xz * first[2]);
        return new(s[0] * factors * first, s[1] * factors * second, s[2] * factors * third);
    }
}
