using FemEngine.Machines.Solids.Design;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Machines.Solids.Modelling;

/// <summary>Spreads a total over picked nodes: evenly along the edges that they make, or else equally.</summary>
internal static class NodeShares
{
    public static IEnumerable<(int Node, double Share)> Of(SolidModel solid, Selector selector)
    {
        Mesh mesh = solid.Mesh;
        HashSet<int> picked = [.. solid[selector].Nodes];
        if (picked.Count == 1)
        {
            return [(picked.Single(), 1)];
        }

        var weights = new SortedDictionary<int, double>();
        IEnumerable<int[]> edges = solid.Picker.Skin.Outside
            .SelectMany(facet => CellEdges.Of(mesh.Blocks[facet.Block].Shape.SideShape(facet.Side), mesh.Nodes(facet)))
            .Where(edge => edge.All(picked.Contains))
            .DistinctBy(edge => (Math.Min(edge[0], edge[^1]), Math.Max(edge[0], edge[^1])));
        foreach (int[] edge in edges)
        {
            double length =
                edge.Zip(edge.Skip(1), (from, to) => mesh.Location(from).DistanceTo(mesh.Location(to))).Sum();
            double[] rule = edge.Length == 2 ? [0.5, 0.5] : [1 / 6.0, 4 / 6.0, 1 / 6.0];
            foreach ((int node, double weight) in edge.Zip(rule))
            {
                weights[node] = weights.GetValueOrDefault(node) + weight * length;
            }
        }

        double total = weights.Values.Sum();
        return total > 0
            ? weights.Select(pair => (pair.Key, pair.Value / total))
            : picked.Select(node => (node, 1.0 / picked.Count));
    }
}
