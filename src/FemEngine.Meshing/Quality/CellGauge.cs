using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Meshing.Quality;

/// <summary>Measures the cells of one block, one at a time.</summary>
internal sealed class CellGauge
{
    private readonly Mesh mesh;
    private readonly CellBlock block;
    private readonly CellShape shape;
    private readonly JacobianSamples samples;
    private readonly Point3[] nodes;

    // Each corner of each face (or of the plane cell itself), with the corners before and after it.
    private readonly (int Before, int Tip, int After)[] angles;

    // The edges that leave each corner, as their far corners and middles, in right-handed order.
    private readonly (int End, int Middle)[][] frames;

    public CellGauge(Mesh mesh, CellBlock block)
    {
        (this.mesh, this.block, shape) = (mesh, block, block.Shape);
        (samples, nodes) = (new JacobianSamples(shape), new Point3[shape.NodeCount]);
        int[][] faces = shape.Dimension == 2
            ? [[.. Enumerable.Range(0, shape.CornerCount)]]
            : [.. Enumerable.Range(0, shape.SideCount).Select(side => shape.Linear.Side(side).ToArray())];
        angles = [.. faces.SelectMany(face => face.Select(
            (corner, i) => (corner, face[(i + 1) % face.Length], face[(i + 2) % face.Length])))];
        frames = [.. Enumerable.Range(0, shape.CornerCount).Select(Frame)];
    }

    /// <summary>The centre of the first cell in a range whose Jacobian is not positive throughout, if any.</summary>
    public static Point3? FindFold(Mesh mesh, CellBlock block, int firstCell, int count)
    {
        var gauge = new CellGauge(mesh, block);
        for (int cell = firstCell; cell < firstCell + count; cell++)
        {
            gauge.MoveTo(cell);
            if (!(gauge.JacobianRatio() > 0))
            {
                return gauge.nodes.Aggregate((sum, node) => sum + node) / gauge.nodes.Length;
            }
        }

        return null;
    }

    public void MoveTo(int cell)
    {
        for (int i = 0; i < nodes.Length; i++)
        {
            nodes[i] = mesh.Location(block.Nodes(cell)[i]);
        }
    }

    /// <summary>The least Jacobian over the greatest: 1 if it is constant, and not positive at a fold.</summary>
    public double JacobianRatio() => shape == CellShape.Triangle6
        ? TriangleQuality.JacobianRatio(
            nodes[0].InPlane, nodes[1].InPlane, nodes[2].InPlane, nodes[3].InPlane, nodes[4].InPlane, nodes[5].InPlane)
        : samples.Ratio(nodes);

    /// <summary>The least volume that the unit tangents at a corner span, over its value in a regular cell.</summary>
    public double ScaledJacobian()
    {
        double least = 1;
        for (int corner = 0; corner < frames.Length; corner++)
        {
            (int, int)[] frame = frames[corner];
            Point3 third = frame.Length == 2 ? Point3.Axis(2) : Tangent(corner, frame[2]);
            double volume = Tangent(corner, frame[0]).Cross(Tangent(corner, frame[1])).Dot(third);
            least = Math.Min(least, double.IsNaN(volume) ? 0 : volume);
        }

        bool isBox = shape.CornerCount == 1 << shape.Dimension;
        return least / (isBox ? 1 : shape.Linear == CellShape.Tetra4 ? Math.Sqrt(0.5) : Math.Sqrt(0.75));
    }

    /// <summary>The longest chord of an edge over the shortest.</summary>
    public double AspectRatio()
    {
        (double shortest, double longest) = (double.MaxValue, 0);
        foreach ((_, int tip, int after) in angles)
        {
            double length = nodes[tip].DistanceTo(nodes[after]);
            (shortest, longest) = (Math.Min(shortest, length), Math.Max(longest, length));
        }

        return shortest > 0 ? longest / shortest : double.PositiveInfinity;
    }

    /// <summary>The extreme angles between neighbouring chords of a face.</summary>
    public (double Smallest, double Largest) Angles()
    {
        (double smallest, double largest) = (Math.PI, 0);
        foreach ((int before, int tip, int after) in angles)
        {
            (Point3 a, Point3 b) = (nodes[before] - nodes[tip], nodes[after] - nodes[tip]);
            double angle = Math.Atan2(a.Cross(b).Length, a.Dot(b));
            (smallest, largest) = (Math.Min(smallest, angle), Math.Max(largest, angle));
        }

        return (smallest, largest);
    }

    private Point3 Tangent(int corner, (int End, int Middle) edge)
    {
        Point3 chord = nodes[edge.End] - nodes[corner];
        return (shape.IsQuadratic ? 4 * (nodes[edge.Middle] - nodes[corner]) - chord : chord).Unit;
    }

    private (int, int)[] Frame(int corner)
    {
        // A face runs anticlockwise from outside, so the third edge points against its normal.
        (int before, _, int after) = angles.First(angle => angle.Tip == corner);
        int[] ends = shape.Dimension == 2
            ? [after, before]
            : [before, after, angles.First(angle => angle.Tip == corner && angle.Before == after).After];
        int EdgeTo(int end) => shape.Edges.Index().First(e => e.Item == (corner, end) || e.Item == (end, corner)).Index;
        return Array.ConvertAll(ends, end => (end, shape.CornerCount + EdgeTo(end)));
    }
}
