using FemEngine.Meshing.Geometry;

namespace FemEngine.Meshing.Boundaries;

/// <summary>A point where segments of the boundary meet.</summary>
internal class Joint(Point2 point)
{
    public Point2 Point { get; } = point;

    /// <summary>Its vertex in the current triangulation.</summary>
    public int Vertex { get; set; }
}
