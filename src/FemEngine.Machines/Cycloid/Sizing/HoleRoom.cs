namespace FemEngine.Machines.Cycloid.Sizing;

/// <summary>The room in a disk for its holes and bore, by proportions of the ring's radius. All are radii.</summary>
internal sealed record HoleRoom(double RingRadius, double RootRadius, double Eccentricity)
{
    /// <summary>The least that is left between a hole and the outline, the bore or the next hole.</summary>
    public double Wall => 0.05 * RingRadius;

    public double LeastPin => 0.06 * RingRadius;

    /// <summary>The journal must at least enclose the axis that it turns about.</summary>
    public double LeastBore => Math.Max(0.18 * RingRadius, 1.5 * Eccentricity);

    /// <summary>Below <see cref="LeastPin"/>, and even negative, if the circle leaves no room.</summary>
    public double PinRadius(double circle, int pins)
    {
        double[] holes =
            [RootRadius - Wall - circle, circle - Wall - LeastBore, circle * Math.Sin(Math.PI / pins) - Wall / 2];
        return Math.Min(holes.Min() - Eccentricity, 0.13 * RingRadius);
    }

    public double BoreRadius(double circle, double pin) => circle - pin - Eccentricity - Wall;

    /// <summary>Negative if a hole breaks through.</summary>
    public double ThinnestWall(double circle, int pins, double pin, double bore)
    {
        double hole = pin + Eccentricity;
        double between = 2 * (circle * Math.Sin(Math.PI / pins) - hole);
        return Math.Min(Math.Min(RootRadius - circle, circle - bore) - hole, between);
    }

    /// <summary>The circles on which the pins fit; there is none if the least is above the most.</summary>
    public (double Least, double Most) Circles(int pins, double pin, double bore)
    {
        double hole = pin + Eccentricity;
        return (Math.Max(bore + Wall + hole, (hole + Wall / 2) / Math.Sin(Math.PI / pins)), RootRadius - Wall - hole);
    }
}
