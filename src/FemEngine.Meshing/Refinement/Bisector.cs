using FemEngine.Meshing.Delaunay;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Triangulation;

namespace FemEngine.Meshing.Refinement;

/// <summary>The line from the middle of a side, square to it and into its triangle, on which new points go.</summary>
internal readonly struct Bisector
{
    private readonly Point2 middle;
    private readonly Point2 normal;

    public Bisector(ConstrainedTriangulation mesh, int side)
    {
        Triangles triangles = mesh.Triangles;
        Point2 a = triangles.Start(side), b = triangles.End(side), c = triangles.Apex(side);
        SideLength = a.DistanceTo(b);
        middle = 0.5 * (a + b);
        if (SideLength < mesh.Resolution)
        {
            throw MeshingException.TooFine("the mesh", middle);
        }

        normal = (b - a).Perpendicular / SideLength;

        // The apex sees the side under half the angle that the circumcentre does.
        CircumcentreHeight = SideLength / 2 * (a - c).Dot(b - c) / Math.Max((a - c).Cross(b - c), double.Epsilon);
    }

    public double SideLength { get; }

    public double CircumcentreHeight { get; }

    public Point2 At(double height) => middle + height * normal;
}
