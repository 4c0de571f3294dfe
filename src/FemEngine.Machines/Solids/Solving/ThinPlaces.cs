using FemEngine.Machines.Solids.Modelling;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Machines.Solids.Solving;

/// <summary>
/// Finds where a part is one cell thick. Errors are estimated from how neighbouring cells disagree, so one that varies
/// across a cell with no neighbour on either side is never seen.
/// </summary>
internal static class ThinPlaces
{
    /// <summary>A place in each part that has any.</summary>
    public static Dictionary<string, Point3> Of(SolidModel solid)
    {
        (Mesh mesh, Skin skin) = (solid.Mesh, solid.Picker.Skin);
        return skin.Outside.Concat(skin.Joints.SelectMany(joint => new[] { joint.First, joint.Second }))
            .Where(facet => !solid.Parts[facet.Block].Material.IsRigid)
            .GroupBy(facet => new CellId(facet.Block, facet.Cell))
            .Where(sides => Spans(mesh, [.. sides], mesh.Blocks[sides.Key.Block].Shape))
            .Select(sides => sides.Key)
            .DistinctBy(cell => solid.Parts[cell.Block].Name)
            .ToDictionary(cell => solid.Parts[cell.Block].Name, cell => Middle(mesh, cell));
    }

    // A triangle or a tetrahedron has no opposite sides, and disagrees with any neighbour in every direction.
    private static bool Spans(Mesh mesh, Facet[] sides, CellShape shape) => sides.Length == shape.SideCount
        || sides.Any(one => sides.Any(other => !mesh.Nodes(one).Intersect(mesh.Nodes(other)).Any()));

    private static Point3 Middle(Mesh mesh, CellId cell)
    {
        int[] nodes = mesh.Blocks[cell.Block].Nodes(cell.Cell).ToArray();
        return nodes.Select(mesh.Location).Aggregate((sum, point) => sum + point) / nodes.Length;
    }
}
