namespace FemEngine.Machines.Linkages;

/// <summary>The greatest errors of one order of the continued fraction over a half turn, as shares.</summary>
/// <param name="Stroke">Of the exact stroke at the same angle.</param>
/// <param name="Speed">Of the exact speed at the same angle.</param>
/// <param name="Acceleration">Of the greatest exact acceleration, since the acceleration passes through zero.</param>
internal sealed record FractionErrors(int Order, double Stroke, double Speed, double Acceleration);

/// <summary>
/// A central slider-crank, after Ambartsumyants and Subbotina. With a the crank's angle from the outer dead centre and
/// q = (k sin a)^2, the stroke over the crank is 1 - cos a + w / k, where w = 1 - sqrt(1 - q) = q / (2 - w).
/// Putting that last form into itself n times, from w = 0, gives the continued fraction of order n.
/// </summary>
/// <param name="Ratio">k, the crank over the rod: above 0 and below 1.</param>
internal sealed record SliderCrank(double Ratio)
{
    private const int Samples = 720;

    /// <summary>
    /// The slider-crank in a linkage whose slider's line passes through the crank's pivot, if there is one.
    /// </summary>
    public static SliderCrank? Within(Linkage linkage) => (
        from slide in linkage.Slides
        where slide.Through.Link == linkage.Ground
        from rod in linkage.Links[..^1]
        from bigEnd in rod.Points
        let smallEnd = rod.Find(slide.Point.Name)
        where smallEnd is not null
        from crank in linkage.Links[..^1]
        from pivot in crank.Points
        let pin = crank.Find(bigEnd.Name)
        let bearing = linkage.Links[^1].Find(pivot.Name)
        where crank != rod && pin is not null && bearing is not null
            && Math.Abs(slide.Travel.Direction.Cross(bearing.Place - slide.Through.Place)) < 1e-9 * linkage.Size
        select new SliderCrank(pin.Place.DistanceTo(pivot.Place) / bigEnd.Place.DistanceTo(smallEnd.Place)))
        .FirstOrDefault(found => found.Ratio is > 0 and < 1);

    /// <summary>The stroke over the crank, and its derivatives by the angle.</summary>
    public Kinematics Exact(double angle)
    {
        Kinematics q = SquaredSine(angle);
        double root = Math.Sqrt(1 - q.Position);
        double slope = q.Speed / (2 * root);
        return Stroke(angle, new(q.Position / (1 + root), slope, (q.Acceleration / 2 + slope * slope) / root));
    }

    /// <inheritdoc cref="Exact"/>
    public Kinematics ByFraction(double angle, int order)
    {
        (Kinematics q, Kinematics w) = (SquaredSine(angle), default);
        for (int level = 0; level < order; level++)
        {
            // Differentiate next (2 - w) = q twice.
            double next = q.Position / (2 - w.Position);
            double slope = (q.Speed + next * w.Speed) / (2 - w.Position);
            w = new(next, slope, (q.Acceleration + 2 * slope * w.Speed + next * w.Acceleration) / (2 - w.Position));
        }

        return Stroke(angle, w);
    }

    public FractionErrors Errors(int order) => new(
        order,
        Greatest(angle => ByFraction(angle, order).Position / Exact(angle).Position - 1),
        Greatest(angle => ByFraction(angle, order).Speed / Exact(angle).Speed - 1),
        Greatest(angle => ByFraction(angle, order).Acceleration - Exact(angle).Acceleration)
            / Greatest(angle => Exact(angle).Acceleration));

    // Samples the open half turn, then twice more around the best sample.
    private static double Greatest(Func<double, double> function)
    {
        (double best, double halfWidth) = (Math.PI / 2, Math.PI / 2);
        for (int pass = 0; pass < 3; pass++, halfWidth *= 2.0 / Samples)
        {
            (double from, double spacing) = (best - halfWidth, 2 * halfWidth / Samples);
            best = Enumerable.Range(1, Samples - 1).Select(i => from + i * spacing)
                .MaxBy(angle => Math.Abs(function(angle)));
        }

        return Math.Abs(function(best));
    }

    private Kinematics SquaredSine(double angle) => new(
        Math.Pow(Ratio * Math.Sin(angle), 2), Ratio * Ratio * Math.Sin(2 * angle),
        2 * Ratio * Ratio * Math.Cos(2 * angle));

    private Kinematics Stroke(double angle, Kinematics w) => new(
        2 * Math.Pow(Math.Sin(angle / 2), 2) + w.Position / Ratio,
        Math.Sin(angle) + w.Speed / Ratio,
        Math.Cos(angle) + w.Acceleration / Ratio);
}
