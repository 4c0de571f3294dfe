using FemEngine.Meshing.Meshes;

namespace FemEngine.Formats.Inp.Drafts;

/// <summary>Faces of cells, or only nodes. CalculiX lets one name stand for both.</summary>
internal sealed class Surface(string name)
{
    public string Name => name;

    public List<Facet> Facets { get; } = [];

    /// <summary>The nodes of a surface without faces, each with the area that it stands for.</summary>
    public Dictionary<int, double> LooseNodes { get; } = [];

    public int[] Nodes(Mesh mesh) => [.. Facets.SelectMany(mesh.Nodes).Concat(LooseNodes.Keys).Distinct()];

    public Facet[] Faces(InputPlace place) => Facets.Count > 0 || LooseNodes.Count == 0
        ? [.. Facets.Distinct()]
        : throw new InputException(place, $"the surface '{name}' is made of nodes; define it with TYPE=ELEMENT");
}
