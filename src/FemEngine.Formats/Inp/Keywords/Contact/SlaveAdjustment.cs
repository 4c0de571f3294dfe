using FemEngine.Analysis.Constraints;
using FemEngine.Formats.Inp.Drafts;
using FemEngine.Formats.Inp.Syntax;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Formats.Inp.Keywords;

/// <summary>
/// ADJUST on *CONTACT PAIR moves slave nodes onto the master, without strain: those of a set, or those that overlap it
/// or lie within a distance of it.
/// </summary>
internal static class SlaveAdjustment
{
    public static void Apply(Card card, DeckDraft deck, int[] slaves, Facet[] master)
    {
        string given = card.Required("ADJUST");
        if (!FortranNumber.TryParse(given, out double distance))
        {
            slaves = [.. slaves.Intersect(deck.Nodes.Resolve(card.Instance, given, card.Place))];
            distance = double.PositiveInfinity;
        }
        else if (distance < 0)
        {
            throw card.Error("ADJUST cannot be negative; give a distance, or the name of a node set");
        }

        Mesh mesh = deck.Layout.Moved;
        Dictionary<FacetPatch, Point3> normals =
            master.ToDictionary(facet => new FacetPatch(mesh, facet), facet => Outward(mesh, facet));
        var tree = new BoxTree<FacetPatch>([.. normals.Keys]);

        // A node further behind the master than a face is long is taken to be beyond the body, and not in it.
        double size = normals.Keys.Max(patch => patch.MeanEdgeLength);
        foreach (int node in slaves)
        {
            Point3 at = mesh.Location(node);
            if (tree.Nearest(at, patch => patch.Nearest(at).Distance, Math.Max(distance, size))?.Item is { } nearest)
            {
                FacetPoint foot = nearest.Nearest(at);
                double gap = (at - foot.Position).Dot(normals[nearest]);

                // Past the master's edge the nearest point is off to one side.
                bool facesMaster = Math.Abs(gap) >= 0.8 * foot.Distance;
                deck.Layout.Move(node, facesMaster && (gap < 0 || foot.Distance <= distance) ? foot.Position : at);
            }
        }
    }

    private static Point3 Outward(Mesh mesh, Facet facet)
    {
        CellBlock block = mesh.Blocks[facet.Block];
        int count = block.Shape.SideShape(facet.Side).CornerCount;
        Point3[] corners = Array.ConvertAll(mesh.Nodes(facet)[..count], mesh.Location);
        Point3 normal = count == 2
            ? (corners[1] - corners[0]).Cross(Point3.Axis(2))
            : (corners[2] - corners[0]).Cross(corners[^1] - corners[1]);
        int[] ofCell = block.Nodes(facet.Cell)[..block.Shape.CornerCount].ToArray();
        Point3 inward = Mean(Array.ConvertAll(ofCell, mesh.Location)) - Mean(corners);
        return normal.Dot(inward) < 0 ? normal.Unit : -normal.Unit;
    }

    private static Point3 Mean(Point3[] points) => points.Aggregate((sum, point) => sum + point) / points.Length;
}
