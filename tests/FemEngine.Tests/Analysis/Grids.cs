using FemEngine.Analysis.Elements;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Tests.Analysis;

/// <summary>Regular meshes of any shape of cell, with the sides named x0, x1, y0, y1, z0 and z1.</summary>
internal static class Grids
{
    private static readonly Dictionary<CellShape, int[][]> PiecesOfBox = new()
    {
        [CellShape.Quad4] = [[0, 1, 2, 3]],
        [CellShape.Triangle3] = [[0, 1, 2], [0, 2, 3]],
        [CellShape.Hexa8] = [[0, 1, 2, 3, 4, 5, 6, 7]],
        [CellShape.Wedge6] = [[0, 1, 2, 4, 5, 6], [0, 2, 3, 4, 6, 7]],
        [CellShape.Tetra4] = [[0, 1, 2, 6], [0, 2, 3, 6], [0, 3, 7, 6], [0, 7, 4, 6], [0, 4, 5, 6], [0, 5, 1, 6]],
    };

    /// <summary>
    /// The unit square or cube, cut up and then mapped. Edges stay straight unless they are to be curved.
    /// </summary>
    public static Mesh Box(CellShape shape, (int X, int Y, int Z) counts, Func<Point3, Point3> map, bool curved = false)
    {
        var numbers = new Dictionary<Point3, int>();
        var (locations, connectivity) = (new List<Point3>(), new List<int>());
        Point3[] box = Interpolation.Of(CellShape.Hexa8).ReferenceNodes.ToArray();
        for (int i = 0; i < counts.X * counts.Y * (shape.Dimension == 3 ? counts.Z : 1); i++)
        {
            var origin = new Point3(i % counts.X, i / counts.X % counts.Y, i / counts.X / counts.Y);
            foreach (int[] piece in PiecesOfBox[shape.Linear])
            {
                Point3[] corners = [.. piece.Select(corner => origin + (box[corner] + new Point3(1, 1, 1)) / 2)];
                connectivity.AddRange(corners.Select(corner => Node(corner, corner)));
                connectivity.AddRange(shape.Edges.Where(_ => shape.IsQuadratic)
                    .Select(edge => Node(corners[edge.From], corners[edge.To])));
            }
        }

        double[] coordinates =
            [.. locations.SelectMany(point => new[] { point.X, point.Y, point.Z }[..shape.Dimension])];
        var mesh = new Mesh(
            shape.Dimension, coordinates, [new("box", shape, [.. connectivity])], new Dictionary<string, Facet[]>());
        Point3[] unit = [.. numbers.Keys.Select(Unit)];
        Facet[] sides = [.. Enumerable.Range(0, mesh.CellCount * shape.SideCount)
            .Select(i => new Facet(0, i / shape.SideCount, i % shape.SideCount))];
        return mesh with
        {
            FacetSets = Enumerable.Range(0, 2 * shape.Dimension).ToDictionary(
                i => $"{"xyz"[i / 2]}{i % 2}",
                i => sides.Where(side => mesh.Nodes(side).All(node => unit[node][i / 2] == i % 2)).ToArray()),
        };

        Point3 Unit(Point3 point) => new(point.X / counts.X, point.Y / counts.Y, point.Z / counts.Z);

        int Node(Point3 from, Point3 to)
        {
            if (numbers.TryAdd((from + to) / 2, numbers.Count))
            {
                locations.Add(curved ? map(Unit((from + to) / 2)) : (map(Unit(from)) + map(Unit(to))) / 2);
            }

            return numbers[(from + to) / 2];
        }
    }

    public static Mesh Brick(CellShape shape, (int X, int Y, int Z) counts, double x, double y, double z = 1) =>
        Box(shape, counts, point => new(x * point.X, y * point.Y, z * point.Z));

    public static int[] AllNodes(this Mesh mesh) => [.. Enumerable.Range(0, mesh.NodeCount)];

    public static int[] BoundaryNodes(this Mesh mesh) => [.. mesh.FacetSets.Keys.SelectMany(mesh.NodesOn).Distinct()];

    public static CellId[] AllCells(this Mesh mesh) =>
        [.. mesh.Blocks.SelectMany(
            (block, index) => Enumerable.Range(0, block.CellCount).Select(cell => new CellId(index, cell)))];

    public static int NodeAt(this Mesh mesh, double x, double y, double z = 0) =>
        mesh.AllNodes().MinBy(node => mesh.Location(node).DistanceTo(new(x, y, z)));
}
