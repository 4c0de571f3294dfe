using FemEngine.Meshing.Delaunay;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;
using static FemEngine.Meshing.Delaunay.Triangles;

namespace FemEngine.Meshing.Triangulation;

/// <summary>
/// Turns a triangulation into six-node cells. Cells follow a Z-order curve and nodes are numbered as cells first use
/// them, so neighbours are close in memory.
/// </summary>
internal sealed class MeshBuilder(ConstrainedTriangulation mesh, Box bounds)
{
    private const int TriangleBits = 28;
    private const int AxisBits = 17;

    private readonly Triangles triangles = mesh.Triangles;

    // Node numbers plus one, by vertex and by side, so that zero means not yet numbered.
    private readonly int[] cornerNodes = new int[mesh.Triangles.VertexCount];
    private readonly int[] middleNodes = new int[3 * mesh.Triangles.Count];
    private readonly double[] coordinates = new double[2 * (4 * mesh.Triangles.VertexCount)];
    private readonly Dictionary<string, List<Facet>> facets = [];
    private int nodeCount;

    public Mesh Build(IReadOnlyList<Region> regions)
    {
        List<long>[] orders = CellOrders(regions.Count);
        var blocks = new CellBlock[regions.Count];
        for (int block = 0; block < blocks.Length; block++)
        {
            var connectivity = new int[6 * orders[block].Count];
            for (int cell = 0; cell < orders[block].Count; cell++)
            {
                AddCell((int)(orders[block][cell] & ((1 << TriangleBits) - 1)), block, cell, connectivity);
            }

            blocks[block] = new CellBlock(regions[block].Name, CellShape.Triangle6, connectivity);
        }

        var facetSets = new Dictionary<string, Facet[]>();
        foreach ((string name, List<Facet> set) in facets)
        {
            facetSets[name] = [.. set];
        }

        return new Mesh(2, coordinates[..(2 * nodeCount)], blocks, facetSets);
    }

    // Puts a zero bit between the bits of a fraction's leading digits.
    private static long Spread(double fraction)
    {
        long bits = Math.Clamp((long)(fraction * (1 << AxisBits)), 0, (1 << AxisBits) - 1);
        bits = (bits | bits << 16) & 0x0000FFFF0000FFFF;
        bits = (bits | bits << 8) & 0x00FF00FF00FF00FF;
        bits = (bits | bits << 4) & 0x0F0F0F0F0F0F0F0F;
        bits = (bits | bits << 2) & 0x3333333333333333;
        return (bits | bits << 1) & 0x5555555555555555;
    }

    // For each region, its triangles in the low bits of keys that sort by position.
    private List<long>[] CellOrders(int regionCount)
    {
        var orders = new List<long>[regionCount];
        for (int region = 0; region < regionCount; region++)
        {
            orders[region] = [];
        }

        double width = Math.Max(bounds.Diagonal.X, bounds.Diagonal.Y);
        for (int triangle = 0; triangle < triangles.Count; triangle++)
        {
            if (triangles.Region(triangle) != None)
            {
                int side = 3 * triangle;
                Point2 centroid = (triangles.Start(side) + triangles.Start(side + 1) + triangles.Start(side + 2)) / 3;
                Point2 place = (centroid - bounds.Low) / width;
                long position = Spread(place.X) | Spread(place.Y) << 1;
                orders[triangles.Region(triangle)].Add((position << TriangleBits) + triangle);
            }
        }

        Array.ForEach(orders, order => order.Sort());
        return orders;
    }

    private void AddCell(int triangle, int block, int cell, int[] connectivity)
    {
        for (int i = 0; i < 3; i++)
        {
            int side = 3 * triangle + i, vertex = triangles[side].Origin;
            if (cornerNodes[vertex] == 0)
            {
                cornerNodes[vertex] = AddNode(triangles.Point(vertex));
            }

            if (middleNodes[side] == 0)
            {
                middleNodes[side] = middleNodes[triangles[side].Twin] = AddNode(mesh.Middle(side));
            }

            connectivity[6 * cell + i] = cornerNodes[vertex] - 1;
            connectivity[6 * cell + 3 + i] = middleNodes[side] - 1;
            if (mesh.WallAt(side)?.Strand.Path.Edge.Name is { } name)
            {
                if (!facets.TryGetValue(name, out List<Facet>? set))
                {
                    facets[name] = set = [];
                }

                set.Add(new Facet(block, cell, i));
            }
        }
    }

    private int AddNode(Point2 point)
    {
        (coordinates[2 * nodeCount], coordinates[2 * nodeCount + 1]) = (point.X, point.Y);
        return ++nodeCount;
    }
}
