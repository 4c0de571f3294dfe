using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Analysis.Procedures;

/// <summary>
/// Finds the few nearly flat tetrahedra that a mesher leaves among sound ones. Each all but ties its nodes together,
/// and a few dozen in a million cells can double the iterations.
/// </summary>
internal static class Slivers
{
    /// <summary>Of the block's mean plumpness, so that a layer of flat cells has none.</summary>
    private const double Flat = 0.25;

    private const int MostOfBlock = 300;

    public static IEnumerable<int> Nodes(Mesh mesh) =>
        mesh.Blocks.Where(block => block.Shape.Linear == CellShape.Tetra4 && block.CellCount > 0).SelectMany(block =>
        {
            double[] plumpness = [.. Enumerable.Range(0, block.CellCount).Select(i => Plumpness(mesh, block.Nodes(i)))];
            double limit = Flat * plumpness.Average();
            return Enumerable.Range(0, block.CellCount).Where(cell => plumpness[cell] < limit)
                .OrderBy(cell => plumpness[cell]).Take(MostOfBlock).SelectMany(cell => block.Nodes(cell).ToArray());
        });

    /// <summary>The volume over the cube of the edges' root-mean-square length, but for a constant.</summary>
    private static double Plumpness(Mesh mesh, ReadOnlySpan<int> nodes)
    {
        Point3 apex = mesh.Location(nodes[0]);
        (Point3 a, Point3 b, Point3 c) =
            (mesh.Location(nodes[1]) - apex, mesh.Location(nodes[2]) - apex, mesh.Location(nodes[3]) - apex);
        double squares = 3 * (a.Dot(a) + b.Dot(b) + c.Dot(c)) - 2 * (a.Dot(b) + b.Dot(c) + c.Dot(a));
        return Math.Abs(a.Dot(b.Cross(c))) / (squares * Math.Sqrt(squares));
    }
}
