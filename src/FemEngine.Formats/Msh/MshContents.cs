using FemEngine.Meshing.Geometry;

namespace FemEngine.Formats.Msh;

/// <summary>What a .msh file of either version holds.</summary>
internal sealed class MshContents(MshScanner scanner)
{
    // Version 4.1 lists the groups of a whole entity once, so a short file could stand for any number of members.
    private const int SpareMembers = 10_000_000, MembersOfElement = 20;

    // Beyond it a volume overflows.
    private const double FarthestNode = 1e100;

    private static readonly string[] Kinds = ["point", "curve", "surface", "volume"];

    private readonly Dictionary<int, int> nodePlaces = [];

    public List<int> NodeNumbers { get; } = [];

    public List<Point3> Points { get; } = [];

    public List<MshElement> Elements { get; } = [];

    public Dictionary<(int Dimension, int Tag), string> Names { get; } = [];

    public static string EntityName(MshElement element) => $"{Kinds[element.Type.Dimension]} {element.Entity}";

    public IEnumerable<string> GroupNames(MshElement element) => element.Groups.Select(tag =>
        Names.GetValueOrDefault((element.Type.Dimension, tag)) ?? $"physical {Kinds[element.Type.Dimension]} {tag}");

    public void ReadNodeNumber()
    {
        NodeNumbers.Add(scanner.Size());
        if (!nodePlaces.TryAdd(NodeNumbers[^1], nodePlaces.Count))
        {
            throw scanner.Error($"node {NodeNumbers[^1]} is given twice; give each node its own number");
        }
    }

    public void ReadPoint()
    {
        var point = new Point3(scanner.Real(), scanner.Real(), scanner.Real());
        Points.Add(point.Length <= FarthestNode
            ? point
            : throw scanner.Error($"node {NodeNumbers[Points.Count]} is not at a finite place; mesh the part again"));
    }

    /// <exception cref="InputException">The physical groups have too many members.</exception>
    public void CheckGroupSizes()
    {
        long left = SpareMembers + (long)MembersOfElement * Elements.Count;
        if (Elements.Find(element => (left -= element.Groups.Count) < 0) is { } last)
        {
            throw Error(last, FormattableString.Invariant(
                $"the physical groups are past the limit of {SpareMembers:N0} members, ")
                + $"and {MembersOfElement} more for each element; use fewer groups that overlap");
        }
    }

    public void ReadElementNodes(int number, MshElementType type, int entity, List<int> groups)
    {
        int mark = scanner.Mark;
        var places = new int[type.NodeCount];
        for (int i = 0; i < places.Length; i++)
        {
            int node = scanner.Size();
            if (!nodePlaces.TryGetValue(node, out places[i]))
            {
                throw scanner.Error(
                    $"element {number} uses node {node}, which is not under $Nodes; save the mesh again");
            }
        }

        Elements.Add(new MshElement(number, type, Array.ConvertAll(type.Order, i => places[i]), entity, groups, mark));
    }

    public InputException Error(MshElement element, string message) => scanner.Error(element.Mark, message);
}
