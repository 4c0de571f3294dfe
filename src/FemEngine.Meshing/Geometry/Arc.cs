namespace FemEngine.Meshing.Geometry;

/// <summary>A circular arc. Angles are in radians, and a positive sweep runs anticlockwise.</summary>
internal sealed class Arc(Point2 centre, double radius, double startAngle, double sweep) : Curve
{
    public static Arc Circle(Point2 centre, double radius, double startAngle = 0) =>
        new(centre, radius, startAngle, Math.Tau);

    public override Point2 At(double t) => centre + Point2.Polar(radius, startAngle + t * sweep);

    public override Point2 Derivative(double t) => sweep * Point2.Polar(radius, startAngle + t * sweep).Perpendicular;

    public override double[] Probes() => EvenProbes(16);
}
