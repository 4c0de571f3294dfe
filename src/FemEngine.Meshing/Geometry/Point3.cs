using System.Runtime.CompilerServices;

namespace FemEngine.Meshing.Geometry;

/// <summary>A point or a vector in space.</summary>
internal readonly record struct Point3(double X, double Y, double Z = 0)
{
    public double LengthSquared => X * X + Y * Y + Z * Z;

    public double Length => Math.Sqrt(LengthSquared);

    public Point3 Unit => this / Length;

    public Point2 InPlane => new(X, Y);

    public double this[int axis] => axis == 0 ? X : axis == 1 ? Y : Z;

    public static implicit operator Point3(Point2 point) => new(point.X, point.Y);

    public static Point3 Axis(int axis) => new(axis == 0 ? 1 : 0, axis == 1 ? 1 : 0, axis == 2 ? 1 : 0);

    /// <summary>One node's vector, from an array that holds three values a node.</summary>
    public static Point3 Read(ReadOnlySpan<double> vectors, int node) =>
        new(vectors[3 * node], vectors[3 * node + 1], vectors[3 * node + 2]);

    public static Point3 Min(Point3 a, Point3 b) => new(Math.Min(a.X, b.X), Math.Min(a.Y, b.Y), Math.Min(a.Z, b.Z));

    public static Point3 Max(Point3 a, Point3 b) => new(Math.Max(a.X, b.X), Math.Max(a.Y, b.Y), Math.Max(a.Z, b.Z));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Point3 operator +(Point3 a, Point3 b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Point3 operator -(Point3 a, Point3 b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    public static Point3 operator -(Point3 a) => new(-a.X, -a.Y, -a.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Point3 operator *(double factor, Point3 a) => new(factor * a.X, factor * a.Y, factor * a.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Point3 operator /(Point3 a, double divisor) => new(a.X / divisor, a.Y / divisor, a.Z / divisor);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Dot(Point3 other) => X * other.X + Y * other.Y + Z * other.Z;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Point3 Cross(Point3 other) =>
        new(Y * other.Z - Z * other.Y, Z * other.X - X * other.Z, X * other.Y - Y * other.X);

    public double DistanceTo(Point3 other) => (this - other).Length;

    /// <summary>This vector turned about a unit axis, by the right-hand rule.</summary>
    public Point3 Rotated(Point3 axis, double angle) =>
        Math.Cos(angle) * this + Math.Sin(angle) * axis.Cross(this) + (1 - Math.Cos(angle)) * axis.Dot(this) * axis;

    public void AddTo(Span<double> vectors, int node)
    {
        vectors[3 * node] += X;
        vectors[3 * node + 1] += Y;
        vectors[3 * node + 2] += Z;
    }

    public override string ToString() => FormattableString.Invariant($"({X:G6}, {Y:G6}, {Z:G6})");
}
