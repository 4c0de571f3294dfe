using FemEngine.Meshing.Meshes;

namespace FemEngine.Meshing.Quality;

/// <summary>
/// The worst of a mesh's cells. Angles, in radians, and lengths are those of the chords between corners. The edge
/// lengths are cheap, and the rest is measured when it is first asked for.
/// </summary>
internal sealed class MeshQuality
{
    private readonly Lazy<Extremes> extremes;

    private MeshQuality(Mesh mesh)
    {
        extremes = new Lazy<Extremes>(() => Measure(mesh));
        foreach (CellBlock block in mesh.Blocks)
        {
            foreach ((int from, int to) in block.Shape.Edges)
            {
                for (int cell = 0; cell < block.CellCount; cell++)
                {
                    ReadOnlySpan<int> nodes = block.Nodes(cell);
                    double length = mesh.Location(nodes[from]).DistanceTo(mesh.Location(nodes[to]));
                    (ShortestEdge, LongestEdge) = (Math.Min(ShortestEdge, length), Math.Max(LongestEdge, length));
                }
            }
        }
    }

    public double ShortestEdge { get; } = double.PositiveInfinity;

    public double LongestEdge { get; }

    public double SmallestAngle => extremes.Value.SmallestAngle;

    public double LargestAngle => extremes.Value.LargestAngle;

    public double SmallestAngleInDegrees => double.RadiansToDegrees(SmallestAngle);

    public double LargestAngleInDegrees => double.RadiansToDegrees(LargestAngle);

    /// <inheritdoc cref="CellGauge.AspectRatio"/>
    public double WorstAspectRatio => extremes.Value.AspectRatio;

    /// <inheritdoc cref="CellGauge.JacobianRatio"/>
    public double LeastJacobianRatio => extremes.Value.JacobianRatio;

    /// <summary>1 for a regular cell, near 0 for a flat one, and not positive for one that folds anywhere.</summary>
    public double LeastScaledJacobian => extremes.Value.ScaledJacobian;

    /// <summary>The number, as files give it, of the cell with the least scaled Jacobian.</summary>
    public int WorstCell => extremes.Value.WorstCell;

    public static MeshQuality Of(Mesh mesh) => new(mesh);

    private static Extremes Measure(Mesh mesh)
    {
        var worst = new Extremes(Math.PI, 0, 1, 1, double.PositiveInfinity, 0);
        foreach ((int index, CellBlock block) in mesh.Blocks.Index())
        {
            var gauge = new CellGauge(mesh, block);
            for (int cell = 0; cell < block.CellCount; cell++)
            {
                gauge.MoveTo(cell);
                (double smallest, double largest) = gauge.Angles();
                double ratio = gauge.JacobianRatio();
                double scaled = ratio > 0 ? gauge.ScaledJacobian() : Math.Min(ratio, gauge.ScaledJacobian());
                worst = new Extremes(
                    Math.Min(worst.SmallestAngle, smallest),
                    Math.Max(worst.LargestAngle, largest),
                    Math.Max(worst.AspectRatio, gauge.AspectRatio()),
                    Math.Min(worst.JacobianRatio, ratio),
                    Math.Min(worst.ScaledJacobian, scaled),
                    scaled < worst.ScaledJacobian ? mesh.CellNumber(new CellId(index, cell)) : worst.WorstCell);
            }
        }

        return worst;
    }

    private readonly record struct Extremes(
        double SmallestAngle,
        double LargestAngle,
        double AspectRatio,
        double JacobianRatio,
        double ScaledJacobian,
        int WorstCell);
}
