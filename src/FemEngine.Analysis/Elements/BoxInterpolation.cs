using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Analysis.Elements;

/// <summary>
/// Lines, quadrilaterals and hexahedra on [-1, 1]: multilinear, or quadratic of the serendipity family.
/// </summary>
internal sealed class BoxInterpolation(CellShape shape) : Interpolation(shape, Corners(shape.Dimension))
{
    public override void Evaluate(Point3 point, Span<double> values, Span<Point3> derivatives)
    {
        for (int node = 0; node < Shape.NodeCount; node++)
        {
            Point3 at = ReferenceNodes[node];
            ((double x, double dx), (double y, double dy), (double z, double dz)) =
                (Factor(at.X, point.X), Factor(at.Y, point.Y), Factor(at.Z, point.Z));
            (values[node], derivatives[node]) = (x * y * z, new Point3(dx * y * z, x * dy * z, x * y * dz));
            if (Shape.IsQuadratic && node < Shape.CornerCount)
            {
                // This plane is 1 at the corner and passes through the middles of the edges that meet there.
                double plane = at.Dot(point) - Shape.Dimension + 1;
                (values[node], derivatives[node]) =
                    (values[node] * plane, plane * derivatives[node] + values[node] * at);
            }
        }
    }

    public override QuadratureRule Rule(int level) => Enumerable.Range(1, Shape.Dimension - 1)
        .Aggregate(QuadratureRule.Gauss(level), (rule, axis) => rule.Times(QuadratureRule.Gauss(level), axis));

    public override double Outside(Point3 point) =>
        (Math.Max(Math.Abs(point.X), Math.Max(Math.Abs(point.Y), Math.Abs(point.Z))) - 1) / 2;

    // A node at an end of an axis has a linear factor; one in the middle has the bubble, which is 1 on an unused axis.
    private static (double Value, double Slope) Factor(double node, double x) =>
        node == 0 ? (1 - x * x, -2 * x) : ((1 + node * x) / 2, node / 2);

    private static Point3[] Corners(int dimension) => dimension switch
    {
        1 => [new(-1, 0), new(1, 0)],
        2 => [new(-1, -1), new(1, -1), new(1, 1), new(-1, 1)],
        _ => [.. Corners(2).Select(corner => corner with { Z = -1 }), .. Corners(2)
            .Select(corner => corner with { Z = 1 })],
    };
}
