using FemEngine.Meshing.Boundaries;
using FemEngine.Meshing.Delaunay;
using FemEngine.Meshing.Quality;
using FemEngine.Meshing.Triangulation;
using static FemEngine.Meshing.Delaunay.Triangles;

namespace FemEngine.Meshing.Refinement;

/// <summary>The Jacobians of triangles whose walls are curved.</summary>
internal static class CurvedCells
{
    private const double PinchedRatio = 0.2;

    public static double JacobianRatio(ConstrainedTriangulation mesh, int triangle)
    {
        int side = 3 * triangle;
        return TriangleQuality.JacobianRatio(
            mesh.Triangles.Start(side),
            mesh.Triangles.Start(side + 1),
            mesh.Triangles.Start(side + 2),
            mesh.Middle(side),
            mesh.Middle(side + 1),
            mesh.Middle(side + 2));
    }

    /// <summary>Opens the cells at cusps, and refuses a mesh in which any cell still folds.</summary>
    public static void Finish(ConstrainedTriangulation mesh)
    {
        foreach (Segment wall in mesh.Walls)
        {
            if (wall.Bow > 0 && wall.SharpCorner is not null && LeastRatio(mesh, wall) < PinchedRatio)
            {
                Slide(mesh, wall);
            }
        }

        foreach (Segment wall in mesh.Walls)
        {
            if (wall.Bow > 0 && !(LeastRatio(mesh, wall) > 0))
            {
                throw new MeshingException(
                    $"No valid cell fits against {wall.Strand.Path.Label} near {wall.Middle.Point}. "
                    + "Blunt the cusp there.");
            }
        }
    }

    // The Jacobian vanishes at the tip of a cusp at any size. Sliding a mid-side node along its curve turns the
    // parabola's tangent there, and opens the tip.
    private static void Slide(ConstrainedTriangulation mesh, Segment wall)
    {
        (double best, double bestRatio) = (0.5, LeastRatio(mesh, wall));
        for (double shift = 0.1; Math.Abs(shift) > 1e-5; shift *= -0.8)
        {
            wall.SlideMiddle(0.5 + shift);
            double ratio = LeastRatio(mesh, wall);
            (best, bestRatio) = ratio > bestRatio ? (0.5 + shift, ratio) : (best, bestRatio);
        }

        wall.SlideMiddle(best);
    }

    private static double LeastRatio(ConstrainedTriangulation mesh, Segment wall)
    {
        int side = mesh.SideOf(wall);
        return Math.Min(Ratio(side / 3), Ratio(mesh.Triangles[side].Twin / 3));

        double Ratio(int triangle) => mesh.Triangles.Region(triangle) == None ? 1 : JacobianRatio(mesh, triangle);
    }
}
