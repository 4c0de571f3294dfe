namespace FemEngine.Numerics.Kernels;

/// <summary>The routines of a native CBLAS and LAPACK that a factor needs, on column-major blocks.</summary>
internal sealed unsafe class NativeBlas
{
    private const int ColumnMajor = 102, NoTranspose = 111, Transpose = 112, Lower = 122, NonUnit = 131, Right = 142;

    private readonly delegate* unmanaged<
        int, int, int, int, int, int, double, double*, int, double*, int, double, double*, int, void> dgemm;

    private readonly delegate* unmanaged<
        int, int, int, int, int, int, int, double, double*, int, double*, int, void> dtrsm;

    // Fortran passes the length of a string after the other arguments.
    private readonly delegate* unmanaged<byte*, void*, double*, void*, void*, nuint, void> dpotrf;

    /// <param name="find">Gives the address of one of the library's symbols, or zero.</param>
    /// <exception cref="NotSupportedException">Its message says what is wrong with the library.</exception>
    public NativeBlas(Func<string, nint> find)
    {
        nint Require(string name) => find(name) is not 0 and var address
            ? address
            : throw new NotSupportedException($"it has no {name}; name one library that holds both CBLAS and LAPACK");

        dgemm = (delegate* unmanaged<
            int, int, int, int, int, int, double, double*, int, double*, int, double, double*, int, void>)
            Require("cblas_dgemm");
        dtrsm = (delegate* unmanaged<int, int, int, int, int, int, int, double, double*, int, double*, int, void>)
            Require("cblas_dtrsm");
        dpotrf = (delegate* unmanaged<byte*, void*, double*, void*, void*, nuint, void>)Require("dpotrf_");
        if (HasLongIntegers())
        {
            throw new NotSupportedException("it uses 64-bit integers (ILP64); name its 32-bit build (LP64)");
        }

        // Our own threads call the library side by side, so it must start none.
        foreach (string name in (string[])["openblas_set_num_threads", "MKL_Set_Num_Threads"])
        {
            if (find(name) is not 0 and var setThreads)
            {
                ((delegate* unmanaged<int, void>)setThreads)(1);
            }
        }
    }

    /// <summary>C = A B^T, for blocks without gaps between their columns.</summary>
    public void MultiplyTransposed(
        int rows, int columns, int depth, ReadOnlySpan<double> a, ReadOnlySpan<double> b, Span<double> c)
    {
        fixed (double* left = a, right = b, sums = c)
        {
            dgemm(ColumnMajor, NoTranspose, Transpose, rows, columns, depth,
                1, left, rows, right, columns, 0, sums, rows);
        }
    }

    /// <summary>Overwrites B with the X of X L^T = B.</summary>
    public void DivideByTranspose(int rows, int size, ReadOnlySpan<double> l, int lStride, Span<double> b, int bStride)
    {
        fixed (double* lower = l, sides = b)
        {
            dtrsm(ColumnMajor, Right, Lower, Transpose, NonUnit, rows, size, 1, lower, lStride, sides, bStride);
        }
    }

    /// <summary>Overwrites a lower triangle with its Cholesky factor.</summary>
    /// <returns>How many columns were factored before a pivot that was not positive.</returns>
    public int Factor(int size, Span<double> block, int stride)
    {
        (byte lower, int info) = ((byte)'L', 0);
        fixed (double* first = block)
        {
            dpotrf(&lower, &size, first, &stride, &info, 1);
        }

        return info == 0 ? size : Math.Max(0, info - 1);
    }

    // Both kinds of library read these arguments alike, and only one of them clears all 64 bits of the status.
    private bool HasLongIntegers()
    {
        (byte lower, long one, double entry, long info) = ((byte)'L', 1, 1, -1);
        dpotrf(&lower, &one, &entry, &one, &info, 1);
        return info == 0;
    }
}
