using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;
using FemEngine.Meshing.Quality;

namespace FemEngine.Tests.Meshing;

/// <summary>Measures and checks a mesh of quadratic solids from its faces.</summary>
internal static class SolidAudit
{
    private static readonly (double At, double Weight)[] Gauss =
    [
        (0.0694318442029737, 0.1739274225687269), (0.3300094782075719, 0.3260725774312731),
        (0.6699905217924281, 0.3260725774312731), (0.9305681557970263, 0.1739274225687269),
    ];

    /// <summary>A third of the flux of position out of the faces that have only one cell.</summary>
    public static double Volume(Mesh mesh) => Faces(mesh)
        .Where(face => face.Length == 1)
        .Sum(face => Integrate(mesh, face[0], (point, normal) => (point - mesh.Location(0)).Dot(normal) / 3));

    public static double Area(Mesh mesh, string name) =>
        mesh.FacetSets[name].Sum(facet => Integrate(mesh, facet, (_, normal) => normal.Length));

    /// <summary>For a mesh whose outer faces are all named, so that any other face must have two cells.</summary>
    public static void AssertSound(Mesh mesh)
    {
        HashSet<Facet> named = [.. mesh.FacetSets.Values.SelectMany(set => set)];
        foreach (Facet[] face in Faces(mesh))
        {
            Assert.InRange(face.Length, named.Contains(face[0]) ? 1 : 2, 2);
            Assert.True(face.Length == 1 || face[0].Block != face[1].Block || !named.Contains(face[0]));
        }

        Assert.Equal(mesh.NodeCount, mesh.Blocks.SelectMany(block => block.Connectivity).Distinct().Count());
        MeshQuality quality = MeshQuality.Of(mesh);
        Point3 Rounded(int node)
        {
            Point3 point = mesh.Location(node) / (1e-8 * quality.ShortestEdge);
            return new Point3(Math.Round(point.X), Math.Round(point.Y), Math.Round(point.Z));
        }

        Assert.Equal(mesh.NodeCount, Enumerable.Range(0, mesh.NodeCount).DistinctBy(Rounded).Count());
        Assert.All(mesh.Blocks, block => Assert.All(
            block.Connectivity.Chunk(block.Shape.NodeCount),
            cell => Assert.Equal(cell.Length, cell.Distinct().Count())));
        Assert.True(quality.LeastScaledJacobian > 0);
    }

    private static IEnumerable<Facet[]> Faces(Mesh mesh) =>
        from block in Enumerable.Range(0, mesh.Blocks.Count)
        from cell in Enumerable.Range(0, mesh.Blocks[block].CellCount)
        from side in Enumerable.Range(0, mesh.Blocks[block].Shape.SideCount)
        let facet = new Facet(block, cell, side)
        group facet by string.Join(' ', mesh.Nodes(facet).Order()) into face
        select face.ToArray();

    // The face is biquadratic on the unit square (a triangle has one side collapsed), so central differences are exact.
    private static double Integrate(Mesh mesh, Facet facet, Func<Point3, Point3, double> integrand)
    {
        Point3[] nodes = Array.ConvertAll(mesh.Nodes(facet), mesh.Location);
        Point3 At(double u, double v) => nodes.Length == 6 ? OnTriangle(nodes, u * (1 - v), v) : OnQuad(nodes, u, v);
        return Gauss.Sum(u => Gauss.Sum(v => u.Weight * v.Weight * integrand(
            At(u.At, v.At),
            (At(u.At + 0.5, v.At) - At(u.At - 0.5, v.At)).Cross(At(u.At, v.At + 0.5) - At(u.At, v.At - 0.5)))));
    }

    private static Point3 OnTriangle(Point3[] p, double r, double s)
    {
        double q = 1 - r - s;
        return q * (2 * q - 1) * p[0] + r * (2 * r - 1) * p[1] + s * (2 * s - 1) * p[2]
            + 4 * (q * r * p[3] + r * s * p[4] + s * q * p[5]);
    }

    private static Point3 OnQuad(Point3[] p, double u, double v)
    {
        Point3 Side(int from, int middle, int to, double t) =>
            (1 - t) * (1 - 2 * t) * p[from] + 4 * t * (1 - t) * p[middle] + t * (2 * t - 1) * p[to];
        return (1 - v) * Side(0, 4, 1, u) + v * Side(3, 6, 2, u) + (1 - u) * Side(0, 7, 3, v) + u * Side(1, 5, 2, v)
            - (1 - v) * ((1 - u) * p[0] + u * p[1]) - v * ((1 - u) * p[3] + u * p[2]);
    }
}
