using FemEngine.Meshing.Boundaries;
using FemEngine.Meshing.Delaunay;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Sizing;
using FemEngine.Meshing.Triangulation;
using static FemEngine.Meshing.Delaunay.Triangles;

namespace FemEngine.Meshing.Refinement;

/// <summary>Stops work that is cancelled or that would pass the limit on cells.</summary>
internal sealed class CellBudget(int limit, CancellationToken cancellation)
{
    private const double EquilateralArea = 0.433;

    // A forecast is rough, so it refuses only what is well past the limit.
    private readonly double forecastLimit = 1.5 * limit + 1000;

    public void Check(Triangles triangles)
    {
        cancellation.ThrowIfCancellationRequested();
        if (triangles.CellCount > limit)
        {
            throw new MeshTooLargeException(limit);
        }
    }

    /// <summary>Refuses a mesh that is plainly too large, from the triangulation of its boundary alone.</summary>
    public void Forecast(ConstrainedTriangulation mesh, SizeField field)
    {
        Triangles triangles = mesh.Triangles;
        (double forSize, double forThinness) = (0, 0);
        for (int side = 0; side < 3 * triangles.Count; side += 3)
        {
            if (triangles.Region(side / 3) != None)
            {
                Check(triangles);
                forSize += CellsForSize(field, triangles.Start(side), triangles.End(side), triangles.Apex(side), 0);
                for (int i = 0; i < 3; i++)
                {
                    forThinness += CellsForThinness(mesh, side + i);
                }

                if (Math.Max(forSize, forThinness) > forecastLimit)
                {
                    throw new MeshTooLargeException(limit);
                }
            }
        }
    }

    // Where a side is the diagonal between two walls, no cell can be much longer than the gap between them is wide.
    private static double CellsForThinness(ConstrainedTriangulation mesh, int side)
    {
        Triangles triangles = mesh.Triangles;
        int twin = triangles[side].Twin;
        if (twin < side || triangles[side].Wall != None)
        {
            return 0;
        }

        Point2 start = triangles.Start(side), end = triangles.End(side);
        double diagonal = start.DistanceTo(end);
        double width = (end - start).Cross(triangles.Apex(side) - triangles.Apex(twin)) / diagonal;
        return Math.Max(Between(Next(side), Next(twin)), Between(Previous(side), Previous(twin)));

        double Between(int one, int other) => mesh.WallAt(one) is Segment a && mesh.WallAt(other) is Segment b
            ? Math.Clamp(a.Length + b.Length - diagonal, 0, diagonal) / (2.2 * (width + a.Thickness + b.Thickness))
            : 0;
    }

    // Integrates 1 / size squared, halving the triangle until it holds few cells.
    private double CellsForSize(SizeField field, Point2 a, Point2 b, Point2 c, int depth)
    {
        while (a.DistanceTo(b) < Math.Max(b.DistanceTo(c), c.DistanceTo(a)))
        {
            (a, b, c) = (b, c, a);
        }

        double area = (b - a).Cross(c - a) / 2;
        Point2 centroid = a + (b - a + (c - a)) / 3;
        double least = field.LeastWithin(centroid, 0.67 * a.DistanceTo(b));
        if (area < 100 * least * least || depth == 80)
        {
            double size = field.At(centroid);
            return area / (EquilateralArea * size * size);
        }

        double cells = CellsForSize(field, a, 0.5 * (a + b), c, depth + 1);
        return cells > forecastLimit ? cells : cells + CellsForSize(field, 0.5 * (a + b), b, c, depth + 1);
    }
}
