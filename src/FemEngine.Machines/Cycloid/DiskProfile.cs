using FemEngine.Meshing.Geometry;

namespace FemEngine.Machines.Cycloid;

/// <summary>
/// The disk's outline in its own frame. With N pins of radius r on a circle of radius R, and eccentricity e, the pin
/// centres follow R e^(it) - e e^(iNt); the outline is that path moved inward by r.
/// </summary>
internal sealed class DiskProfile(CycloidStage stage)
{
    private readonly int pins = stage.Ring.Count;
    private readonly double circleRadius = stage.OutlineCircleRadius;
    private readonly double pinRadius = stage.OutlinePinRadius;
    private readonly double eccentricity = stage.Disk.Eccentricity;
    private readonly double k = stage.ShorteningFactor;

    public double RootRadius => circleRadius - eccentricity - pinRadius;

    /// <summary>The path's least convex radius of curvature: a pin this large leaves a cusp in the outline.</summary>
    public double UndercutRadius => k > (pins - 2.0) / (2 * pins - 1)
        ? circleRadius * Math.Sqrt(27 * (1 - k * k) * (pins - 1) / Math.Pow(pins + 1, 3))
        : circleRadius * (1 + k) * (1 + k) / (pins * k + 1);

    public Point2 At(double t) =>
        Path(t) - pinRadius * Normal(t).Unit;

    /// <summary>An offset curve runs parallel to its path, slower by the factor 1 - r * curvature.</summary>
    public Point2 Derivative(double t) => (1 - pinRadius * PathCurvature((pins - 1) * t)) * Normal(t).Perpendicular;

    /// <summary>
    /// The outline's curvature, convex when positive, where it meets a pin at that angle from the crank.
    /// </summary>
    public double Curvature(double angleFromCrank)
    {
        double path = PathCurvature(angleFromCrank);
        return path / (1 - pinRadius * path);
    }

    /// <summary>
    /// The parameter, the outward normal and a pin centre's distance outside, at the nearest point of the path.
    /// </summary>
    /// <param name="guess">The parameter at which an exact pin would touch.</param>
    public (double T, Point2 Outward, double Outside) NearestOnPath(Point2 centre, double guess)
    {
        // Beside a sharp root there is a nearest point on each flank.
        double best = guess, pitch = Math.Tau / pins;
        for (int start = -1; start <= 1 && Path(best).DistanceTo(centre) > 1e-12 * circleRadius; start++)
        {
            double t = guess + 0.1 * start * pitch;
            for (int step = 0; step < 12; step++)
            {
                (Point2 offset, Point2 normal) = (centre - Path(t), Normal(t));
                double bend = Math.Max(1 + offset.Dot(normal.Unit) * PathCurvature((pins - 1) * t), 0.2);
                t += Math.Clamp(
                    offset.Dot(normal.Perpendicular) / (bend * normal.LengthSquared), -0.1 * pitch, 0.1 * pitch);
            }

            best = Path(t).DistanceTo(centre) < Path(best).DistanceTo(centre) ? t : best;
        }

        return (best, Normal(best).Unit, (centre - Path(best)).Dot(Normal(best).Unit));
    }

    /// <summary>The parameter of the outline's nearest point, to a hundredth of a lobe.</summary>
    public double NearestOnOutline(Point2 point)
    {
        double nearest = point.Angle, least = double.PositiveInfinity;
        for (double reach = Math.PI / (pins - 1); reach > 0.02 / (pins - 1); reach /= 4)
        {
            double middle = nearest;
            for (int i = -4; i <= 4; i++)
            {
                double t = middle + i * reach / 4, distance = At(t).DistanceTo(point);
                (nearest, least) = distance < least ? (t, distance) : (nearest, least);
            }
        }

        return nearest;
    }

    /// <summary>How far a point lies inside the outline; negative outside.</summary>
    public double Depth(Point2 point)
    {
        // The nearest point is within two lobes of the point's own direction. Each scan narrows the search tenfold.
        double nearest = point.Angle;
        int samples = 400;
        for (double reach = 4 * Math.PI / (pins - 1); reach > 1e-9; reach /= samples / 2.0, samples = 20)
        {
            (double middle, double step) = (nearest, reach / samples);
            nearest = Enumerable.Range(-samples, 2 * samples + 1)
                .Select(i => middle + i * step)
                .MinBy(t => At(t).DistanceTo(point));
        }

        return (At(nearest) - point).Dot(Normal(nearest).Unit);
    }

    // (1 + N K^2 - K (N + 1) cos p) / (R S^1.5), with S = 1 + K^2 - 2 K cos p and p the angle from the crank.
    private double PathCurvature(double angleFromCrank)
    {
        double cos = Math.Cos(angleFromCrank);
        double s = 1 + k * k - 2 * k * cos;
        return (1 + pins * k * k - k * (pins + 1) * cos) / (circleRadius * s * Math.Sqrt(s));
    }

    private Point2 Path(double t) => Point2.Polar(circleRadius, t) - Point2.Polar(eccentricity, pins * t);

    /// <summary>Outward, and as long as the path's derivative.</summary>
    public Point2 Normal(double t) => Point2.Polar(circleRadius, t) - Point2.Polar(eccentricity * pins, pins * t);
}
