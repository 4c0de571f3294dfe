using FemEngine.Analysis.Results;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Formats.Vtu;

/// <summary>Cells of one shape, as VTK and XDMF know them.</summary>
internal sealed record VtkBlock(byte VtkType, int XdmfType, string XdmfName, int NodeCount, int[] Connectivity)
{
    public int CellCount => Connectivity.Length / NodeCount;
}

/// <summary>
/// A mesh in VTK's terms. Because meshio cannot read 15-node wedges, they gain a point in the middle of each
/// four-sided face, after the mesh's own. Those points are interpolated, so shapes and fields do not change.
/// </summary>
internal sealed class VtkCells
{
    private readonly Mesh mesh;
    private readonly List<int[]> faces = [];
    private readonly Dictionary<(int, int), int> faceByMiddles = [];

    public VtkCells(Mesh mesh)
    {
        this.mesh = mesh;
        Blocks = [.. mesh.Blocks.Select(Convert)];
        BlockNames = [.. mesh.Blocks.Select(block => block.Name).Distinct()];
    }

    public IReadOnlyList<VtkBlock> Blocks { get; }

    public string[] BlockNames { get; }

    public int PointCount => mesh.NodeCount + faces.Count;

    public int CellCount => mesh.CellCount;

    /// <summary>Each shape as one cell whose nodes count from 0, which shows the order that VTK puts them in.</summary>
    public static (VtkBlock Form, CellShape Shape)[] Forms()
    {
        CellShape[] shapes =
        [
            CellShape.Triangle3, CellShape.Quad4, CellShape.Triangle6, CellShape.Quad8, CellShape.Tetra4,
            CellShape.Wedge6, CellShape.Hexa8, CellShape.Tetra10, CellShape.Wedge15, CellShape.Hexa20,
        ];
        CellBlock[] cells = Array.ConvertAll(
            shapes, shape => new CellBlock("", shape, [.. Enumerable.Range(0, shape.NodeCount)]));
        var mesh = new Mesh(3, new double[3 * CellShape.Hexa20.NodeCount], cells, new Dictionary<string, Facet[]>());
        return [.. new VtkCells(mesh).Blocks.Zip(shapes)];
    }

    public NodalField Points()
    {
        var points = new double[3 * mesh.NodeCount];
        for (int node = 0; node < mesh.NodeCount; node++)
        {
            mesh.Position(node).CopyTo(points.AsSpan(3 * node));
        }

        return new NodalField("points", 3, points);
    }

    /// <summary>The value of each cell's block, for each cell.</summary>
    public T[] PerCell<T>(Func<int, T> ofBlock) =>
        [.. Blocks.SelectMany((block, index) => Enumerable.Repeat(ofBlock(index), block.CellCount))];

    /// <summary>Each cell's place in <see cref="BlockNames"/>.</summary>
    public int[] BlockNumbers()
    {
        Dictionary<string, int> numbers = BlockNames.Index().ToDictionary(name => name.Item, name => name.Index);
        return PerCell(block => numbers[mesh.Blocks[block].Name]);
    }

    /// <summary>The numbers by which the deck and the messages know the cells.</summary>
    public int[] CellNumbers() => [.. Blocks.SelectMany((block, index) =>
        mesh.Blocks[index].CellNumbers ?? Enumerable.Range(mesh.CellNumber(new CellId(index, 0)), block.CellCount))];

    /// <summary>A field's values at every point, the added ones too.</summary>
    public double[] AtPoints(NodalField field)
    {
        (double[] values, int width) = (field.Values, field.Components);
        if (values.Length != width * mesh.NodeCount)
        {
            throw new ArgumentException($"The field {field.Name} does not have a value at every node.", nameof(field));
        }

        Array.Resize(ref values, width * PointCount);
        for (int i = width * mesh.NodeCount; i < values.Length; i++)
        {
            // At an eight-node face's centre, each corner weighs -1/4 and each middle 1/2.
            int[] face = faces[i / width - mesh.NodeCount];
            for (int k = 0; k < face.Length; k++)
            {
                values[i] += (k < 4 ? -0.25 : 0.5) * values[width * face[k] + i % width];
            }

            if (field.IsSteep)
            {
                int component = i % width;
                double[] around = Array.ConvertAll(face, node => field.Values[width * node + component]);
                values[i] = Math.Clamp(values[i], around.Min(), around.Max());
            }
        }

        return values;
    }

    private VtkBlock Convert(CellBlock block) => (block.Shape.Dimension, block.Shape.NodeCount) switch
    {
        (2, 3) => new(5, 0x4, "Triangle", 3, block.Connectivity),
        (2, 4) => new(9, 0x5, "Quadrilateral", 4, block.Connectivity),
        (2, 6) => new(22, 0x24, "Triangle_6", 6, block.Connectivity),
        (2, 8) => new(23, 0x25, "Quadrilateral_8", 8, block.Connectivity),
        (3, 4) => new(10, 0x6, "Tetrahedron", 4, block.Connectivity),
        (3, 6) => new(13, 0x8, "Wedge", 6, Mirrored(block.Connectivity, 6)),
        (3, 8) => new(12, 0x9, "Hexahedron", 8, block.Connectivity),
        (3, 10) => new(24, 0x26, "Tetrahedron_10", 10, block.Connectivity),
        (3, 15) => new(32, 0x29, "Wedge_18", 18, Mirrored(WithFaceCentres(block), 18)),
        (3, 20) => new(25, 0x30, "Hexahedron_20", 20, block.Connectivity),
        _ => throw new NotSupportedException($"A {block.Shape} cell cannot be written for VTK."),
    };

    // The first triangle of VTK's wedges faces outwards, and Abaqus's inwards.
    private static int[] Mirrored(int[] wedges, int nodeCount)
    {
        int[] order = [0, 2, 1, 3, 5, 4, 8, 7, 6, 11, 10, 9, 12, 14, 13, 17, 16, 15];
        return [.. wedges.Select((_, i) => wedges[i - i % nodeCount + order[i % nodeCount]])];
    }

    private int[] WithFaceCentres(CellBlock wedges)
    {
        var connectivity = new List<int>(18 * wedges.CellCount);
        for (int cell = 0; cell < wedges.CellCount; cell++)
        {
            ReadOnlySpan<int> nodes = wedges.Nodes(cell);
            connectivity.AddRange(nodes);
            for (int side = 2; side < wedges.Shape.SideCount; side++)
            {
                int[] face = wedges.Shape.Side(side).ToArray();
                for (int k = 0; k < face.Length; k++)
                {
                    face[k] = nodes[face[k]];
                }

                // The middles of the two edges that belong to the triangles tell a face from every other.
                (int, int) key = (Math.Min(face[4], face[6]), Math.Max(face[4], face[6]));
                if (faceByMiddles.TryAdd(key, PointCount))
                {
                    faces.Add(face);
                }

                connectivity.Add(faceByMiddles[key]);
            }
        }

        return [.. connectivity];
    }
}
