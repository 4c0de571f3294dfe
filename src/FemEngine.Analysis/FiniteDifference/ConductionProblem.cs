using FemEngine.Meshing.Geometry;

namespace FemEngine.Analysis.FiniteDifference;

/// <summary>A straight piece of a region's boundary, at any slant.</summary>
internal sealed record Wall(string Name, Point2 From, Point2 To, BoundaryCondition Condition)
{
    public double DistanceTo(Point2 point)
    {
        Point2 along = To - From;
        return point.DistanceTo(From + Math.Clamp((point - From).Dot(along) / along.LengthSquared, 0, 1) * along);
    }
}

/// <summary>A polygon of one conductivity. It may have holes.</summary>
/// <param name="Walls">Closed chains that do not cross, in any order and either sense.</param>
internal sealed record ConductingRegion(string Name, IReadOnlyList<Wall> Walls, double Conductivity)
{
    /// <summary>The heat that arises in each unit of volume; none for Laplace's equation.</summary>
    public Func<Point2, double>? Source { get; init; }

    /// <param name="margin">How far outside a point may be.</param>
    public bool Contains(Point2 point, double margin) =>
        Walls.Any(wall => wall.DistanceTo(point) <= margin)
        || Walls.Count(wall => point.RayCrosses(wall.From, wall.To)) % 2 == 1;
}

/// <summary>
/// div(k grad T) + source = 0, in any consistent units. Regions that touch have one temperature where they do.
/// </summary>
/// <param name="IsAxisymmetric">Whether x is a radius about the y axis. If not, the body is one unit deep.</param>
internal sealed record ConductionProblem(IReadOnlyList<ConductingRegion> Regions, bool IsAxisymmetric = false)
{
    public IEnumerable<Wall> Walls => Regions.SelectMany(region => region.Walls);

    public IEnumerable<Point2> Corners => Walls.SelectMany(wall => new[] { wall.From, wall.To });

    /// <summary>Whether any wall fixes the level of the temperatures, and can take heat away.</summary>
    public bool HasSink => Walls.Any(wall => wall.Condition is GivenTemperature or GivenConvection);

    /// <summary>The length out of the plane that a point stands for.</summary>
    public double DepthAt(double x) => IsAxisymmetric ? Math.Tau * x : 1;
}
