using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Analysis.Elements;

/// <summary>Triangles and tetrahedra, from the barycentric coordinates of their corners.</summary>
internal sealed class SimplexInterpolation(CellShape shape)
    : Interpolation(shape, [default, .. Enumerable.Range(0, shape.Dimension).Select(Point3.Axis)])
{
    /// <summary>A corner's barycentric coordinate, and its gradient.</summary>
    public static (double Value, Point3 Slope) Barycentric(int corner, Point3 point, int dimension)
    {
        Point3 slope = corner > 0 ? Point3.Axis(corner - 1) : new(-1, -1, dimension == 3 ? -1 : 0);
        return ((corner > 0 ? 0 : 1) + slope.Dot(point), slope);
    }

    public override void Evaluate(Point3 point, Span<double> values, Span<Point3> derivatives)
    {
        for (int corner = 0; corner < Shape.CornerCount; corner++)
        {
            (double a, Point3 slope) = Barycentric(corner, point, Shape.Dimension);
            (values[corner], derivatives[corner]) = Shape.IsQuadratic
                ? (a * (2 * a - 1), (4 * a - 1) * slope)
                : (a, slope);
        }

        for (int node = Shape.CornerCount; node < Shape.NodeCount; node++)
        {
            (int from, int to) = Shape.Edges[node - Shape.CornerCount];
            (double a, Point3 slopeA) = Barycentric(from, point, Shape.Dimension);
            (double b, Point3 slopeB) = Barycentric(to, point, Shape.Dimension);
            (values[node], derivatives[node]) = (4 * a * b, 4 * (b * slopeA + a * slopeB));
        }
    }

    public override QuadratureRule Rule(int level) =>
        Shape.Dimension == 2 ? QuadratureRule.Triangle(level) : QuadratureRule.Tetrahedron(level);

    public override double Outside(Point3 point) =>
        -Enumerable.Range(0, Shape.CornerCount).Min(corner => Barycentric(corner, point, Shape.Dimension).Value);
}
