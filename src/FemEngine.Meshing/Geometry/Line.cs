namespace FemEngine.Meshing.Geometry;

/// <summary>The straight line between two points.</summary>
internal sealed class Line(Point2 start, Point2 end) : Curve
{
    // Working from the nearer end gives both ends exactly, and keeps a line along an axis exactly on it.
    public override Point2 At(double t) => t <= 0.5 ? start + t * (end - start) : end - (1 - t) * (end - start);

    public override Point2 Derivative(double t) => end - start;

    public override double[] Probes() => [0, 1];
}
