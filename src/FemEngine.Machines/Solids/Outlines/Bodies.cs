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

        var bodies = new DisjointSets(regions.Length);
        for (int first = 0; first < regions.Length; first++)
        {
            for (int second = 0; second < first; second++)
            {
                if (!design.Separates(regions[first].Name, regions[second].Name)
                    && Booleans.Bond(regions[second], regions[first]) is [var one, var other]
                    && Drawing.EdgesOf(one).Intersect(Drawing.EdgesOf(other)).Any())
                {
                    bodies.Join([first, second]);
                }
            }
        }

        return regions.Index().GroupBy(each => bodies.Root(each.Index), each => each.Item, (_, body) => body.ToArray());
    }
}
