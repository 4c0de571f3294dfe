using FemEngine.Analysis.FiniteDifference;
using FemEngine.Meshing.Geometry;

namespace FemEngine.Machines.Seals;

/// <summary>The heat that enters one ring through the walls of one name.</summary>
/// <param name="Inflow">None if it has no finite value, since the wall's temperature jumps.</param>
internal sealed record WallHeat(string Ring, string Wall, BoundaryCondition Condition, double? Inflow);

/// <summary>A seal's temperatures on one grid.</summary>
internal sealed class SealSolution
{
    private const double RoundOff = 1e-9;

    public SealSolution(GridField field)
    {
        Field = field;
        (Lowest, Highest) = (field.Temperatures.Min(), field.Temperatures.Max());
        WallPatch[] face = [.. field.Network.Walls.Patches.Where(patch => IsFace(patch.Wall))];

        // At a lip where the temperature jumps, the face has its own value and not the node's.
        double On(WallPatch patch) => patch.IsHeld ? patch.Temperature : field.Temperatures[patch.Node];
        Face = [.. face.Select(patch => (field.Grid.Points[patch.Node], On(patch))).Distinct()];
        (PeakAt, Peak) = Face.MaxBy(place => place.Temperature);
        (FaceArea, FaceHeat) = (face.Sum(patch => patch.Area), face.Sum(patch => patch.Heat));
        MeanFace = face.Sum(patch => patch.Area * On(patch)) / FaceArea;
    }

    public GridField Field { get; }

    public double Lowest { get; }

    public double Highest { get; }

    /// <summary>What errors are measured against. It is never zero.</summary>
    public double Range => Math.Max(Highest - Lowest, RoundOff * Math.Max(Math.Abs(Highest), 1));

    /// <summary>The nodes of the ring's lands, from the inside out.</summary>
    public IReadOnlyList<(Point2 At, double Temperature)> Face { get; }

    public double Peak { get; }

    public Point2 PeakAt { get; }

    public double MeanFace { get; }

    public double FaceArea { get; }

    /// <summary>What friction or a given flux brings to the lands.</summary>
    public double FaceHeat { get; }

    public IReadOnlyList<TemperatureJump> Jumps => Field.Network.Walls.Jumps;

    /// <summary>
    /// At a point of the seal. On a wall whose temperature is given, it is that; at a jump, the mean.
    /// </summary>
    public double At(Point2 point) =>
        Field.GivenAt(point) is [_, ..] given ? (given.Min() + given.Max()) / 2 : Field.At(point)!.Value;

    /// <summary>Where a line along r meets the grid's lines and the slanted walls, from the inside out.</summary>
    public Point2[] Along(double z)
    {
        CutGrid grid = Field.Grid;
        IEnumerable<double> crossings = grid.Walls
            .Where(wall => wall.IsSlanted && z > grid.Y[wall.Low.Row] && z < grid.Y[wall.High.Row])
            .Select(wall => wall.XAt(z)).Where(r => grid.X.StepAt(r - Field.Margin) == grid.X.StepAt(r + Field.Margin));
        return [.. grid.X.Lines.Concat(crossings).Order().Select(r => new Point2(r, z))
            .Where(at => Field.At(at) is not null)];
    }

    /// <summary>
    /// The mate's side of the lands is left out: the friction heat is counted once. The axis shares its name with a
    /// bare face that follows it, whose condition is the one to give.
    /// </summary>
    public WallHeat[] Heats(HeatBalance balance)
    {
        HashSet<GridWall> singular = [.. Jumps.SelectMany(jump => jump.Walls)];
        return
        [
            .. from wall in Field.Grid.Walls
               where wall.Region == 0 || wall.Wall.Name != SealOutline.Face
               group wall by (wall.Region, wall.Wall.Name) into named
               let ring = Field.Grid.Problem.Regions[named.Key.Region].Name
               let inflow = named.Any(singular.Contains) ? (double?)null : named.Sum(wall => balance[wall])
               select new WallHeat(ring, named.Key.Name, named.Last().Wall.Condition, inflow),
        ];
    }

    private static bool IsFace(GridWall wall) => wall is { Region: 0, Wall.Name: SealOutline.Face };
}
