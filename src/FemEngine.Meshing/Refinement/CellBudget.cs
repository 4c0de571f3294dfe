using FemEngine.Meshing.Delaunay;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Sizing;
using FemEngine.Meshing.Triangulation;

namespace FemEngine.Meshing.Refinement;

/// <summary>Stops work that is cancelled or that would pass the limit on cells.</summary>
internal sealed class CellBudget(int limit, CancellationToken cancellation)
{
    private const double EquilateralArea = 0.433;

    public void Check(Triangles triangles)
    {
        cancellation.ThrowIfCancellationRequested();
        if (triangles.CellCount > limit)
        {
            throw new MeshTooLargeException(limit);
        }
    }

    /// <summary>Refuses a mesh that is plainly too large before it is made, by integrating 1 / size squared.</summary>
    public void Forecast(Triangles triangles, SizeField field)
    {
        Check(triangles);
        double cells = 0;
        for (int triangle = 0; triangle < triangles.Count; triangle++)
        {
            if (triangles.Region(triangle) != Triangles.None)
            {
                Add(triangles.Start(3 * triangle), triangles.End(3 * triangle), triangles.Apex(3 * triangle), 0);
            }
        }

        void Add(Point2 a, Point2 b, Point2 c, int depth)
        {
            while (a.DistanceTo(b) < Math.Max(b.DistanceTo(c), c.DistanceTo(a)))
            {
                (a, b, c) = (b, c, a);
            }

            double area = (b - a).Cross(c - a) / 2;
            Point2 centroid = (a + b + c) / 3;
            double least = field.LeastWithin(centroid, 0.67 * a.DistanceTo(b));
            if (area < 100 * least * least)
            {
                double size = field.At(centroid);
                cells += area / (EquilateralArea * size * size);
            }
            else if (depth < 100)
            {
                Add(a, 0.5 * (a + b), c, depth + 1);
                Add(0.5 * (a + b), b, c, depth + 1);
            }

            if (cells > 1.5 * limit + 1000)
            {
                throw new MeshTooLargeException(limit);
            }
        }
    }
}
