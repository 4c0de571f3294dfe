using FemEngine.Meshing.Geometry;

namespace FemEngine.Analysis.FiniteDifference;

/// <summary>The part of a wall that closes one node's box.</summary>
/// <param name="Heat">What a given flux brings.</param>
/// <param name="Film">The conductance to the ambient temperature.</param>
/// <param name="Temperature">The given or the ambient one; NaN if there is neither.</param>
internal sealed record WallPatch(GridWall Wall, int Node, double Area, double Heat, double Film, double Temperature)
{
    public bool IsHeld => Wall.Wall.Condition is GivenTemperature;

    /// <summary>Without the heat that holds a given temperature.</summary>
    public double Inflow(double temperature) => Film > 0 ? Film * (Temperature - temperature) : Heat;
}

/// <summary>Where walls of different given temperatures meet. The flux there has no finite value.</summary>
internal sealed record TemperatureJump(Point2 At, double Lower, double Higher, IReadOnlyList<GridWall> Walls);

/// <summary>The boundary conditions, node by node.</summary>
internal sealed class WallLoads
{
    // A step of less than this share of all the given temperatures' range is no jump.
    private const double LeastJump = 1e-4, RoundOff = 1e-12;

    public WallLoads(CutGrid grid)
    {
        Patches = [.. grid.Walls.SelectMany(wall => wall.Nodes.Select((_, index) => Patch(grid, wall, index)))];
        Held = new double[grid.NodeCount];
        Array.Fill(Held, double.NaN);
        double[] known = [.. Patches.Select(patch => patch.Temperature).Where(double.IsFinite).DefaultIfEmpty()];
        (double lowest, double highest) = (known.Min(), known.Max());
        Reference = (lowest + highest) / 2;
        foreach (IGrouping<int, WallPatch> meeting in Patches.Where(patch => patch.IsHeld).GroupBy(patch => patch.Node))
        {
            (double lower, double higher) = (meeting.Min(at => at.Temperature), meeting.Max(at => at.Temperature));

            // The mean leaves the jump where it is. Either side's value would move it by half a step.
            Held[meeting.Key] = (lower + higher) / 2;
            if (higher - lower > LeastJump * (highest - lowest) + RoundOff * Math.Abs(Reference))
            {
                Jumps.Add(new(grid.Points[meeting.Key], lower, higher, [.. meeting.Select(patch => patch.Wall)]));
            }
        }
    }

    /// <summary>Wall by wall, and in order along each.</summary>
    public List<WallPatch> Patches { get; }

    /// <summary>By node: its given temperature, or NaN.</summary>
    public double[] Held { get; }

    public List<TemperatureJump> Jumps { get; } = [];

    /// <summary>The middle of the given and the ambient temperatures.</summary>
    public double Reference { get; }

    public bool IsFree(int node) => double.IsNaN(Held[node]);

    private static WallPatch Patch(CutGrid grid, GridWall wall, int index)
    {
        (int node, double area, double heat) = (wall.Nodes[index], 0, 0);
        Point2 point = grid.Points[node];
        for (int next = Math.Max(index - 1, 0); next <= Math.Min(index + 1, wall.Nodes.Length - 1); next++)
        {
            Point2 step = grid.Points[wall.Nodes[next]] - point, centre = point + step / 4;
            double half = grid.Problem.DepthAt(centre.X) * step.Length / 2;
            area += half;
            heat += wall.Wall.Condition is GivenFlux flux ? half * flux.At(centre) : 0;
        }

        return wall.Wall.Condition switch
        {
            GivenTemperature given => new(wall, node, area, 0, 0, given.At(point)),
            GivenConvection film => new(wall, node, area, 0, film.Coefficient * area, film.Ambient(point)),
            _ => new(wall, node, area, heat, 0, double.NaN),
        };
    }
}
