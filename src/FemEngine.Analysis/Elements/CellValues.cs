using FemEngine.Analysis.Model;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Analysis.Elements;

/// <summary>
/// Shape values and gradients at a rule's points, for one plane cell of a block at a time. A workspace for one thread.
/// </summary>
internal sealed class CellValues
{
    private readonly Mesh mesh;
    private readonly CellBlock block;
    private readonly QuadratureRule rule;
    private readonly double[] values;
    private readonly double[] derivatives;
    private readonly Point2[] gradients;
    private readonly Point2[] positions;
    private readonly double[] weights;
    private int cell;

    public CellValues(Mesh mesh, CellBlock block, QuadratureRule rule)
    {
        (this.mesh, this.block, this.rule) = (mesh, block, rule);
        NodeCount = block.Shape.NodeCount;
        values = new double[rule.Count * NodeCount];
        derivatives = new double[2 * values.Length];
        gradients = new Point2[values.Length];
        positions = new Point2[rule.Count];
        weights = new double[rule.Count];
        Interpolation interpolation = ReferenceCell.Of(block.Shape).Interpolation;
        for (int point = 0; point < rule.Count; point++)
        {
            int first = point * NodeCount;
            interpolation.Evaluate(rule.Point(point), values.AsSpan(first), derivatives.AsSpan(2 * first));
        }
    }

    public int NodeCount { get; }

    public int PointCount => weights.Length;

    public ReadOnlySpan<int> Nodes => block.Nodes(cell);

    public ReadOnlySpan<double> Values(int point) => values.AsSpan(point * NodeCount, NodeCount);

    public ReadOnlySpan<Point2> Gradients(int point) => gradients.AsSpan(point * NodeCount, NodeCount);

    public Point2 Position(int point) => positions[point];

    /// <summary>The area that a point stands for.</summary>
    public double Weight(int point) => weights[point];

    public void MoveTo(int newCell)
    {
        cell = newCell;
        ReadOnlySpan<int> nodes = Nodes;

        // Offsets from the first node keep their digits in a tiny cell far from the origin.
        Point2 origin = mesh.Point(nodes[0]);
        Span<Point2> offsets = stackalloc Point2[NodeCount];
        for (int node = 0; node < offsets.Length; node++)
        {
            offsets[node] = mesh.Point(nodes[node]) - origin;
        }

        for (int point = 0; point < weights.Length; point++)
        {
            Map(point, origin, offsets);
        }
    }

    private void Map(int point, Point2 origin, ReadOnlySpan<Point2> offsets)
    {
        int first = point * NodeCount;
        ReadOnlySpan<double> slopes = derivatives.AsSpan(2 * first, 2 * NodeCount);
        Point2 position = default, alongFirst = default, alongSecond = default;
        for (int node = 0; node < offsets.Length; node++)
        {
            position += values[first + node] * offsets[node];
            alongFirst += slopes[2 * node] * offsets[node];
            alongSecond += slopes[2 * node + 1] * offsets[node];
        }

        double jacobian = alongFirst.Cross(alongSecond);
        if (!(jacobian > 0))
        {
            throw new ModelException(
                $"cell {cell} of {block.Name}, at {origin}, is inverted or flat; its nodes must run anticlockwise");
        }

        positions[point] = origin + position;
        weights[point] = rule.Weights[point] * jacobian;
        Point2 firstGradient = -alongSecond.Perpendicular / jacobian;
        Point2 secondGradient = alongFirst.Perpendicular / jacobian;
        for (int node = 0; node < offsets.Length; node++)
        {
            gradients[first + node] = slopes[2 * node] * firstGradient + slopes[2 * node + 1] * secondGradient;
        }
    }
}
