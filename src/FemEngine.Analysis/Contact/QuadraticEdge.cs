using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Analysis.Contact;

/// <summary>
/// A three-node side of a plane cell, with the cell on its left: x(s) = middle + s chord/2 + s^2 bow, s in [-1, 1].
/// </summary>
internal sealed class QuadraticEdge : IBoxed
{
    private const int NewtonSteps = 12;
    private const double Settled = 1e-9;

    private readonly Point2 halfChord;
    private readonly Point2 bow;

    public QuadraticEdge(Mesh mesh, Facet facet)
    {
        Block = facet.Block;
        Nodes = mesh.Nodes(facet);
        (Point2 start, Point2 end, Middle) = (mesh.Point(Nodes[0]), mesh.Point(Nodes[1]), mesh.Point(Nodes[2]));
        halfChord = (end - start) / 2;
        bow = ((start - Middle) + (end - Middle)) / 2;
        Length = start.DistanceTo(Middle) + Middle.DistanceTo(end);

        // A parabola lies within the triangle of its ends and the point where their tangents meet.
        Point3 apex = Middle - bow;
        (Low, High) = (Point3.Min(Point3.Min(start, end), apex), Point3.Max(Point3.Max(start, end), apex));
    }

    public int Block { get; }

    /// <summary>The start, the end and the middle.</summary>
    public int[] Nodes { get; }

    public Point2 Middle { get; }

    public Point3 Low { get; }

    public Point3 High { get; }

    /// <summary>The length through the three nodes, a little short of the arc's.</summary>
    public double Length { get; }

    public static double Shape(int node, double s) => node switch
    {
        0 => s * (s - 1) / 2,
        1 => s * (s + 1) / 2,
        _ => 1 - s * s,
    };

    /// <summary>The linear shape function of the start (0) or the end (1).</summary>
    public static double CornerShape(int corner, double s) => (corner == 0 ? 1 - s : 1 + s) / 2;

    public Point2 At(double s) => Middle + s * (halfChord + s * bow);

    public Point2 Tangent(double s) => halfChord + 2 * s * bow;

    public Point2 OutwardNormal(double s) => -Tangent(s).Perpendicular.Unit;

    public Point2 Interpolate(ReadOnlySpan<double> nodalVectors, double s)
    {
        Point2 sum = default;
        for (int i = 0; i < Nodes.Length; i++)
        {
            sum += Shape(i, s) * Point3.Read(nodalVectors, Nodes[i]).InPlane;
        }

        return sum;
    }

    /// <summary>The s whose normal passes through a point.</summary>
    public double Project(Point2 point)
    {
        double s = 0;
        for (int i = 0; i < NewtonSteps; i++)
        {
            (Point2 offset, Point2 tangent) = (point - At(s), Tangent(s));

            // The floor keeps the step finite for a point near the centre of curvature.
            double slope = Math.Max(tangent.LengthSquared - 2 * offset.Dot(bow), 0.1 * tangent.LengthSquared);
            double step = offset.Dot(tangent) / slope;
            s = Math.Clamp(s + step, -1.5, 1.5);
            if (Math.Abs(step) < Settled)
            {
                break;
            }
        }

        return s;
    }

    /// <summary>
    /// Where the edge passes the line through a point and square to a direction; its nearer end if never.
    /// </summary>
    public double Crossing(Point2 point, Point2 direction)
    {
        // The root of a s^2 + b s + c, in the form that holds as the edge straightens and a goes to 0.
        (double a, double b, double c) =
            (bow.Dot(direction), halfChord.Dot(direction), (Middle - point).Dot(direction));
        double root = Math.Sqrt(Math.Max(b * b - 4 * a * c, 0));
        return c == 0 ? 0 : Math.Clamp(-2 * c / (b + Math.CopySign(root, b)), -1, 1);
    }
}
