using FemEngine.Analysis.FiniteDifference;

namespace FemEngine.Machines.Seals;

/// <summary>The grid of a seal: a line through every corner, and steps of at most the spacing between them.</summary>
internal sealed class SealGrid
{
    // What a spacing that is not given aims at.
    private const int CellsAcrossRing = 40, CellsAcrossGroove = 24, UsualNodes = 400_000;
    private const double UsualGrowth = 1.03;

    private readonly SealDesign design;
    private readonly ConductionProblem problem;
    private readonly double growth;

    public SealGrid(SealDesign design, ConductionProblem problem)
    {
        (this.design, this.problem) = (design, problem);
        RadialSpacing = design.Grid.Radial ?? Usual(ring => ring.Radial, groove => groove.Opening);
        AxialSpacing = design.Grid.Axial ?? Usual(ring => ring.Axial, groove => groove.Depth);

        // The rows that a shallow groove needs would be too many for the whole ring.
        growth = design.Grid.AxialGrowth
            ?? (design.Grid.Axial is null && AxialSpacing < RadialSpacing / 2 ? UsualGrowth : 1);
    }

    public double RadialSpacing { get; }

    public double AxialSpacing { get; }

    /// <summary>No fewer than there are, and found without making them.</summary>
    public double MostNodes =>
        LineCount(Radii, (from, to) => GridAxis.StepCount(to - from, Spacing(from, to)))
        * LineCount(Levels, (from, to) => GridAxis.StepCount(to - from, AxialSpacing, Growth(from, to)));

    private IEnumerable<double> Radii => problem.Corners.Select(corner => corner.X);

    private IEnumerable<double> Levels => problem.Corners.Select(corner => corner.Y);

    public GridAxis Radial() => GridAxis.Through(Radii, (from, to) => GridAxis.Shares(to - from, Spacing(from, to)));

    public GridAxis Axial() => GridAxis.Through(Levels, (from, to) =>
    {
        IEnumerable<double> shares = GridAxis.Shares(to - from, AxialSpacing, Growth(from, to));
        return from == 0 && growth > 1 ? shares.Reverse().Select(share => 1 - share) : shares;
    });

    private static double LineCount(IEnumerable<double> stations, Func<double, double, double> steps)
    {
        double[] sorted = [.. stations.Distinct().Order()];
        return 1 + sorted.Zip(sorted.Skip(1), steps).Sum();
    }

    // A land of one cell would have no node of its own, and a coarser grid would not show what that misses.
    private double Spacing(double from, double to) =>
        problem.Walls.Any(wall => wall.Name == SealOutline.Face && wall.From.X == from)
            ? Math.Min(RadialSpacing, (to - from) / 2)
            : RadialSpacing;

    private double Growth(double from, double to) =>
        from == 0 || (design.Mate is not null && to == design.Height) ? growth : 1;

    // Square cells that suit the smallest feature, or as small as can be afforded. A feature that would then be too
    // small for the grid, such as a groove a few micrometres deep, still gets a few cells in its own direction.
    private double Usual(Func<SealRing, double> ofRing, Func<Groove, double> ofGroove)
    {
        double wanted = design.Rings.Select(ring => Math.Min(ring.Radial, ring.Axial) / CellsAcrossRing)
            .Concat(design.Grooves.Select(groove => groove.LeastSize / CellsAcrossGroove)).Min();
        double affordable = Math.Sqrt(design.Width * design.Height / UsualNodes);
        double needed = design.Rings.Select(ofRing).Concat(design.Grooves.Select(ofGroove)).Min() / 4;
        double spacing = Math.Min(Math.Max(wanted, affordable), needed);
        double decade = Math.Pow(10, Math.Floor(Math.Log10(spacing)));
        return decade * new[] { 1, 1.25, 2, 2.5, 4, 5, 8, 10 }.Last(step => step * decade <= spacing * (1 + 1e-9));
    }
}
