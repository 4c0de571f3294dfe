using FemEngine.Analysis.Elements;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Analysis.Model;

/// <summary>Plane bodies with what holds, loads and touches them, in any consistent units.</summary>
/// <param name="Sections">One for each block of the mesh; none for a block that lies wholly in a rigid part.</param>
internal sealed record StructuralModel(Mesh Mesh, IReadOnlyList<PlaneSolid?> Sections)
{
    public IReadOnlyList<Support> Supports { get; init; } = [];

    public IReadOnlyList<RigidPart> RigidParts { get; init; } = [];

    public IReadOnlyList<EdgeLoad> Loads { get; init; } = [];

    public IReadOnlyList<ContactPair> Contacts { get; init; } = [];

    public IEnumerable<(CellBlock Block, PlaneSolid Section)> ElasticBlocks =>
        Mesh.Blocks.Zip(Sections).Where(pair => pair.Second is not null).Select(pair => (pair.First, pair.Second!));

    /// <summary>Names a node for a message.</summary>
    public string Describe(int node)
    {
        CellBlock? block = Mesh.Blocks.FirstOrDefault(block => block.Connectivity.Contains(node));
        return $"{block?.Name ?? "the model"} at {Mesh.Point(node)}";
    }
}
