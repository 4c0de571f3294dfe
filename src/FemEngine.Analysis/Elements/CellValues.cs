using FemEngine.Analysis.Model;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Analysis.Elements;

/// <summary>Shape values and gradients at a rule's points, one cell of a block at a time. For one thread.</summary>
internal sealed class CellValues
{
    private readonly Mesh mesh;
    private readonly int block;
    private readonly CellBlock cells;
    private readonly Section section;
    private readonly ShapeTable table;
    private readonly Point3[] locations;
    private readonly Point3[] gradients;
    private readonly Point3[] positions;
    private readonly double[] volumes;

    public CellValues(Mesh mesh, int block, Section section, QuadratureRule rule)
    {
        (this.mesh, this.block, cells, this.section) = (mesh, block, mesh.Blocks[block], section);
        table = new ShapeTable(cells.Shape, rule);
        (locations, gradients) = (new Point3[NodeCount], new Point3[rule.Count * NodeCount]);
        (positions, volumes) = (new Point3[rule.Count], new double[rule.Count]);
    }

    public int Cell { get; private set; }

    public int NodeCount => cells.Shape.NodeCount;

    public int PointCount => volumes.Length;

    public ReadOnlySpan<int> Nodes => cells.Nodes(Cell);

    public ReadOnlySpan<Point3> NodeLocations => locations;

    public ReadOnlySpan<double> Values(int point) => table.Values(point);

    public ReadOnlySpan<Point3> Gradients(int point) => gradients.AsSpan(point * NodeCount, NodeCount);

    public Point3 Position(int point) => positions[point];

    /// <summary>The volume that a point stands for, through a plane cell's thickness or round a ring.</summary>
    public double Volume(int point) => volumes[point];

    /// <summary>A nodal field's value at a point.</summary>
    public double Interpolate(int point, ReadOnlySpan<double> field) => Nodal.Interpolate(Values(point), Nodes, field);

    public void MoveTo(int cell)
    {
        if (!TryMoveTo(cell))
        {
            var id = new CellId(block, cell);
            throw new ModelException(
                $"element {mesh.CellNumber(id)} of {cells.Name} is inverted or flat")
            { Cells = [id] };
        }
    }

    /// <summary>False if the cell is inverted or flat at any of the points.</summary>
    public bool TryMoveTo(int cell)
    {
        Cell = cell;
        ReadOnlySpan<int> nodes = Nodes;
        for (int node = 0; node < nodes.Length; node++)
        {
            locations[node] = mesh.Location(nodes[node]);
        }

        bool isValid = true;
        for (int point = 0; point < volumes.Length; point++)
        {
            isValid &= Map(point);
        }

        return isValid;
    }

    private bool Map(int point)
    {
        (Point3 position, Point3 a, Point3 b, Point3 c) = table.Map(point, locations);
        double jacobian = a.Dot(b.Cross(c));
        positions[point] = position;
        volumes[point] = table.Rule.Weights[point] * jacobian * section.DepthAt(position);

        // The gradients of the reference coordinates are the rows of the inverse Jacobian.
        double inverse = 1 / jacobian;
        (Point3 first, Point3 second, Point3 third) =
            (inverse * b.Cross(c), inverse * c.Cross(a), inverse * a.Cross(b));
        ReadOnlySpan<Point3> slopes = table.Derivatives(point);
        Span<Point3> target = gradients.AsSpan(point * slopes.Length, slopes.Length);
        for (int node = 0; node < slopes.Length; node++)
        {
            target[node] = slopes[node].X * first + slopes[node].Y * second + slopes[node].Z * third;
        }

        const double Flat = 1e-24;
        return jacobian > 0 && volumes[point] > 0
            && jacobian * jacobian > Flat * a.LengthSquared * b.LengthSquared * c.LengthSquared;
    }
}
