namespace FemEngine.Meshing.Geometry;

/// <summary>A rectangle with sides along the axes.</summary>
internal readonly record struct Box(Point2 Low, Point2 High)
{
    public static Box Empty => new(new(double.MaxValue, double.MaxValue), new(double.MinValue, double.MinValue));

    public Point2 Centre => 0.5 * (Low + High);

    public Point2 Diagonal => High - Low;

    public static Box Around(Point2 point) => new(point, point);

    public Box Including(Point2 point) => Including(Around(point));

    public Box Including(Box other) => new(
        new(double.MinNative(Low.X, other.Low.X), double.MinNative(Low.Y, other.Low.Y)),
        new(double.MaxNative(High.X, other.High.X), double.MaxNative(High.Y, other.High.Y)));

    public Box Widened(double margin) => new(Low - new Point2(margin, margin), High + new Point2(margin, margin));

    public bool Overlaps(Box other) =>
        Low.X <= other.High.X && other.Low.X <= High.X && Low.Y <= other.High.Y && other.Low.Y <= High.Y;

    /// <summary>Zero for a point inside.</summary>
    public double DistanceTo(Point2 point)
    {
        double x = double.MaxNative(0, double.MaxNative(Low.X - point.X, point.X - High.X));
        double y = double.MaxNative(0, double.MaxNative(Low.Y - point.Y, point.Y - High.Y));
        return Math.Sqrt(x * x + y * y);
    }
}
