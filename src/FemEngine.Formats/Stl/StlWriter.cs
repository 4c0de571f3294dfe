using System.Text;
using FemEngine.Formats.Drawing;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;
using FemEngine.Meshing.Sizing;
using FemEngine.Meshing.Triangulation;

namespace FemEngine.Formats.Stl;

/// <summary>Writes flat parts as binary STL in mm: each region is one closed shell, with outward normals.</summary>
internal static class StlWriter
{
    /// <param name="parts">Each with a height.</param>
    public static void Write(Stream stream, IReadOnlyList<PartDrawing> parts)
    {
        List<Point3[]> triangles =
            [.. parts.SelectMany(part => part.Regions.SelectMany(region => Shell(region, part.Height!.Value)))];
        using var bytes = new BinaryWriter(stream, Encoding.ASCII, leaveOpen: true);
        bytes.Write(Encoding.ASCII.GetBytes("FemEngine, units mm".PadRight(80)));
        bytes.Write(triangles.Count);
        foreach (Point3[] corners in triangles)
        {
            foreach (Point3 vector in corners.Prepend((corners[1] - corners[0]).Cross(corners[2] - corners[0]).Unit))
            {
                bytes.Write((float)vector.X);
                bytes.Write((float)vector.Y);
                bytes.Write((float)vector.Z);
            }

            bytes.Write((ushort)0);
        }
    }

    private static IEnumerable<Point3[]> Shell(Region region, (double From, double To) height)
    {
        Mesh face = Triangulate(region);
        Point3 At(int node, double z) => face.Location(node) with { Z = z };
        HashSet<(int From, int To)> edges = [];
        for (int cell = 0; cell < face.CellCount; cell++)
        {
            int[] n = face.Blocks[0].Nodes(cell)[..3].ToArray();
            edges.UnionWith([(n[0], n[1]), (n[1], n[2]), (n[2], n[0])]);
            yield return [At(n[0], height.To), At(n[1], height.To), At(n[2], height.To)];
            yield return [At(n[0], height.From), At(n[2], height.From), At(n[1], height.From)];
        }

        foreach ((int from, int to) in edges.Where(edge => !edges.Contains((edge.To, edge.From))))
        {
            yield return [At(from, height.From), At(to, height.From), At(to, height.To)];
            yield return [At(from, height.From), At(to, height.To), At(from, height.To)];
        }
    }

    private static Mesh Triangulate(Region region)
    {
        Contour[] contours = [.. Contour.Of(region)];
        Loop[] loops = Array.ConvertAll(contours, contour => new Loop(
            [.. contour.Points
                .Select((point, i) => new Edge(new Line(point, contour.Points[(i + 1) % contour.Points.Count])))]));
        double size = contours[0].Points.Max(contours[0].Points[0].DistanceTo);
        return Mesher.Triangulate([new Region(region.Name, loops[0], loops[1..])], new SizeField(size, []));
    }
}
