using FemEngine.Analysis.Results;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Machines.Solids.Solving;

/// <summary>
/// The error that neighbouring quadrilaterals or hexahedra share. Stress is linear across each, so where the true one
/// curves they all miss it on the same side, and agree with each other.
/// </summary>
internal sealed class GridError(Mesh mesh, BlockStress block)
{
    // The cosine of the greatest turn at which one edge continues another.
    private const double Straight = 0.7;

    private CellBlock Cells => block.Nodes.Cells;

    private bool IsGrid => Cells.Shape.CornerCount == 1 << Cells.Shape.Dimension;

    /// <summary>The greatest in the cells that have a node at a place.</summary>
    public double At(Point3 place) => !IsGrid ? 0 : Enumerable.Range(0, Cells.CellCount)
        .Where(cell => Cells.Nodes(cell).ToArray().Any(node => Location(node) == place))
        .Select(In).DefaultIfEmpty().Max();

    /// <summary>As a von Mises stress.</summary>
    public double In(int cell)
    {
        if (!IsGrid)
        {
            return 0;
        }

        HashSet<int> own = [.. Cells.Nodes(cell)];
        ILookup<int, int> onward = Enumerable.Range(0, Cells.CellCount)
            .Where(other => Cells.Nodes(other).ContainsAny(Cells.Nodes(cell)))
            .SelectMany(Edges).Where(edge => !own.Contains(edge.To)).ToLookup(edge => edge.From, edge => edge.To);
        return Edges(cell).SelectMany(edge => onward[edge.To].Select(next => Along(edge.From, edge.To, next)))
            .DefaultIfEmpty().Max();
    }

    // A line through the Gauss points of a cell of length h misses a stress s by s'' h^2 / 12 at its ends. That is
    // doubled, since s'' is taken a cell further in, and grows towards a peak.
    private double Along(int first, int middle, int last)
    {
        (Point3 near, Point3 far) = (Location(middle) - Location(first), Location(last) - Location(middle));
        var turn = 1 / far.Length * (block.Stresses[last] - block.Stresses[middle])
            - 1 / near.Length * (block.Stresses[middle] - block.Stresses[first]);
        double curvature = 2 * turn.VonMises / (near.Length + far.Length);
        return near.Unit.Dot(far.Unit) > Straight ? curvature * near.LengthSquared / 6 : 0;
    }

    private IEnumerable<(int From, int To)> Edges(int cell)
    {
        int[] nodes = Cells.Nodes(cell).ToArray();
        return Cells.Shape.Edges.SelectMany(
            edge => new[] { (nodes[edge.From], nodes[edge.To]), (nodes[edge.To], nodes[edge.From]) });
    }

    private Point3 Location(int node) => mesh.Location(block.Nodes.MeshNodes[node]);
}
