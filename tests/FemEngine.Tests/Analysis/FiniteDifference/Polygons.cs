using FemEngine.Analysis.FiniteDifference;
using FemEngine.Meshing.Geometry;

namespace FemEngine.Tests.Analysis.FiniteDifference;

/// <summary>A known field, and the walls that make it the solution.</summary>
internal sealed record KnownField(Func<Point2, double> At, Func<Point2, Point2> Gradient)
{
    public const double Conductivity = 3, Film = 5;

    /// <param name="kind">temperature, flux or convection.</param>
    /// <param name="from">The wall runs anticlockwise round the material.</param>
    public Wall Wall(string kind, Point2 from, Point2 to)
    {
        double Inflow(Point2 point) => -Conductivity * Gradient(point).Dot((to - from).Unit.Perpendicular);
        return new(kind, from, to, kind switch
        {
            "temperature" => new GivenTemperature(At),
            "flux" => new GivenFlux(Inflow),
            _ => new GivenConvection(Film, point => At(point) + Inflow(point) / Film),
        });
    }

    /// <summary>The first wall has the temperature, so that there is one solution.</summary>
    public ConductingRegion Region(string kind, Point2[] corners) => new("body",
        [.. corners
            .Select((corner, i) => Wall(i == 0 ? "temperature" : kind, corner, corners[(i + 1) % corners.Length]))],
        Conductivity);
}

internal static class Polygons
{
    public static ParallelOptions Serial => new() { MaxDegreeOfParallelism = 1 };

    /// <summary>Its sides are the bottom, the right, the top and the left.</summary>
    public static ConductingRegion Rectangle(
        Point2 low, Point2 high, double conductivity, params BoundaryCondition[] sides)
    {
        Point2[] corners = [low, new(high.X, low.Y), high, new(low.X, high.Y)];
        return new("body", [.. sides.Select((side, i) => new Wall($"{i}", corners[i], corners[(i + 1) % 4], side))],
            conductivity);
    }

    public static GridField Solve(ConductionProblem problem, double spacing, double? ySpacing = null)
    {
        GridAxis Axis(Func<Point2, double> place, double step) =>
            GridAxis.Through(problem.Corners.Select(place), (from, to) => GridAxis.Shares(to - from, step));
        return GridField.Solve(problem, Axis(at => at.X, spacing), Axis(at => at.Y, ySpacing ?? spacing), Serial);
    }

    public static double GreatestError(GridField field, Func<Point2, double> exact) =>
        field.Grid.Points.Zip(field.Temperatures, (point, temperature) => Math.Abs(temperature - exact(point))).Max();

    public static double Inflow(GridField field, int wall) => new HeatBalance(field)[field.Grid.Walls[wall]];
}
