using System.Runtime.CompilerServices;

namespace FemEngine.Numerics.Sparse;

/// <summary>
/// For each node, the nodes that are in all of its cliques and in more, as the ends of an element's side are for its
/// middle. A node that has any has one that itself has none.
/// </summary>
internal sealed class NodeHosts(int[] starts, int[] hosts)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> Of(int node) => new(hosts, starts[node], starts[node + 1] - starts[node]);
}
