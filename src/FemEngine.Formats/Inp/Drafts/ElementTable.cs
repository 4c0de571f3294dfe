using System.Runtime.InteropServices;
using FemEngine.Analysis.Materials;
using FemEngine.Analysis.Model;
using FemEngine.Formats.Inp.Syntax;

namespace FemEngine.Formats.Inp.Drafts;

/// <summary>The elements of one *ELEMENT card.</summary>
/// <param name="Name">Of its set, or else of its instance or type.</param>
internal sealed record ElementGroup(string Name, ElementKind Kind, InputPlace Place);

/// <summary>A *SOLID SECTION, before the type of its elements is known.</summary>
internal sealed record SectionDraft(string Name, Material? Material, double Thickness, CoordinateSystem? Orientation);

/// <summary>Every element of a deck, by its index.</summary>
internal sealed class ElementTable
{
    private readonly List<(ElementGroup Group, int Start, string File, int Line)> rows = [];
    private readonly List<int> connectivity = [];

    public int Count => rows.Count;

    /// <summary>Starts the next element, whose nodes follow.</summary>
    public void Begin(ElementGroup group, DataLine line) =>
        rows.Add((group, connectivity.Count, line.File, line.LineNumber));

    public void AddNode(int node) => connectivity.Add(node);

    public ElementGroup Group(int element) => rows[element].Group;

    public ElementKind Kind(int element) => rows[element].Group.Kind;

    public InputPlace Place(int element) => new(rows[element].File, rows[element].Line);

    public Span<int> Nodes(int element) => CollectionsMarshal.AsSpan(connectivity)[
        rows[element].Start..(element + 1 < Count ? rows[element + 1].Start : connectivity.Count)];

    /// <summary>Whether it is of a known type, and all its nodes could be read.</summary>
    public bool IsSound(int element) =>
        Nodes(element).Length == Kind(element).NodeCount && Kind(element).Role != ElementRole.Refused;

    public int[] NodesOf(IEnumerable<int> elements) =>
        [.. elements.SelectMany(element => Nodes(element).ToArray()).Distinct()];
}
