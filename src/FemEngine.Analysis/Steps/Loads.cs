using FemEngine.Analysis.Model;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Analysis.Steps;

/// <summary>
/// A force, a moment or a heat flow, in its node's own axes. On an axisymmetric model, the whole ring's.
/// </summary>
internal sealed record PointLoad(Dof Dof, Magnitude Magnitude);

/// <summary>The force on a unit of area at a point of a surface, given the outward normal there.</summary>
internal delegate Point3 Traction(Point3 position, Point3 outwardNormal);

internal sealed record SurfaceLoad(Facet[] Facets, Traction Traction, Magnitude Scale)
{
    private static readonly Traction Inward = (_, normal) => -normal;

    /// <summary>Whether it is a pressure, which turns and grows with its surface.</summary>
    public bool Follows => Traction == Inward;

    /// <summary>Pushes into the body when positive.</summary>
    public static SurfaceLoad Pressure(Facet[] facets, Magnitude pressure) => new(facets, Inward, pressure);
}

/// <summary>A force on each unit of mass, or of volume, as a function of position.</summary>
internal sealed record BodyLoad(CellId[] Cells, Func<Point3, Point3> Field, Magnitude Scale, bool IsPerMass = true)
{
    public static BodyLoad Gravity(CellId[] cells, Point3 direction, Magnitude acceleration) =>
        new(cells, _ => direction.Unit, acceleration);

    /// <param name="speedSquared">In radians for each unit of time, squared.</param>
    public static BodyLoad Centrifugal(CellId[] cells, Point3 onAxis, Point3 axis, Magnitude speedSquared) =>
        new(cells, point => axis.Unit.Cross(point - onAxis).Cross(axis.Unit), speedSquared);
}
