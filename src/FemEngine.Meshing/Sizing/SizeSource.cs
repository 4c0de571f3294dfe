using FemEngine.Meshing.Geometry;

namespace FemEngine.Meshing.Sizing;

/// <summary>Asks for edges of length Size + Growth * max(0, distance from Centre - Reach).</summary>
internal readonly record struct SizeSource(Point2 Centre, double Size, double Reach, double Growth);
