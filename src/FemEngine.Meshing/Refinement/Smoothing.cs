using FemEngine.Meshing.Boundaries;
using FemEngine.Meshing.Delaunay;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Quality;

namespace FemEngine.Meshing.Refinement;

/// <summary>Moves inner vertices to the mean of their neighbours, where that does not spoil an angle.</summary>
internal static class Smoothing
{
    private const int Sweeps = 2;
    private const double AmpleSquaredSine = 0.41; // 40 degrees

    /// <summary>Smooths the vertices from a given one on, and makes the triangulation Delaunay again.</summary>
    public static void Run(ConstrainedTriangulation mesh, int firstVertex)
    {
        Triangles triangles = mesh.Triangles;
        var onWall = new bool[triangles.VertexCount];
        foreach (Segment wall in mesh.Walls)
        {
            onWall[wall.From.Vertex] = onWall[wall.To.Vertex] = true;
        }

        var ring = new Point2[24];
        for (int sweep = 0; sweep < Sweeps; sweep++)
        {
            for (int vertex = firstVertex; vertex < triangles.VertexCount; vertex++)
            {
                if (!onWall[vertex])
                {
                    Smooth(triangles, vertex, ring);
                }
            }
        }

        triangles.LegaliseAll();
    }

    private static void Smooth(Triangles triangles, int vertex, Point2[] ring)
    {
        Point2 point = triangles.Point(vertex), pull = default;
        int count = 0, side = triangles.Leaving(vertex);
        do
        {
            if (count == ring.Length)
            {
                return;
            }

            ring[count] = triangles.End(side);
            pull += ring[count++] - point;
            side = triangles.Around(side);
        }
        while (side != triangles.Leaving(vertex));

        Point2 target = point + pull / count;
        double quality = Worst(target, ring, count);
        if (quality > AmpleSquaredSine || quality > Math.Max(0, Worst(point, ring, count)))
        {
            triangles.Move(vertex, target);
        }
    }

    private static double Worst(Point2 centre, Point2[] ring, int count)
    {
        double worst = 1;
        for (int i = 0, before = count - 1; i < count; before = i++)
        {
            worst = double.MinNative(worst, TriangleQuality.SquaredSine(centre, ring[before], ring[i]));
        }

        return worst;
    }
}
