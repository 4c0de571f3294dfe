using System.Numerics;

namespace FemEngine.Numerics.Ode;

/// <summary>
/// The constants of three-stage Radau IIA. The inverse of its matrix A has one real eigenvalue and a complex pair;
/// in their eigenvectors, Newton's 3n equations fall apart into a real and a complex system of n each.
/// </summary>
internal static class RadauTableau
{
    private const double Root6 = 2.449489742783178;

    public const double FirstNode = (4 - Root6) / 10;
    public const double SecondNode = (4 + Root6) / 10;

    public static readonly Mode Real = ModeOf(3 + Math.Cbrt(9) - Math.Cbrt(3));

    public static readonly Mode Pair = ModeOf(
        new Complex(3 + (Math.Cbrt(3) - Math.Cbrt(9)) / 2, Math.Sqrt(3) * (Math.Cbrt(3) + Math.Cbrt(9)) / 2));

    /// <summary>The weights of the stage increments in the difference from the embedded formula of order 3.</summary>
    public static ReadOnlySpan<double> ErrorWeights => [(-13 - 7 * Root6) / 3, (-13 + 7 * Root6) / 3, -1.0 / 3];

    private static ReadOnlySpan<double> Matrix =>
    [
        (88 - 7 * Root6) / 360, (296 - 169 * Root6) / 1800, (-2 + 3 * Root6) / 225,
        (296 + 169 * Root6) / 1800, (88 + 7 * Root6) / 360, (-2 - 3 * Root6) / 225,
        (16 - Root6) / 36, (16 + Root6) / 36, 1.0 / 9,
    ];

    // A null vector of the singular A - I / eigenvalue is the cross product of two of its rows, or columns.
    private static Mode ModeOf(Complex eigenvalue)
    {
        Complex Entry(int row, int column) => Matrix[3 * row + column] - (row == column ? 1 / eigenvalue : 0);
        Triple right = Cross(i => Entry(0, i), i => Entry(1, i));
        Triple left = Cross(i => Entry(i, 0), i => Entry(i, 1));
        Complex product = left.First * right.First + left.Second * right.Second + left.Third * right.Third;
        return new Mode(
            eigenvalue, new Triple(left.First / product, left.Second / product, left.Third / product), right);
    }

    private static Triple Cross(Func<int, Complex> a, Func<int, Complex> b) =>
        new(a(1) * b(2) - a(2) * b(1), a(2) * b(0) - a(0) * b(2), a(0) * b(1) - a(1) * b(0));

    /// <summary>An eigenvalue of the inverse of A, with eigenvectors whose product is 1.</summary>
    public readonly record struct Mode(Complex Eigenvalue, Triple Left, Triple Right);

    /// <summary>One number for each stage.</summary>
    public readonly record struct Triple(Complex First, Complex Second, Complex Third)
    {
        public Complex Dot(double first, double second, double third) => new(
            First.Real * first + Second.Real * second + Third.Real * third,
            First.Imaginary * first + Second.Imaginary * second + Third.Imaginary * third);
    }
}
