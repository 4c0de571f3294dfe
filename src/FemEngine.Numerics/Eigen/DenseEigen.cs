using System.Numerics;
using System.Runtime.CompilerServices;
using FemEngine.Numerics.Dense;

namespace FemEngine.Numerics.Eigen;

/// <summary>The eigenpairs of a small symmetric matrix, by Householder reduction and the implicit QR method.</summary>
internal static class DenseEigen
{
    private const double RoundOff = 1.2e-16;
    private const int MostSweepsForEach = 60;

    /// <param name="matrix">Its rows, in full. They are overwritten.</param>
    /// <returns>The eigenvalues from the greatest down, and their unit vectors.</returns>
    public static (double[] Values, double[][] Vectors) Of(double[][] matrix)
    {
        int size = matrix.Length;
        var vectors = new double[size][];
        for (int i = 0; i < size; i++)
        {
            vectors[i] = new double[size];
            vectors[i][i] = 1;
        }

        (double[] diagonal, double[] beside) = (new double[size], new double[size]);
        for (int row = 0; row < size; row++)
        {
            diagonal[row] = matrix[row][row];
            beside[row] = row + 1 < size ? Reflect(matrix, row, vectors) : 0;
        }

        Diagonalise(diagonal, beside, vectors);
        int[] order = [.. Enumerable.Range(0, size).OrderByDescending(i => diagonal[i])];
        return (Array.ConvertAll(order, i => diagonal[i]), Array.ConvertAll(order, i => vectors[i]));
    }

    /// <summary>
    /// Applies the H = I - 2 u u^T that leaves a row one entry right of its diagonal, and returns that.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Reflect(double[][] matrix, int row, double[][] vectors)
    {
        int first = row + 1;
        double[] u = matrix[row][first..];
        double entry = -Math.CopySign(Vectors.Length(u), u[0]);
        if (entry == 0)
        {
            return 0;
        }

        u[0] -= entry;
        Vectors.Scale(1 / Vectors.Length(u), u);

        // H A H = A - 2 u w^T - 2 w u^T, with w = A u - (u^T A u) u.
        (double[] w, double[] mixed) = (new double[u.Length], new double[matrix.Length]);
        for (int i = 0; i < u.Length; i++)
        {
            w[i] = Vectors.Dot(matrix[first + i].AsSpan(first), u);
            Vectors.AddScaled(u[i], vectors[first + i], mixed);
        }

        Vectors.AddScaled(-Vectors.Dot(u, w), u, w);
        for (int i = 0; i < u.Length; i++)
        {
            Vectors.AddScaled(-2 * u[i], w, matrix[first + i].AsSpan(first));
            Vectors.AddScaled(-2 * w[i], u, matrix[first + i].AsSpan(first));
            Vectors.AddScaled(-2 * u[i], mixed, vectors[first + i]);
        }

        return entry;
    }

    private static void Diagonalise(double[] diagonal, double[] beside, double[][] vectors)
    {
        double negligible = RoundOff * Math.Max(Vectors.LargestSize(diagonal), Vectors.LargestSize(beside));
        int sweepsLeft = MostSweepsForEach * diagonal.Length;
        for (int last = diagonal.Length - 1; last > 0;)
        {
            int first = last;
            while (first > 0 && !(Math.Abs(beside[first - 1]) <= negligible))
            {
                first--;
            }

            if (first == last)
            {
                last--;
            }
            else if (sweepsLeft-- > 0)
            {
                Sweep(diagonal, beside, first, last, vectors);
            }
            else
            {
                throw new NotConvergedException("the projected eigenproblem holds numbers that are not finite");
            }
        }
    }

    /// <summary>
    /// One QR step with Wilkinson's shift on the tridiagonal (d, e): rotations chase a bulge down it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Sweep(double[] d, double[] e, int first, int last, double[][] vectors)
    {
        double half = (d[last - 1] - d[last]) / 2, corner = e[last - 1];
        double shift = d[last] - corner * (corner / (half + Math.CopySign(double.Hypot(half, corner), half)));
        (double pivot, double bulge) = (d[first] - shift, e[first]);
        for (int i = first; i < last; i++)
        {
            double radius = double.Hypot(pivot, bulge);
            (double cos, double sin) = radius > 0 ? (pivot / radius, bulge / radius) : (1, 0);
            if (i > first)
            {
                e[i - 1] = radius;
            }

            double mixed = sin * (d[i + 1] - d[i]) + 2 * cos * e[i];
            (d[i], d[i + 1], e[i]) = (d[i] + sin * mixed, d[i + 1] - sin * mixed, cos * mixed - e[i]);
            if (i + 1 < last)
            {
                (pivot, bulge, e[i + 1]) = (e[i], sin * e[i + 1], cos * e[i + 1]);
            }

            Rotate(vectors[i], vectors[i + 1], cos, sin);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Rotate(double[] x, double[] y, double cos, double sin)
    {
        int i = 0;
        for (; i + Vector<double>.Count <= x.Length; i += Vector<double>.Count)
        {
            (Vector<double> a, Vector<double> b) = (new(x, i), new(y, i));
            (cos * a + sin * b).CopyTo(x, i);
            (cos * b - sin * a).CopyTo(y, i);
        }

        for (; i < x.Length; i++)
        {
            (x[i], y[i]) = (cos * x[i] + sin * y[i], cos * y[i] - sin * x[i]);
        }
    }
}
