namespace FemEngine.Meshing.Geometry;

/// <summary>A closed chain of edges, listed in order round it in either sense. Each edge may run either way.</summary>
internal sealed class Loop(params Edge[] edges)
{
    public IReadOnlyList<Edge> Edges { get; } = [.. edges];
}
