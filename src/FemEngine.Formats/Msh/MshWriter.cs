using System.Text;
using System.Text.Unicode;
using FemEngine.Formats.Text;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Formats.Msh;

/// <summary>Writes a mesh as a Gmsh text file, with its blocks, facet sets and node sets as physical groups.</summary>
internal sealed class MshWriter
{
    private const int LongestName = 127;

    private readonly StreamWriter text;
    private readonly Mesh mesh;

    // The tag of an entity, and of a group, is its place in its list plus one.
    private readonly List<MshEntity> entities;
    private readonly OrderedDictionary<(int Dimension, string Name), int> groups = [];

    private MshWriter(StreamWriter text, Mesh mesh)
    {
        (this.text, this.mesh, entities) = (text, mesh, MshEntity.Of(mesh));
        entities.ForEach(entity => groups.TryAdd((entity.Type.Dimension, entity.Name), groups.Count + 1));
    }

    private int ElementCount => entities.Sum(entity => entity.Elements.Length);

    public static void Write(Stream stream, Mesh mesh, MshVersion version)
    {
        using StreamWriter text = TextOutput.Open(stream);
        var writer = new MshWriter(text, mesh);
        bool isOld = version == MshVersion.V22;
        writer.Section("MeshFormat", () => text.WriteLine(isOld ? "2.2 0 8" : "4.1 0 8"));
        writer.Section("PhysicalNames", writer.WriteNames);
        if (!isOld)
        {
            writer.Section("Entities", writer.WriteEntities);
        }

        writer.Section("Nodes", isOld ? writer.WriteNodeList : writer.WriteNodeBlock);
        writer.Section("Elements", isOld ? writer.WriteElementList : writer.WriteElementBlocks);
    }

    private static string Text(Point3 point) => FormattableString.Invariant($"{point.X} {point.Y} {point.Z}");

    // A name that has to be cut ends in its tag, so that it stays apart from the others.
    private static string Written(string name, int tag)
    {
        name = name.Replace('"', '\'').ReplaceLineEndings(" ");
        if (Encoding.UTF8.GetByteCount(name) <= LongestName)
        {
            return name;
        }

        string end = FormattableString.Invariant($"~{tag}");
        Utf8.FromUtf16(name, new byte[LongestName - end.Length], out int fits, out _);
        return name[..fits] + end;
    }

    private void Line(FormattableString line) => text.WriteLine(FormattableString.Invariant(line));

    private void Section(string name, Action write)
    {
        Line($"${name}");
        write();
        Line($"$End{name}");
    }

    private int Group(MshEntity entity) => groups[(entity.Type.Dimension, entity.Name)];

    private void WriteNames()
    {
        Line($"{groups.Count}");
        foreach (((int dimension, string name), int tag) in groups)
        {
            Line($"{dimension} {tag} \"{Written(name, tag)}\"");
        }
    }

    private void WriteEntities()
    {
        text.WriteLine(string.Join(
            ' ', Enumerable.Range(0, 4).Select(i => entities.Count(e => e.Type.Dimension == i))));
        foreach ((int index, MshEntity entity) in entities.Index().OrderBy(entity => entity.Item.Type.Dimension))
        {
            Point3[] points =
                [.. entity.Elements.SelectMany(element => element.Nodes).Distinct().Select(mesh.Location)];
            var low = new Point3(points.Min(p => p.X), points.Min(p => p.Y), points.Min(p => p.Z));
            var high = new Point3(points.Max(p => p.X), points.Max(p => p.Y), points.Max(p => p.Z));
            if (entity.Type.Dimension == 0)
            {
                Line($"{index + 1} {Text(points[0])} 1 {Group(entity)}");
            }
            else
            {
                Line($"{index + 1} {Text(low)} {Text(high)} 1 {Group(entity)} 0");
            }
        }
    }

    private void WriteNodeList()
    {
        Line($"{mesh.NodeCount}");
        for (int node = 0; node < mesh.NodeCount; node++)
        {
            Line($"{mesh.NodeNumber(node)} {Text(mesh.Location(node))}");
        }
    }

    private void WriteNodeBlock()
    {
        int[] numbers = [.. Enumerable.Range(0, mesh.NodeCount).Select(mesh.NodeNumber)];
        Line($"1 {numbers.Length} {numbers.Min()} {numbers.Max()}");
        Line($"{mesh.Dimension} 1 0 {numbers.Length}");
        Array.ForEach(numbers, number => Line($"{number}"));
        for (int node = 0; node < mesh.NodeCount; node++)
        {
            text.WriteLine(Text(mesh.Location(node)));
        }
    }

    private void WriteElementList()
    {
        Line($"{ElementCount}");
        foreach ((int index, MshEntity entity) in entities.Index())
        {
            WriteElements(entity, $" {entity.Type.Code} 2 {Group(entity)} {index + 1}");
        }
    }

    private void WriteElementBlocks()
    {
        IEnumerable<int> numbers = entities.SelectMany(entity => entity.Elements, (_, element) => element.Number);
        Line($"{entities.Count} {ElementCount} {numbers.Min()} {numbers.Max()}");
        foreach ((int index, MshEntity entity) in entities.Index())
        {
            Line($"{entity.Type.Dimension} {index + 1} {entity.Type.Code} {entity.Elements.Length}");
            WriteElements(entity, "");
        }
    }

    private void WriteElements(MshEntity entity, string tags)
    {
        var numbers = new int[entity.Type.NodeCount];
        foreach ((int number, int[] nodes) in entity.Elements)
        {
            for (int i = 0; i < nodes.Length; i++)
            {
                numbers[entity.Type.Order[i]] = mesh.NodeNumber(nodes[i]);
            }

            Line($"{number}{tags} {string.Join(' ', numbers)}");
        }
    }
}
