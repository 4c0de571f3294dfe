using System.Text;
using FemEngine.Formats.Text;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Formats.Msh;

/// <summary>Reads Gmsh's .msh files, versions 2.2 and 4.1, as text or binary.</summary>
internal sealed class MshReader
{
    private const int MaxMegabytes = 1000;
    private const string SaveAgain = "save it from Gmsh with -format msh41 or -format msh22";

    private readonly MshScanner scanner;
    private readonly MshContents contents;
    private readonly Dictionary<(int Dimension, int Tag), List<int>> entityGroups = [];
    private MshVersion version;
    private bool isBinary;

    private MshReader(MshScanner scanner) => (this.scanner, contents) = (scanner, new MshContents(scanner));

    /// <summary>
    /// Physical groups become blocks and cell sets; those of one dimension less, facet sets; and lower ones, node sets.
    /// </summary>
    /// <exception cref="InputException">The file is faulty, or holds cells that are not supported.</exception>
    public static Mesh Read(string path)
    {
        // Text that an editor has saved in another encoding, or with other line ends, does not start in this way.
        ArraySegment<byte> bytes = TextFile.ReadBytes(path, MaxMegabytes);
        ReadOnlySpan<byte> first = bytes.AsSpan(0, Math.Max(bytes.AsSpan().IndexOf((byte)'\n'), 0)).TrimEnd(" \r"u8);
        bool isPlain = first.SequenceEqual("$MeshFormat"u8) || first.SequenceEqual("$Comments"u8);
        bytes = isPlain ? bytes : Encoding.UTF8.GetBytes(TextFile.Decode(bytes));
        return new MshReader(new MshScanner(path, bytes)).Read();
    }

    private Mesh Read()
    {
        bool hasFormat = false;
        for (string section; (section = scanner.Word()).Length > 0; hasFormat |= section == "$MeshFormat")
        {
            if (!hasFormat && section is not ("$MeshFormat" or "$Comments"))
            {
                throw scanner.Error($"this is not a Gmsh mesh, as it does not start with $MeshFormat; {SaveAgain}");
            }

            string end = section[0] == '$' ? $"$End{section[1..]}" : throw scanner.Expected("a section such as $Nodes");
            ReadSection(section, end);
            scanner.IsBinary = false;
            if (scanner.Word() != end)
            {
                throw scanner.Expected(end);
            }
        }

        if (!hasFormat)
        {
            throw scanner.Error(0, $"the file holds no mesh; {SaveAgain}");
        }

        contents.CheckGroupSizes();
        return contents.Elements.Exists(element => element.Type.Dimension >= 2)
            ? new MshAssembly(contents).Build()
            : throw scanner.Error(0, "the file has no surface or volume elements; mesh with gmsh -2 or -3, and if "
                + "there are physical groups, put the part itself in one");
    }

    private void ReadSection(string section, string end)
    {
        Action read = (section, version) switch
        {
            ("$MeshFormat", _) => ReadFormat,
            ("$PhysicalNames", _) => ReadNames,
            ("$Nodes", MshVersion.V22) => ReadNodeList,
            ("$Elements", MshVersion.V22) => ReadElementList,
            ("$Entities", MshVersion.V41) => ReadEntities,
            ("$Nodes", _) => ReadNodeBlocks,
            ("$Elements", _) => ReadElementBlocks,
            ("$PartitionedEntities", _) =>
                throw scanner.Error("partitioned meshes are not supported; save the mesh without partitions"),
            ("$ParametricNodes", _) =>
                throw scanner.Error("$ParametricNodes is not supported; save the mesh with Mesh.SaveParametric = 0"),
            _ => () => scanner.SkipTo(end),
        };
        read();
    }

    private void ReadFormat()
    {
        string number = scanner.Word();
        version = number switch
        {
            "2" or "2.0" or "2.1" or "2.2" => MshVersion.V22,
            "4.1" => MshVersion.V41,
            _ => throw scanner.Error($"version {Spelling.Quote(number)} of .msh is not supported; {SaveAgain}"),
        };
        isBinary = scanner.Integer() == 1;
        int width = scanner.Integer();
        scanner.SizeBytes = version == MshVersion.V41 ? width : sizeof(int);
        StartData();
        if (isBinary && (scanner.Integer() != 1 || (width, version) is not ((8, _) or (4, MshVersion.V41))))
        {
            throw scanner.Error("this binary file is damaged, or from a big-endian machine; save it from Gmsh as text");
        }
    }

    private void StartData()
    {
        if (isBinary)
        {
            scanner.RestOfLine();
            scanner.IsBinary = true;
        }
    }

    private void ReadNames()
    {
        for (int left = scanner.Count(); left > 0; left--)
        {
            (int, int) key = (scanner.Integer(), scanner.Integer());
            string name = scanner.RestOfLine().Trim('"');
            if (name.Length > 0)
            {
                contents.Names[key] =
                    name.Contains(TextFile.Undecodable) ? throw scanner.Error(TextFile.UndecodableMessage) : name;
            }
        }
    }

    private void ReadNodeList()
    {
        int count = scanner.Count();
        StartData();
        for (int i = 0; i < count; i++)
        {
            contents.ReadNodeNumber();
            contents.ReadPoint();
        }
    }

    // As text, each element gives its type and its count of tags. In binary, a run of elements shares them.
    private void ReadElementList()
    {
        int left = scanner.Count();
        StartData();
        while (left > 0)
        {
            int number = isBinary ? 0 : scanner.Size();
            var type = MshElementType.Of(scanner.Integer(), scanner);
            (int run, int tagCount) = (isBinary ? scanner.Count() : 1, scanner.Count());
            for (int i = 0; i < run; i++, left--)
            {
                number = isBinary ? scanner.Size() : number;
                List<int> tags = scanner.Integers(tagCount);
                contents.ReadElementNodes(
                    number, type, tags.ElementAtOrDefault(1), tags is [not 0, ..] ? [tags[0]] : []);
            }
        }
    }

    private void ReadEntities()
    {
        StartData();
        int[] counts = [scanner.Count(), scanner.Count(), scanner.Count(), scanner.Count()];
        for (int dimension = 0; dimension < counts.Length; dimension++)
        {
            for (int i = 0; i < counts[dimension]; i++)
            {
                int tag = scanner.Integer();
                scanner.SkipReals(dimension == 0 ? 3 : 6);

                // A minus sign says only that the group holds the entity the other way round.
                entityGroups[(dimension, tag)] =
                    scanner.Integers(scanner.Count()).ConvertAll(group => Math.Max(group, -group));
                scanner.Integers(dimension == 0 ? 0 : scanner.Count());
            }
        }
    }

    private void ReadNodeBlocks()
    {
        for (int left = ReadBlockCount(); left > 0; left--)
        {
            (int dimension, _, bool isParametric, int count) =
                (scanner.Integer(), scanner.Integer(), scanner.Integer() != 0, scanner.Count());
            for (int i = 0; i < count; i++)
            {
                contents.ReadNodeNumber();
            }

            for (int i = 0; i < count; i++)
            {
                contents.ReadPoint();
                scanner.SkipReals(isParametric ? dimension : 0);
            }
        }
    }

    private void ReadElementBlocks()
    {
        for (int left = ReadBlockCount(); left > 0; left--)
        {
            (int Dimension, int Tag) entity = (scanner.Integer(), scanner.Integer());
            var type = MshElementType.Of(scanner.Integer(), scanner);
            List<int> groups = entityGroups.GetValueOrDefault(entity, []);
            for (int count = scanner.Count(); count > 0; count--)
            {
                contents.ReadElementNodes(scanner.Size(), type, entity.Tag, groups);
            }
        }
    }

    // The count of blocks is followed by the count of all their members, and the least and greatest tag.
    private int ReadBlockCount()
    {
        StartData();
        (int blocks, _, _, _) = (scanner.Count(), scanner.Count(), scanner.Size(), scanner.Size());
        return blocks;
    }
}
