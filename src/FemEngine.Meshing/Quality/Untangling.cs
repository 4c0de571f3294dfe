using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Meshing.Quality;

/// <summary>Mends curved solids that fold, or nearly do, by straightening their edges as far as they need.</summary>
internal static class Untangling
{
    // Enough that the Jacobian stays positive between the points at which it is sampled.
    private const double LeastJacobianRatio = 0.05;
    private const double BowKept = 0.9;
    private const int GreatestPasses = 100;

    /// <summary>A cell whose corners are inside out stays so.</summary>
    public static Mesh Mend(Mesh mesh)
    {
        mesh = mesh with { Coordinates = [.. mesh.Coordinates] };
        CellGauge[] gauges = [.. mesh.Blocks.Select(block => new CellGauge(mesh, block))];
        var moved = new HashSet<int>();
        for (int pass = 0; pass == 0 || (moved.Count > 0 && pass < GreatestPasses); pass++)
        {
            (HashSet<int> movedBefore, moved) = (moved, []);
            foreach ((CellBlock block, CellGauge gauge) in mesh.Blocks.Zip(gauges))
            {
                for (int cell = 0; cell < block.CellCount; cell++)
                {
                    if ((pass == 0 || HasAny(block.Nodes(cell), movedBefore)) && IsPoor(gauge, cell))
                    {
                        Straighten(mesh, block.Shape, block.Nodes(cell), moved);
                    }
                }
            }
        }

        return mesh;
    }

    private static bool HasAny(ReadOnlySpan<int> nodes, HashSet<int> wanted)
    {
        foreach (int node in nodes)
        {
            if (wanted.Contains(node))
            {
                return true;
            }
        }

        return false;
    }

    private static bool IsPoor(CellGauge gauge, int cell)
    {
        gauge.MoveTo(cell);
        return gauge.JacobianRatio() < LeastJacobianRatio;
    }

    private static void Straighten(Mesh mesh, CellShape shape, ReadOnlySpan<int> nodes, HashSet<int> moved)
    {
        for (int edge = 0; edge < shape.NodeCount - shape.CornerCount; edge++)
        {
            ((int from, int to), int middle) = (shape.Edges[edge], nodes[shape.CornerCount + edge]);
            if (moved.Add(middle))
            {
                Point3 bow = mesh.Location(middle) - 0.5 * (mesh.Location(nodes[from]) + mesh.Location(nodes[to]));
                ((BowKept - 1) * bow).AddTo(mesh.Coordinates, middle);
            }
        }
    }
}
