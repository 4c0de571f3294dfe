using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Analysis.Elements;

/// <summary>A cell's position and its derivatives by the three reference coordinates, at one point.</summary>
internal readonly record struct Mapping(Point3 Position, Point3 First, Point3 Second, Point3 Third);

/// <summary>A shape's functions, worked out once at the points of a rule.</summary>
internal sealed class ShapeTable
{
    private readonly double[] values;
    private readonly Point3[] derivatives;

    public ShapeTable(CellShape shape, QuadratureRule rule)
    {
        (Shape, Rule) = (shape, rule);
        (values, derivatives) = (new double[rule.Count * shape.NodeCount], new Point3[rule.Count * shape.NodeCount]);
        for (int point = 0; point < rule.Count; point++)
        {
            int first = point * shape.NodeCount;
            Interpolation.Of(shape).Evaluate(rule.Points[point], values.AsSpan(first), derivatives.AsSpan(first));
        }
    }

    public CellShape Shape { get; }

    public QuadratureRule Rule { get; }

    public ReadOnlySpan<double> Values(int point) => values.AsSpan(point * Shape.NodeCount, Shape.NodeCount);

    public ReadOnlySpan<Point3> Derivatives(int point) => derivatives.AsSpan(point * Shape.NodeCount, Shape.NodeCount);

    public Mapping Map(int point, ReadOnlySpan<Point3> nodes)
    {
        ReadOnlySpan<double> shapes = Values(point);
        ReadOnlySpan<Point3> slopes = Derivatives(point);
        Point3 position = default, first = default, second = default, third = default;
        for (int node = 1; node < nodes.Length; node++)
        {
            // Offsets from the first node keep their digits in a tiny cell far from the origin.
            Point3 offset = nodes[node] - nodes[0];
            position += shapes[node] * offset;
            first += slopes[node].X * offset;
            second += slopes[node].Y * offset;
            third += slopes[node].Z * offset;
        }

        return new Mapping(nodes[0] + position, first, second, Shape.Dimension == 3 ? third : Point3.Axis(2));
    }
}
