namespace FemEngine.Meshing.Geometry;

/// <summary>A point or a vector in the plane.</summary>
internal readonly record struct Point2(double X, double Y)
{
    public double LengthSquared => X * X + Y * Y;

    public double Length => Math.Sqrt(LengthSquared);

    /// <summary>The direction in radians, anticlockwise from the x axis.</summary>
    public double Angle => Math.Atan2(Y, X);

    public Point2 Unit => this / Length;

    /// <summary>This vector turned a quarter turn anticlockwise.</summary>
    public Point2 Perpendicular => new(-Y, X);

    public static Point2 Polar(double radius, double angle) => new(radius * Math.Cos(angle), radius * Math.Sin(angle));

    public static Point2 operator +(Point2 a, Point2 b) => new(a.X + b.X, a.Y + b.Y);

    public static Point2 operator -(Point2 a, Point2 b) => new(a.X - b.X, a.Y - b.Y);

    public static Point2 operator -(Point2 a) => new(-a.X, -a.Y);

    public static Point2 operator *(double factor, Point2 a) => new(factor * a.X, factor * a.Y);

    public static Point2 operator /(Point2 a, double divisor) => new(a.X / divisor, a.Y / divisor);

    public double Dot(Point2 other) => X * other.X + Y * other.Y;

    public double Cross(Point2 other) => X * other.Y - Y * other.X;

    public double DistanceTo(Point2 other) => (this - other).Length;

    public Point2 Rotated(double angle) => Math.Cos(angle) * this + Math.Sin(angle) * Perpendicular;

    /// <summary>Whether the ray from here along +x crosses a line. A shared end counts once.</summary>
    public bool RayCrosses(Point2 from, Point2 to) =>
        from.Y > Y != to.Y > Y && (to - from).Cross(this - from) > 0 == to.Y > from.Y;

    public override string ToString() => FormattableString.Invariant($"({X:G6}, {Y:G6})");
}
