using FemEngine.Analysis.Results;
using FemEngine.Machines.Solids.Modelling;
using FemEngine.Meshing.Meshes;
using FemEngine.Numerics;

namespace FemEngine.Machines.Solids.Solving;

/// <summary>Closed nodes that hang together.</summary>
/// <param name="Depth">The most edges between any of them and the rim; none if the contact is nowhere open.</param>
internal sealed record ContactPatch(ContactState[] Nodes, double? Depth)
{
    public double Force => Nodes.Sum(node => node.Pressure * node.Area);
}

/// <summary>Sorts a contact's closed nodes into patches, and counts the edges across each.</summary>
internal sealed class ContactPatches(Mesh mesh, PlacedContact contact)
{
    /// <summary>The corners that an edge of the slave joins to each corner.</summary>
    public ILookup<int, int> Neighbours { get; } = contact.Pair.Slave
        .SelectMany(facet => CellEdges.Of(mesh.Blocks[facet.Block].Shape.SideShape(facet.Side), mesh.Nodes(facet)))
        .SelectMany(edge => new[] { (From: edge[0], To: edge[^1]), (From: edge[^1], To: edge[0]) })
        .Distinct().ToLookup(edge => edge.From, edge => edge.To);

    public IEnumerable<ContactPatch> In(ContactResult result)
    {
        HashSet<int> closed = [.. result.Closed.Select(state => state.Node)];
        var patches = new DisjointSets(mesh.NodeCount);
        foreach (int node in closed)
        {
            patches.Join([node, .. Neighbours[node].Where(closed.Contains)]);
        }

        Dictionary<int, int> steps =
            result.States.Where(state => !closed.Contains(state.Node)).ToDictionary(state => state.Node, _ => 0);
        for (var queue = new Queue<int>(steps.Keys); queue.TryDequeue(out int node);)
        {
            foreach (int next in Neighbours[node].Where(next => closed.Contains(next) && !steps.ContainsKey(next)))
            {
                steps[next] = steps[node] + 1;
                queue.Enqueue(next);
            }
        }

        // The rim lies somewhere on the last edge. A lone node is all rim, whatever its neighbours face.
        return result.Closed.GroupBy(state => patches.Root(state.Node)).Select(patch => new ContactPatch(
            [.. patch],
            steps.ContainsKey(patch.First().Node) ? patch.Max(state => steps[state.Node]) - 0.5
                : patch.Skip(1).Any() ? null
                : 0.5));
    }
}
