using FemEngine.Analysis.Model;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Analysis.Constraints;

/// <summary>Ties nodes to the nearest points of a surface.</summary>
internal static class SurfaceTie
{
    /// <summary>CalculiX's default tolerance, as a share of the typical element size.</summary>
    private const double UsualTolerance = 0.025;

    /// <summary>A distance below this share of the element size is round-off, whatever the tolerance.</summary>
    private const double LeastTolerance = 1e-9;

    private const double LeastWeight = 1e-8;

    /// <summary>The ties of the slaves within a distance of the master, unless they are its own nodes.</summary>
    /// <param name="tolerance">None for 2.5% of the mean length of the master's edges.</param>
    public static IReadOnlyList<(TiedNode Tie, Point3 OnMaster)> Find(
        Mesh mesh, int[] slaveNodes, Facet[] master, double? tolerance)
    {
        if (master.Length == 0)
        {
            return [];
        }

        FacetPatch[] patches = Array.ConvertAll(master, facet => new FacetPatch(mesh, facet));
        double size = patches.Average(patch => patch.MeanEdgeLength);
        double reach = Math.Max(tolerance ?? UsualTolerance * size, LeastTolerance * size);
        var tree = new BoxTree<FacetPatch>(patches);
        var ties = new List<(TiedNode, Point3)>();
        foreach (int slave in slaveNodes.Except(patches.SelectMany(patch => patch.Nodes)))
        {
            if (FacetPatch.NearestIn(tree, mesh.Location(slave), reach) is { } nearest)
            {
                ties.Add((Tie(slave, nearest), nearest.Position));
            }
        }

        return ties;
    }

    private static TiedNode Tie(int slave, FacetPoint point)
    {
        // A collapsed facet lists a node more than once.
        (int Node, double Weight)[] terms = [.. point.Nodes.Zip(point.Shapes)
            .GroupBy(term => term.First, (node, same) => (Node: node, Weight: same.Sum(term => term.Second)))
            .Where(term => Math.Abs(term.Weight) > LeastWeight)];
        double sum = terms.Sum(term => term.Weight);
        return new(
            slave, Array.ConvertAll(terms, term => term.Node), Array.ConvertAll(terms, term => term.Weight / sum));
    }
}
