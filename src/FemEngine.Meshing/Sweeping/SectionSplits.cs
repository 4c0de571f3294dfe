using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Meshing.Sweeping;

/// <summary>Cuts a section's cells into the triangles that tetrahedra are swept from.</summary>
internal sealed class SectionSplits
{
    private readonly Mesh section;
    private readonly List<double> coordinates;

    private SectionSplits(Mesh section) => (this.section, coordinates) = (section, [.. section.Coordinates]);

    /// <summary>Cuts each quadrilateral along its shorter diagonal.</summary>
    public static Mesh IntoTriangles(Mesh section)
    {
        var splits = new SectionSplits(section);
        return section.Blocks.Any(block => block.Shape == CellShape.Quad8) ? splits.Apply(splits.Halve) : section;
    }

    /// <summary>Makes a corner of the middle of each boundary side whose ends and middle pass a test.</summary>
    public static Mesh AtMiddles(Mesh triangles, Func<Point2, Point2, Point2, bool> needsCorner)
    {
        var splits = new SectionSplits(triangles);
        return splits.Apply(cell =>
        {
            Point2[] p = Array.ConvertAll(cell, triangles.Point);
            int side = Enumerable.Range(0, 3).FirstOrDefault(i => needsCorner(p[i], p[(i + 1) % 3], p[3 + i]), -1);
            return side < 0 ? [Part.Whole(cell)] : splits.Bisect(cell, side);
        });
    }

    private static int[] Rotated(int[] cell, int first)
    {
        int corners = cell.Length / 2;
        return [.. cell.Select((_, i) => cell[i / corners * corners + (i + first) % corners])];
    }

    // The middle of the arc from an end to the middle of a side, on the circle through the side's three nodes.
    private static Point2 QuarterPoint(Point2 end, Point2 middle, Point2 otherEnd)
    {
        (Point2 toEnd, Point2 toMiddle) = (end - otherEnd, middle - otherEnd);
        double inscribedAngle = Math.Atan2(toEnd.Cross(toMiddle), toEnd.Dot(toMiddle));
        return 0.5 * (end + middle) - Math.Tan(inscribedAngle / 2) / 2 * (middle - end).Perpendicular;
    }

    private Part[] Halve(int[] cell)
    {
        if (cell.Length == CellShape.Triangle6.NodeCount)
        {
            return [Part.Whole(cell)];
        }

        Point2[] p = Array.ConvertAll(cell, section.Point);
        int centre = Add(0.5 * (p[4] + p[5] + p[6] + p[7]) - 0.25 * (p[0] + p[1] + p[2] + p[3]));
        int first = p[0].DistanceTo(p[2]) <= (1 + 1e-9) * p[1].DistanceTo(p[3]) ? 0 : 1;
        int[] n = Rotated(cell, first);
        return
        [
            new([n[0], n[1], n[2], n[4], n[5], centre], [first, first + 1, -1]),
            new([n[2], n[3], n[0], n[6], n[7], centre], [first + 2, (first + 3) % 4, -1]),
        ];
    }

    private Part[] Bisect(int[] cell, int side)
    {
        int[] n = Rotated(cell, side);
        Point2[] p = Array.ConvertAll(n, section.Point);
        int inner = Add(0.5 * (p[4] + p[5]) + 0.25 * (2 * p[3] - p[0] - p[1]));
        return
        [
            new([n[0], n[3], n[2], Add(QuarterPoint(p[0], p[3], p[1])), inner, n[5]], [side, -1, (side + 2) % 3]),
            new([n[3], n[1], n[2], Add(QuarterPoint(p[1], p[3], p[0])), n[4], inner], [side, (side + 1) % 3, -1]),
        ];
    }

    private int Add(Point2 point)
    {
        coordinates.AddRange(point.X, point.Y);
        return coordinates.Count / 2 - 1;
    }

    private Mesh Apply(Func<int[], Part[]> split)
    {
        var blocks = new List<CellBlock>();
        var heirs = new List<(Facet Whole, Facet Part)>();
        HashSet<Facet> named = [.. section.FacetSets.Values.SelectMany(set => set)];
        foreach ((int index, CellBlock block) in section.Blocks.Index())
        {
            var connectivity = new List<int>();
            for (int cell = 0; cell < block.CellCount; cell++)
            {
                foreach (Part part in split([.. block.Nodes(cell)]))
                {
                    heirs.AddRange(part.Sides
                        .Select((whole, side) =>
                            (Whole: new Facet(index, cell, whole), new Facet(index, connectivity.Count / 6, side)))
                        .Where(heir => named.Contains(heir.Whole)));
                    connectivity.AddRange(part.Nodes);
                }
            }

            blocks.Add(new CellBlock(block.Name, CellShape.Triangle6, [.. connectivity]));
        }

        ILookup<Facet, Facet> parts = heirs.ToLookup(heir => heir.Whole, heir => heir.Part);
        return new Mesh(2, [.. coordinates], blocks, section.FacetSets.ToDictionary(
            set => set.Key, set => set.Value.SelectMany(facet => parts[facet]).ToArray()));
    }

    /// <param name="Sides">The side of the whole cell on which each side lies, or -1.</param>
    private sealed record Part(int[] Nodes, int[] Sides)
    {
        public static Part Whole(int[] triangle) => new(triangle, [0, 1, 2]);
    }
}
