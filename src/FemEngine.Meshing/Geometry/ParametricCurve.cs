namespace FemEngine.Meshing.Geometry;

/// <summary>A curve given by a function of t, which is never called outside [0, 1].</summary>
/// <param name="derivative">Found by finite differences when left out.</param>
internal sealed class ParametricCurve(Func<double, Point2> position, Func<double, Point2>? derivative = null) : Curve
{
    private const double Step = 1.0 / (1 << 20);

    public override Point2 At(double t) => position(t);

    public override Point2 Derivative(double t)
    {
        if (derivative is not null)
        {
            return derivative(t);
        }

        // The slope at t of the parabola through three nearby points.
        double middle = Math.Clamp(t, Step, 1 - Step);
        Point2 centre = position(middle);
        Point2 ahead = position(middle + Step) - centre;
        Point2 behind = position(middle - Step) - centre;
        return (0.5 * (ahead - behind) + (t - middle) / Step * (ahead + behind)) / Step;
    }
}
