using System.Runtime.CompilerServices;
using FemEngine.Meshing.Geometry;

namespace FemEngine.Meshing.Predicates;

/// <summary>
/// Geometric tests whose sign is always right. Each is tried in doubles, and again with more digits when the result is
/// within its bound on round-off.
/// </summary>
internal static class Exact
{
    private const double UnitRoundOff = 1.0 / (1L << 53);

    /// <summary>Positive if a, b, c run anticlockwise, negative if clockwise, zero if they are in line.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Orientation(Point2 a, Point2 b, Point2 c)
    {
        double left = (a.X - c.X) * (b.Y - c.Y);
        double right = (a.Y - c.Y) * (b.X - c.X);
        double determinant = left - right;
        return Math.Abs(determinant) >= 4 * UnitRoundOff * (Math.Abs(left) + Math.Abs(right))
            ? determinant
            : ExpandedOrientation(a, b, c);
    }

    /// <summary>Positive if d is inside the circle through anticlockwise a, b, c, and zero if it is on it.</summary>
    public static double InCircle(Point2 a, Point2 b, Point2 c, Point2 d)
    {
        // With d as the origin: |a|^2 (b x c) + |b|^2 (c x a) + |c|^2 (a x b).
        double ax = a.X - d.X, ay = a.Y - d.Y, bx = b.X - d.X, by = b.Y - d.Y, cx = c.X - d.X, cy = c.Y - d.Y;
        double aa = ax * ax + ay * ay, bb = bx * bx + by * by, cc = cx * cx + cy * cy;
        double determinant = aa * (bx * cy - by * cx) + bb * (cx * ay - cy * ax) + cc * (ax * by - ay * bx);
        double magnitude = aa * (Math.Abs(bx * cy) + Math.Abs(by * cx))
            + bb * (Math.Abs(cx * ay) + Math.Abs(cy * ax))
            + cc * (Math.Abs(ax * by) + Math.Abs(ay * bx));
        return Math.Abs(determinant) >= 12 * UnitRoundOff * magnitude
            ? determinant
            : CloseInCircle(a, b, c, d, magnitude);
    }

    private static double ExpandedOrientation(Point2 a, Point2 b, Point2 c)
    {
        var cross = new Expansion(stackalloc double[16]);
        cross.AddProduct(DoubleDouble.Sum(a.X, -c.X), DoubleDouble.Sum(b.Y, -c.Y));
        cross.AddProduct(DoubleDouble.Sum(c.Y, -a.Y), DoubleDouble.Sum(b.X, -c.X));
        return cross.Leading;
    }

    // The nodes of a circular edge land here all the time, and twice the digits nearly always decide.
    private static double CloseInCircle(Point2 a, Point2 b, Point2 c, Point2 d, double magnitude)
    {
        Offset u = new(a, d), v = new(b, d), w = new(c, d);
        double determinant = (Term(u, v, w) + Term(v, w, u) + Term(w, u, v)).High;
        if (Math.Abs(determinant) >= 1024 * UnitRoundOff * UnitRoundOff * magnitude)
        {
            return determinant;
        }

        var sum = new Expansion(stackalloc double[3 * 2 * 16 * 16]);
        AddTerm(ref sum, u, v, w);
        AddTerm(ref sum, v, w, u);
        AddTerm(ref sum, w, u, v);
        return sum.Leading;
    }

    private static DoubleDouble Term(in Offset u, in Offset v, in Offset w) =>
        (u.X * u.X + u.Y * u.Y) * (v.X * w.Y + -v.Y * w.X);

    private static void AddTerm(ref Expansion sum, in Offset u, in Offset v, in Offset w)
    {
        var square = new Expansion(stackalloc double[16]);
        square.AddProduct(u.X, u.X);
        square.AddProduct(u.Y, u.Y);
        var cross = new Expansion(stackalloc double[16]);
        cross.AddProduct(v.X, w.Y);
        cross.AddProduct(-v.Y, w.X);
        sum.AddProduct(square.Parts, cross.Parts);
    }

    /// <summary>The exact difference of two points.</summary>
    private readonly struct Offset(Point2 point, Point2 origin)
    {
        public DoubleDouble X { get; } = DoubleDouble.Sum(point.X, -origin.X);

        public DoubleDouble Y { get; } = DoubleDouble.Sum(point.Y, -origin.Y);
    }
}
