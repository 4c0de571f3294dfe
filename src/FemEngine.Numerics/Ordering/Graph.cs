using System.Runtime.CompilerServices;
using FemEngine.Numerics.Sparse;

namespace FemEngine.Numerics.Ordering;

/// <summary>An undirected graph with weighted vertices. Each edge is listed from both of its ends.</summary>
/// <param name="EdgeWeights">Null when every edge weighs 1.</param>
internal sealed record Graph(int[] Starts, int[] Adjacent, int[] Weights, int[]? EdgeWeights = null)
{
    public int Count => Weights.Length;

    /// <summary>A matrix's nodes, each weighing its number of unknowns.</summary>
    public static Graph Of(SymmetricPattern pattern)
    {
        var weights = new int[pattern.NodeCount];
        for (int node = 0; node < weights.Length; node++)
        {
            weights[node] = pattern.NodeStarts[node + 1] - pattern.NodeStarts[node];
        }

        return new Graph(pattern.NeighbourStarts, pattern.Neighbours, weights);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> Neighbours(int vertex) => new(Adjacent, Starts[vertex], Degree(vertex));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Degree(int vertex) => Starts[vertex + 1] - Starts[vertex];
}
