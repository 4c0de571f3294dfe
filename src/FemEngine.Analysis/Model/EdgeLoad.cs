using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Analysis.Model;

/// <summary>The force on a unit of area at a point of an edge, given the outward normal there.</summary>
internal delegate Point2 Traction(Point2 position, Point2 outwardNormal);

internal sealed record EdgeLoad(Facet[] Facets, Traction Traction)
{
    /// <summary>Pushes into the body when positive.</summary>
    public static EdgeLoad Pressure(Facet[] facets, double pressure) => new(facets, (_, normal) => -pressure * normal);
}
