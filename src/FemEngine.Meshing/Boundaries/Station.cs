using FemEngine.Meshing.Geometry;

namespace FemEngine.Meshing.Boundaries;

/// <summary>A point of a curve, with its parameter.</summary>
internal readonly record struct Station(double T, Point2 Point)
{
    public double DistanceTo(Station other) => Point.DistanceTo(other.Point);
}
