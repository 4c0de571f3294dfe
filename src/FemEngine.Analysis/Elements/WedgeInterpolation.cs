using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Analysis.Elements;

/// <summary>A triangle swept over z in [-1, 1].</summary>
internal sealed class WedgeInterpolation(CellShape shape)
    : Interpolation(shape, [new(0, 0, -1), new(1, 0, -1), new(0, 1, -1), new(0, 0, 1), new(1, 0, 1), new(0, 1, 1)])
{
    public override void Evaluate(Point3 point, Span<double> values, Span<Point3> derivatives)
    {
        Point3 up = Point3.Axis(2);
        for (int node = 0; node < Shape.NodeCount; node++)
        {
            // a and b are area coordinates, and h rises from 0 at the far end to 1 at the node's own.
            (int from, int to) = node < Shape.CornerCount ? (node, node) : Shape.Edges[node - Shape.CornerCount];
            (double a, Point3 slopeA) = SimplexInterpolation.Barycentric(from % 3, point, 2);
            (double b, Point3 slopeB) = SimplexInterpolation.Barycentric(to % 3, point, 2);
            double end = ReferenceNodes[node].Z;
            (double h, Point3 slopeH) = ((1 + end * point.Z) / 2, end / 2 * up);
            (double linear, Point3 slope) = (a * h, h * slopeA + a * slopeH);
            (values[node], derivatives[node]) = (from == to, Shape.IsQuadratic, end == 0) switch
            {
                (true, false, _) => (linear, slope),
                (true, true, _) =>
                    (linear * (2 * a + 2 * h - 3), (2 * a + 2 * h - 3) * slope + 2 * linear * (slopeA + slopeH)),
                (false, _, false) => (4 * linear * b, 4 * (b * slope + linear * slopeB)),
                (false, _, true) =>
                    (a * (1 - point.Z * point.Z), (1 - point.Z * point.Z) * slopeA - 2 * a * point.Z * up),
            };
        }
    }

    public override QuadratureRule Rule(int level) =>
        QuadratureRule.Triangle(level).Times(QuadratureRule.Gauss(level), 2);

    public override double Outside(Point3 point) =>
        Math.Max(Of(CellShape.Triangle3).Outside(point), (Math.Abs(point.Z) - 1) / 2);
}
