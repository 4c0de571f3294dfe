using FemEngine.Machines.Solids.Design;
using FemEngine.Meshing.Geometry;
using FemEngine.Numerics;

namespace FemEngine.Machines.Solids.Outlines;

/// <summary>Groups the regions that are meshed as one. Parts in contact may overlap, and so are not.</summary>
internal static class Bodies
{
    public static IEnumerable<Region[]> Of(SolidDesign design)
    {
        Region[] regions = [.. design.Parts.SelectMany(part => part.Regions)];
        if (design.Contacts.Count == 0)
        {
            return [regions];
        }

        Box[] bounds = Array.ConvertAll(regions, Reach);
        var bodies = new DisjointSets(regions.Length);
        for (int first = 0; first < regions.Length; first++)
        {
            for (int second = 0; second < first; second++)
            {
                if (bounds[first].Overlaps(bounds[second])
                    && !design.Separates(regions[first].Name, regions[second].Name)
                    && Booleans.Bond(regions[second], regions[first]) is [var one, var other]
                    && Drawing.EdgesOf(one).Intersect(Drawing.EdgesOf(other)).Any())
                {
                    bodies.Join([first, second]);
                }
            }
        }

        return regions.Index().GroupBy(each => bodies.Root(each.Index), each => each.Item, (_, body) => body.ToArray());
    }

    // A curve bulges a little beyond its samples.
    private static Box Reach(Region region) => region.Outline.Edges.Select(edge => new SampledEdge(edge))
        .Aggregate(Box.Empty, (box, edge) => box.Including(edge.Bounds.Widened(0.01 * edge.Length)));
}
