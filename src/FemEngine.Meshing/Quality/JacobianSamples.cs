using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Meshing.Quality;

/// <summary>The gradients of a shape's node weights on a grid that takes in its corners, edges and faces.</summary>
internal sealed class JacobianSamples
{
    private const int Divisions = 4;

    private readonly CellShape shape;

    // A reference cell is a simplex on its first axes, times the interval from 0 to 1 on each of the others.
    private readonly int simplexAxes;
    private readonly Point3[] corners;
    private readonly Point3[][] gradients;

    public JacobianSamples(CellShape shape)
    {
        this.shape = shape;
        bool isBox = shape.CornerCount == 1 << shape.Dimension;
        simplexAxes = isBox ? 0 : shape.Linear == CellShape.Tetra4 ? 3 : 2;
        Point3[] bottom = isBox ? [default, new(1, 0), new(1, 1), new(0, 1)] : [default, new(1, 0), new(0, 1)];
        corners = [.. bottom, .. bottom.Select(corner => corner + Point3.Axis(2))];
        IEnumerable<double> Steps(int axis) =>
            Enumerable.Range(0, axis < shape.Dimension ? Divisions + 1 : 1).Select(i => (double)i / Divisions);
        gradients =
        [
            .. from x in Steps(0)
               from y in Steps(1)
               from z in Steps(2)
               let point = new Point3(x, y, z)
               where SimplexWeight(default, point) >= 0
               select Enumerable.Range(0, shape.NodeCount).Select(node => Gradient(node, point)).ToArray(),
        ];
    }

    /// <summary>The least Jacobian of a cell over the greatest in size.</summary>
    public double Ratio(ReadOnlySpan<Point3> nodes)
    {
        // The cell is its corners' linear map, plus a bubble on each edge times the edge's bow.
        Span<Point3> terms = stackalloc Point3[nodes.Length];
        for (int i = 0; i < nodes.Length; i++)
        {
            (int from, int to) = i < shape.CornerCount ? (0, 0) : shape.Edges[i - shape.CornerCount];
            terms[i] = nodes[i] - 0.5 * (nodes[from] + nodes[to]);
        }

        (double least, double greatest) = (double.MaxValue, double.Epsilon);
        foreach (Point3[] sample in gradients)
        {
            (Point3 u, Point3 v, Point3 w) = (default, default, shape.Dimension == 2 ? Point3.Axis(2) : default);
            for (int i = 0; i < sample.Length; i++)
            {
                (u, v, w) = (u + sample[i].X * terms[i], v + sample[i].Y * terms[i], w + sample[i].Z * terms[i]);
            }

            double jacobian = u.Cross(v).Dot(w);
            (least, greatest) = (Math.Min(least, jacobian), Math.Max(greatest, Math.Abs(jacobian)));
        }

        return least / greatest;
    }

    // Central differences are exact, as no weight is more than quadratic along an axis.
    private Point3 Gradient(int node, Point3 point)
    {
        double Slope(int axis) =>
            (Weight(node, point + Point3.Axis(axis)) - Weight(node, point - Point3.Axis(axis))) / 2;
        return new Point3(Slope(0), Slope(1), Slope(2));
    }

    private double Weight(int node, Point3 point)
    {
        (int from, int to) = node < shape.CornerCount ? (node, node) : shape.Edges[node - shape.CornerCount];
        (Point3 a, Point3 b) = (corners[from], corners[to]);
        bool spansSimplex = Enumerable.Range(0, simplexAxes).Any(axis => a[axis] != b[axis]);
        double weight = SimplexWeight(a, point) * (spansSimplex ? 4 * SimplexWeight(b, point) : 1);
        for (int axis = simplexAxes; axis < shape.Dimension; axis++)
        {
            double t = point[axis];
            weight *= a[axis] != b[axis] ? 4 * t * (1 - t) : a[axis] == 1 ? t : 1 - t;
        }

        return weight;
    }

    private double SimplexWeight(Point3 corner, Point3 point)
    {
        double rest = 1;
        for (int axis = 0; axis < simplexAxes; axis++)
        {
            if (corner[axis] == 1)
            {
                return point[axis];
            }

            rest -= point[axis];
        }

        return rest;
    }
}
