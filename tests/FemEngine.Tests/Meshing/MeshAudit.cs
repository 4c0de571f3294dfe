using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;
using FemEngine.Meshing.Sizing;

namespace FemEngine.Tests.Meshing;

/// <summary>Measures and checks a mesh without any of the mesher's own code.</summary>
internal static class MeshAudit
{
    public static IEnumerable<Point2[]> Cells(Mesh mesh) =>
        Enumerable.Range(0, mesh.Blocks.Count).SelectMany(block => Cells(mesh, block));

    public static IEnumerable<Point2[]> Cells(Mesh mesh, int block) =>
        mesh.Blocks[block].Connectivity.Select(mesh.Point).Chunk(6);

    /// <summary>Each side on a named edge as its start, end and middle.</summary>
    public static IEnumerable<Point2[]> Sides(Mesh mesh, string name) =>
        mesh.FacetSets[name].Select(facet => Array.ConvertAll(mesh.Nodes(facet), mesh.Point));

    // The mid-side rule is exact for the Jacobian, which is quadratic.
    public static double Area(Mesh mesh, int block) =>
        Cells(mesh, block).Sum(cell => Jacobian(cell, 0.5, 0) + Jacobian(cell, 0.5, 0.5) + Jacobian(cell, 0, 0.5)) / 6;

    public static double Angle(Point2 tip, Point2 a, Point2 b) =>
        double.RadiansToDegrees(Math.Atan2((a - tip).Cross(b - tip), (a - tip).Dot(b - tip)));

    public static double SmallestAngle(Point2[] cell) =>
        Enumerable.Range(0, 3).Min(i => Angle(cell[i], cell[(i + 1) % 3], cell[(i + 2) % 3]));

    /// <summary>The least Jacobian over the greatest, on a grid of points that includes the corners.</summary>
    public static double JacobianRatio(Point2[] cell)
    {
        (double least, double greatest) = (double.MaxValue, 0);
        for (int i = 0; i <= 4; i++)
        {
            for (int j = 0; i + j <= 4; j++)
            {
                double jacobian = Jacobian(cell, i / 4.0, j / 4.0);
                (least, greatest) = (Math.Min(least, jacobian), Math.Max(greatest, Math.Abs(jacobian)));
            }
        }

        return least / greatest;
    }

    /// <summary>The length of every cell side over the size asked for at its middle.</summary>
    public static IEnumerable<double> RelativeSizes(Mesh mesh, SizeField sizes) => Cells(mesh).SelectMany(
        cell => Enumerable.Range(0, 3).Select(i => cell[i].DistanceTo(cell[(i + 1) % 3]) / sizes.At(cell[3 + i])));

    public static void AssertWellShaped(Mesh mesh, params Point2[] sharpCorners)
    {
        foreach (Point2[] cell in Cells(mesh))
        {
            double rounding = 1e-6 * cell[0].DistanceTo(cell[1]);
            bool inCorner = sharpCorners.Any(corner => cell.Any(node => node.DistanceTo(corner) < rounding));
            if (SmallestAngle(cell) < (inCorner ? 0 : 25) || !(JacobianRatio(cell) > (inCorner ? 0 : 0.499)))
            {
                Assert.Fail($"The cell at {cell[0]} has angle {SmallestAngle(cell)}, Jacobian {JacobianRatio(cell)}.");
            }
        }
    }

    /// <summary>For a mesh whose edges are all named.</summary>
    /// <param name="eulerNumber">Separate pieces less open holes.</param>
    public static void AssertConforming(Mesh mesh, int eulerNumber)
    {
        var sides = new Dictionary<(int From, int To), (int Middle, Facet Facet)>();
        for (int block = 0; block < mesh.Blocks.Count; block++)
        {
            for (int i = 0; i < 3 * mesh.Blocks[block].CellCount; i++)
            {
                var facet = new Facet(block, i / 3, i % 3);
                int[] nodes = mesh.Nodes(facet);
                sides.Add((nodes[0], nodes[1]), (nodes[2], facet));
            }
        }

        var bordering = new HashSet<Facet>();
        int lines = 0;
        foreach (((int from, int to), (int middle, Facet facet)) in sides)
        {
            bool paired = sides.TryGetValue((to, from), out (int Middle, Facet Facet) twin);
            Assert.True(!paired || twin.Middle == middle);
            lines += !paired || from < to ? 1 : 0;
            if (!paired || twin.Facet.Block != facet.Block)
            {
                bordering.Add(facet);
            }
        }

        int corners = sides.Keys.Select(side => side.From).Distinct().Count();
        Assert.Equal(eulerNumber, corners - lines + mesh.CellCount);
        Assert.Equal(corners + lines, mesh.NodeCount);
        Assert.Equal(mesh.NodeCount, mesh.Blocks.SelectMany(block => block.Connectivity).Distinct().Count());
        Assert.Equal(bordering.Count, mesh.FacetSets.Values.Sum(set => set.Length));
        Assert.True(bordering.SetEquals(mesh.FacetSets.Values.SelectMany(set => set)));
    }

    private static double Jacobian(Point2[] cell, double r, double s)
    {
        double q = 1 - r - s;
        Point2 Node(int i) => cell[i] - cell[0];
        Point2 alongR = (4 * r - 1) * Node(1) + 4 * (q - r) * Node(3) + 4 * s * (Node(4) - Node(5));
        Point2 alongS = (4 * s - 1) * Node(2) + 4 * (q - s) * Node(5) + 4 * r * (Node(4) - Node(3));
        return alongR.Cross(alongS);
    }
}
