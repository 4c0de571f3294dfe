namespace FemEngine.Meshing.Geometry;

/// <summary>
/// The points (semiAxisX cos a, semiAxisY sin a) for a from startAngle through sweep, turned by rotation and moved to
/// the centre. Angles are in radians.
/// </summary>
internal sealed class EllipticArc(
    Point2 centre, double semiAxisX, double semiAxisY, double startAngle, double sweep, double rotation = 0) : Curve
{
    private readonly Point2 axisX = Point2.Polar(semiAxisX, rotation);
    private readonly Point2 axisY = Point2.Polar(semiAxisY, rotation).Perpendicular;

    public override Point2 At(double t)
    {
        double angle = startAngle + t * sweep;
        return centre + (Math.Cos(angle) * axisX + Math.Sin(angle) * axisY);
    }

    public override Point2 Derivative(double t)
    {
        double angle = startAngle + t * sweep;
        return sweep * (Math.Cos(angle) * axisY - Math.Sin(angle) * axisX);
    }

    public override double[] Probes() => EvenProbes(32);
}
