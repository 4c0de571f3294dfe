using FemEngine.Meshing.Delaunay;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Sizing;
using FemEngine.Meshing.Triangulation;
using static FemEngine.Meshing.Delaunay.Triangles;

namespace FemEngine.Meshing.Refinement;

/// <summary>Refuses a mesh that is plainly too large, from the triangulation of its boundary alone.</summary>
internal sealed class Forecast(ConstrainedTriangulation mesh, SizeField field, CellBudget budget)
{
    private const double EquilateralArea = 0.433;

    private readonly Triangles triangles = mesh.Triangles;
    private double cells;
    private double segments;

    public void Run()
    {
        for (int side = 0; side < 3 * triangles.Count; side += 3)
        {
            if (triangles.Region(side / 3) != None)
            {
                segments += SegmentsAcross(side) + SegmentsAcross(side + 1) + SegmentsAcross(side + 2);
                AddCells(triangles.Start(side), triangles.End(side), triangles.Apex(side), 0);
            }
        }
    }

    // Where a side is the diagonal between two walls, their segments can be at most 2 / tan 25 degrees = 4.3 gaps long.
    private double SegmentsAcross(int side)
    {
        int twin = triangles[side].Twin;
        return twin < side || triangles[side].Wall != None
            ? 0
            : Math.Max(Between(Next(side), Next(twin)), Between(Previous(side), Previous(twin)));

        double Between(int one, int other)
        {
            if (mesh.WallAt(one) is not { } a || mesh.WallAt(other) is not { } b)
            {
                return 0;
            }

            double overlap = Math.Clamp(a.Length + b.Length - triangles.Length(side), 0, triangles.Length(side));
            return overlap / (4.3 * (Math.Max(Height(one), Height(other)) + Math.Max(a.Thickness, b.Thickness)));
        }
    }

    private double Height(int side) =>
        (triangles.End(side) - triangles.Start(side)).Unit.Cross(triangles.Apex(side) - triangles.Start(side));

    // Integrates 1 / size squared, halving the triangle until it holds few cells.
    private void AddCells(Point2 a, Point2 b, Point2 c, int depth)
    {
        while (a.DistanceTo(b) < Math.Max(b.DistanceTo(c), c.DistanceTo(a)))
        {
            (a, b, c) = (b, c, a);
        }

        double area = (b - a).Cross(c - a) / 2;
        Point2 centroid = a + (b - a + (c - a)) / 3;
        double least = field.LeastWithin(centroid, 0.67 * a.DistanceTo(b));
        if (area > 100 * least * least && depth < 80)
        {
            AddCells(a, 0.5 * (a + b), c, depth + 1);
            AddCells(0.5 * (a + b), b, c, depth + 1);
            return;
        }

        // The integral is rough, so only what is well past the limit is refused.
        double size = field.At(centroid);
        cells += area / (EquilateralArea * size * size);
        budget.Check(cells / 1.5 - 1000, segments);
    }
}
