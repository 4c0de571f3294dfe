using System.Globalization;
using System.Text;
using FemEngine.Formats;
using FemEngine.Formats.Msh;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Mapped;
using FemEngine.Meshing.Meshes;
using FemEngine.Meshing.Quality;
using FemEngine.Meshing.Sizing;
using FemEngine.Meshing.Sweeping;
using FemEngine.Meshing.Triangulation;
using FemEngine.Tests.Meshing;

namespace FemEngine.Tests.Formats;

public sealed class MshTests : IDisposable
{
    // A unit square of one anticlockwise and one clockwise triangle, the second of them in two groups.
    private const string Square = """
        $MeshFormat
        2.2 0 8
        $EndMeshFormat
        $PhysicalNames
        3
        1 1 "низ"
        2 1 "all of it"
        2 2 "steel"
        $EndPhysicalNames
        $Nodes
        5
        10 0 0 0
        20 1 0 0
        25 5 5 5
        30 1 1 0
        40 0 1 0
        $EndNodes
        $Elements
        5
        1 15 2 9 1 40
        2 1 2 1 1 20 10
        7 2 2 1 1 10 20 30
        9 2 2 1 2 10 40 30
        11 2 2 2 2 10 40 30
        $EndElements
        $NodeData
        1 "not a mesh"
        $EndNodeData
        """;

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("utf-8", "\n")]
    [InlineData("utf-8", "\r")]
    [InlineData("utf-16", "\r\n")]
    [InlineData("utf-16BE", " \n\n")]
    public void AFlatMeshIsReadWithItsGroupsAndNumbers(string encoding, string lineEnd)
    {
        File.WriteAllText(folder["a.msh"], Square.ReplaceLineEndings(lineEnd), Encoding.GetEncoding(encoding));
        Mesh mesh = MshReader.Read(folder["a.msh"]);

        Assert.Equal([0, 0, 1, 0, 1, 1, 0, 1], mesh.Coordinates);
        Assert.Equal([10, 20, 30, 40], mesh.NodeNumbers);
        Assert.Equal(
            [("all of it", 7), ("steel", 9)], mesh.Blocks.Select(block => (block.Name, block.CellNumbers.Single())));
        Assert.Equal([0, 2, 3], mesh.Blocks[1].Connectivity);
        Assert.Equal([new CellId(0, 0), new CellId(1, 0)], mesh.CellSets["all of it"]);
        Assert.Equal([new Facet(0, 0, 0)], mesh.FacetSets["низ"]);
        Assert.Equal([3], mesh.NodeSets["physical point 9"]);
    }

    [Theory]
    [InlineData("\n", "\r\n")]
    [InlineData("\n", " \t\n")]
    [InlineData(" 0", "\t0")]
    [InlineData("$MeshFormat", "$Comments\nby hand\n$EndComments\n$MeshFormat")]
    [InlineData("$EndNodeData", "$EndNodeData\n\u001A")]
    [InlineData("20 1 0 0", "20 1.D0 -0 .0")]
    [InlineData("20 1 0 0", "20 1,0 0 0")]
    [InlineData("10 0 0 0\n20 1 0 0\n25 5 5 5", "2147483647 5 5 5\n10 0 0 0\n20 1 0 0")]
    public void AnAwkwardFileReadsAsItsCleanTwin(string clean, string awkward)
    {
        Assert.Contains(clean, Square);
        Mesh mesh = MshReader.Read(folder.Write("a.msh", Square.Replace(clean, awkward, StringComparison.Ordinal)));

        Assert.Equal([0, 0, 1, 0, 1, 1, 0, 1], mesh.Coordinates);
        Assert.Equal(["all of it", "steel"], mesh.Blocks.Select(block => block.Name));
        Assert.Equal([new Facet(0, 0, 0)], mesh.FacetSets["низ"]);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void TheGreatestNumberAndLongNamesCanBeWritten(bool isOld)
    {
        string name = new('ж', 100);
        Mesh before = MshReader.Read(folder.Write("a.msh", Square.Replace("7 2 2", "2147483647 2 2")
            .Replace("steel", name + "1").Replace("all of it", name + "2")));

        Mesh after = MshReader.Read(Write("b.msh", before, isOld ? MshVersion.V22 : MshVersion.V41));
        Assert.Equal((int.MaxValue, 2), (after.CellNumber(default), after.CellSets.Count));
        Assert.All(after.Blocks, block => Assert.InRange(Encoding.UTF8.GetByteCount(block.Name), 120, 127));
    }

    [Fact]
    public void GroupsThatStandForTooManyMembersAreRefused()
    {
        IEnumerable<int> tags = Enumerable.Range(1, 4000);
        string path = folder.Write("a.msh", $"""
            $MeshFormat
            4.1 0 8
            $EndMeshFormat
            $Entities 0 0 1 0
            1 0 0 0 1 1 0 4000 {string.Join(' ', tags)} 0
            $EndEntities
            $Nodes 1 3 1 3 2 1 0 3 1 2 3 0 0 0 1 0 0 0 1 0 $EndNodes
            $Elements 1 4000 1 4000 2 1 2 4000 {string.Concat(tags.Select(tag => $"{tag} 1 2 3 "))} $EndElements
            """);
        Assert.Contains("limit of 10,000,000", Assert.Throws<InputException>(() => MshReader.Read(path)).Message);
    }

    [Theory]
    [InlineData("20 1 0 0", "20 1,125 0 0", 13, "decimals or thousands")]
    [InlineData("20 1 0 0", "20 1e150 0 0", 13, "node 20 is not at a finite")]
    [InlineData("25 5 5 5", "2147483648 5 5 5", 14, "limit of 2,147,483,647")]
    [InlineData("$MeshFormat", "solid part", 1, "not a Gmsh mesh")]
    [InlineData("2.2 0 8", "4 0 8", 2, "version '4'")]
    [InlineData("20 1 0 0", "20 1 O 0", 13, "found 'O'")]
    [InlineData("20 1 0 0", "20 1 nan 0", 13, "node 20 is not at a finite")]
    [InlineData("25 5 5 5", "20 5 5 5", 14, "node 20 is given twice")]
    [InlineData("5\n10", "6\n10", 17, "found '$EndNodes'")]
    [InlineData("5\n10", "2000000000\n10", 11, "cannot hold the 2000000000 items")]
    [InlineData("5\n1 15", "4\n1 15", 24, "expected $EndElements")]
    [InlineData("10 20 30", "10 20 31", 22, "element 7 uses node 31")]
    [InlineData("7 2 2", "7 7 2", 22, "pyramids")]
    [InlineData("7 2 2", "7 21 2", 22, "third or higher order")]
    [InlineData("7 2 2", "9 2 2", 23, "element 9 is given twice")]
    [InlineData("40 0 1 0", "40 0 1 1", 23, "Physical Volume")]
    [InlineData("40 0 1 0", "40 1 0.5 0", 23, "element 9 lies over element 7")]
    [InlineData("1 1 20 10", "1 1 20 40", 21, "element 2 of 'низ' is not on any cell")]
    [InlineData("$EndNodeData", "", 26, "no '$EndNodeData'")]
    public void AFaultIsReportedWithItsLine(string good, string bad, int line, string message)
    {
        string path = folder.Write("a.msh", Square.Replace(good, bad, StringComparison.Ordinal));
        InputError error = Assert.Throws<InputException>(() => MshReader.Read(path)).Errors.Single();
        Assert.Contains(message, error.Message);
        Assert.Equal(new InputPlace(path, line), error.Place);
    }

    [Fact]
    public void ARoundTripKeepsEverythingInBothVersions() => Assert.All(
        from mesh in Samples().Append(Section()).Append(MshReader.Read(folder.Write("square.msh", Square)))
        from version in Enum.GetValues<MshVersion>()
        select (mesh, MshReader.Read(Write("a.msh", mesh, version))),
        trip =>
        {
            (Mesh before, Mesh after) = trip;
            Assert.Equal(before.Coordinates, after.Coordinates);
            Assert.Equal(before.Blocks.Select(b => (b.Name, b.Shape)), after.Blocks.Select(b => (b.Name, b.Shape)));
            Assert.Equal(before.Blocks.SelectMany(b => b.Connectivity), after.Blocks.SelectMany(b => b.Connectivity));
            Assert.Equal(before.FacetSets, after.FacetSets);
            Assert.Equal(before.NodeSets, after.NodeSets);
            Assert.Equal(
                (before.NodeNumber(2), before.CellNumber(default)), (after.NodeNumber(2), after.CellNumber(default)));
        });

    [Fact]
    [Trait("Category", "External")]
    public void GmshAndMeshioReadOurFiles()
    {
        (Mesh Mesh, MshVersion Version)[] files =
            [.. Samples().SelectMany(_ => Enum.GetValues<MshVersion>(), ValueTuple.Create)];
        foreach ((int index, (Mesh mesh, MshVersion version)) in files.Index())
        {
            Write($"{index}.msh", mesh, version);
        }

        string[] lines = GmshScript.Run(folder, $"""
            import meshio, numpy
            meshio._mesh.topological_dimension.setdefault("wedge15", 3)  # Missing from its own table.
            for i in range({files.Length}):
                gmsh.clear()
                gmsh.open("%d.msh" % i)
                kind = model.mesh.getElementTypes(3)[0]
                points, weights = model.mesh.getIntegrationPoints(kind, "Gauss6")
                jacobians = numpy.reshape(model.mesh.getJacobians(kind, points)[1], (-1, len(weights)))
                names = sorted(model.getPhysicalName(*tag) for tag in model.getPhysicalGroups())
                cells = sum(len(block.data) for block in meshio.read("%d.msh" % i, "gmsh").cells if block.dim == 3)
                print((jacobians @ weights).sum(), jacobians.min() > 0, cells, *names)
            """).Split('\n');
        Assert.Equal(files.Length, lines.Length);
        foreach (((Mesh mesh, _), string[] words) in files.Zip(lines.Select(line => line.Split(' '))))
        {
            Assert.Equal(1, double.Parse(words[0], CultureInfo.InvariantCulture) / (8 * Math.PI), 1e-4);
            IEnumerable<string> names = [.. mesh.Blocks.Select(block => block.Name), .. mesh.FacetSets.Keys, "probes"];
            Assert.Equal(["True", $"{mesh.CellCount}", .. names.Order(StringComparer.Ordinal)], words[1..]);
        }
    }

    [Fact]
    [Trait("Category", "External")]
    public void WeReadGmshsFiles()
    {
        GmshScript.Run(folder, """
            for shape in ["tetra", "wedge", "hexa", "quad"]:
                gmsh.clear()
                occ.addRectangle(0, 0, 0, 2, 3)
                if shape != "quad":
                    occ.extrude([(2, 1)], 0, 0, 4, [] if shape == "tetra" else [2], recombine=shape != "tetra")
                occ.synchronize()
                dim = model.getDimension()
                if shape in ["hexa", "quad"]:
                    for curve in range(1, 5): model.mesh.setTransfiniteCurve(curve, 3)
                    model.mesh.setTransfiniteSurface(1)
                    model.mesh.setRecombine(2, 1)
                if shape == "quad": model.mesh.setReverse(2, 1)
                group(dim, [1], "part")
                group(dim, [1], "again")
                group(dim - 1, [tag for _, tag in model.getEntities(dim - 1)], "skin")
                group(dim - 2, [1], "mark")
                option("Mesh.MeshSizeMin", 1.5)
                model.mesh.generate(dim)
                for order, incomplete in [(1, 0), (2, 0), (2, 1)]:
                    option("Mesh.SecondOrderIncomplete", incomplete)
                    model.mesh.setOrder(1)
                    model.mesh.setOrder(order)
                    for version, binary in [(2.2, 0), (2.2, 1), (4.1, 0), (4.1, 1)]:
                        option("Mesh.MshFileVersion", version)
                        option("Mesh.Binary", binary)
                        option("Mesh.SaveParametric", version == 4.1 and incomplete)
                        gmsh.write(f"{shape} {order} {incomplete} {version} {binary}.msh")
            """);
        Assert.Equal(48, folder.List().Length);
        Assert.All(folder.List(), name =>
        {
            Mesh mesh = MshReader.Read(folder[name]);
            (CellShape shape, string[] words) = (mesh.Blocks.Single().Shape, name.Split(' '));
            Assert.Equal(
                (true, words[1] == "2"),
                (shape.Name.StartsWith(words[0], StringComparison.Ordinal), shape.IsQuadratic));
            Assert.Equal(mesh.CellCount, mesh.CellSets["again"].Length);
            Assert.All(mesh.NodeSets["mark"], node => Assert.Equal(0, mesh.Location(node).Y));

            // Every cell is affine, so a node out of order would show in its Jacobian.
            Assert.Equal(1, MeshQuality.Of(mesh).LeastJacobianRatio, 1e-8);
            if (shape is { Dimension: 3, IsQuadratic: true })
            {
                SolidAudit.AssertSound(mesh);
                Assert.Equal(24, SolidAudit.Volume(mesh), 1e-8);
                Assert.Equal(52, SolidAudit.Area(mesh, "skin"), 1e-8);
            }
        });

        byte[] whole = File.ReadAllBytes(folder["hexa 2 0 4.1 1.msh"]);
        Assert.All(Enumerable.Range(0, 50), part =>
        {
            File.WriteAllBytes(folder["cut.msh"], whole[..(whole.Length * part / 50)]);
            Assert.Throws<InputException>(() => MshReader.Read(folder["cut.msh"]));
        });
    }

    private static Mesh Section()
    {
        Loop insert = Shapes.Circle(2, 1, 0.5, "bond");
        Region[] regions = [new("tyre", Shapes.Rectangle(1, 0, 2, 2, "skin"), insert), new("core", insert)];
        return Mesher.Triangulate(regions, new SizeField(1));
    }

    /// <summary>Wedges, hexahedra, tetrahedra and tetrahedra on the axis, each with a volume of 8 pi.</summary>
    private static IEnumerable<Mesh> Samples()
    {
        static Mesh Block(double x, double height) => MappedBlock.Mesh(
            new Region("block", Shapes.Rectangle(x, 0, 2, height, "skin")), Layers.Uniform(2), Layers.Uniform(2));
        static Mesh Half(Mesh section, SweptCells cells) =>
            Sweep.Revolve(section, Math.PI, Layers.Graded(10, 1.5), cells) with
            {
                NodeSets = new Dictionary<string, int[]> { ["probes"] = [3, 1, 4] },
            };
        return
        [
            Half(Section(), SweptCells.Prisms), Half(Block(1, 2), SweptCells.Prisms),
            Half(Section(), SweptCells.Tetrahedra), Half(Block(0, 4), SweptCells.Tetrahedra),
        ];
    }

    private string Write(string name, Mesh mesh, MshVersion version)
    {
        using FileStream stream = File.Create(folder[name]);
        MshWriter.Write(stream, mesh, version);
        return folder[name];
    }
}
