using FemEngine.Meshing.Geometry;
using FemEngine.Numerics.Dense;

namespace FemEngine.Machines.Linkages;

/// <summary>
/// Where the links are and how they move. Each has three coordinates, all lengths: the x and y of its centre of mass,
/// and its angle times the linkage's size. The ground's come last and stay zero.
/// </summary>
internal sealed class Pose(Linkage linkage)
{
    private readonly Point2[] axes = [.. linkage.Links.Select(_ => new Point2(1, 0))];
    private readonly Point2[] centres = [.. linkage.Links.Select(link => link.CentreOfMass)];
    private readonly double[] coordinates = new double[3 * linkage.Links.Length];
    private readonly double[] speeds = new double[3 * linkage.Links.Length];
    private readonly double[] accelerations = new double[3 * linkage.Links.Length];

    public double Size { get; } = linkage.Size;

    /// <summary>The number of coordinates, without the ground's.</summary>
    public int Count { get; } = 3 * linkage.Ground;

    public ReadOnlySpan<double> Coordinates => coordinates.AsSpan(0, Count);

    public Span<double> Speeds => speeds.AsSpan(0, Count);

    public Span<double> Accelerations => accelerations.AsSpan(0, Count);

    /// <summary>The size of the numbers in a constraint, and so of its round-off.</summary>
    public double Extent => Size + Vectors.LargestSize(coordinates);

    /// <summary>Room for a force on each coordinate, the ground's included.</summary>
    public double[] NewForces() => new double[coordinates.Length];

    public void Set(ReadOnlySpan<double> values)
    {
        Array.Clear(coordinates);
        Move(1, values);
    }

    public void Move(double factor, ReadOnlySpan<double> change)
    {
        Vectors.AddScaled(factor, change, coordinates.AsSpan(0, Count));
        for (int link = 0; link < axes.Length - 1; link++)
        {
            (double sine, double cosine) = Math.SinCos(Angle(link));
            axes[link] = new Point2(cosine, sine);
        }
    }

    public double Angle(int link) => coordinates[3 * link + 2] / Size;

    public double Spin(int link) => speeds[3 * link + 2] / Size;

    public double SpinRate(int link) => accelerations[3 * link + 2] / Size;

    /// <summary>The greatest angle in a vector of coordinates, or of their rates.</summary>
    public double LargestTurn(ReadOnlySpan<double> values)
    {
        double largest = 0;
        for (int i = 2; i < Count; i += 3)
        {
            largest = Math.Max(largest, Math.Abs(values[i]));
        }

        return largest / Size;
    }

    public Point2 Turned(int link, Point2 vector) => vector.X * axes[link] + vector.Y * axes[link].Perpendicular;

    public Point2 Centre(int link) => Pair(coordinates, link);

    public Point2 CentreVelocity(int link) => Pair(speeds, link);

    public Point2 CentreAcceleration(int link) => Pair(accelerations, link);

    public Point2 PlaceOf(LinkPoint point) => Centre(point.Link) + Arm(point);

    public Point2 VelocityOf(LinkPoint point) =>
        CentreVelocity(point.Link) + Spin(point.Link) * Arm(point).Perpendicular;

    public Point2 Centripetal(LinkPoint point) => -Spin(point.Link) * Spin(point.Link) * Arm(point);

    public Point2 AccelerationOf(LinkPoint point) =>
        CentreAcceleration(point.Link) + SpinRate(point.Link) * Arm(point).Perpendicular + Centripetal(point);

    public void AddForce(LinkPoint point, Point2 force, Span<double> forces)
    {
        forces[3 * point.Link] += force.X;
        forces[3 * point.Link + 1] += force.Y;
        AddTorque(point.Link, Arm(point).Cross(force), forces);
    }

    public void AddTorque(int link, double torque, Span<double> forces) => forces[3 * link + 2] += torque / Size;

    private static Point2 Pair(double[] values, int link) => new(values[3 * link], values[3 * link + 1]);

    private Point2 Arm(LinkPoint point) => Turned(point.Link, point.Place - centres[point.Link]);
}
