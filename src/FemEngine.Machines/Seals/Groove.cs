using FemEngine.Analysis.FiniteDifference;
using FemEngine.Meshing.Geometry;

namespace FemEngine.Machines.Seals;

/// <summary>Which wall of a groove is square to the face, if only one can be.</summary>
internal enum UprightWall
{
    Neither,
    Inner,
    Outer,
}

/// <summary>
/// A trapezoid cut into the face. A rectangle's floor is as wide as its opening, and a triangle has none.
/// </summary>
/// <param name="At">The radius at which the opening starts.</param>
/// <param name="Wall">Holds on its walls and its floor, and on the mate's face across its opening.</param>
internal sealed record Groove(double At, double Opening, double Depth, double Floor, BoundaryCondition Wall)
{
    public UprightWall Upright { get; init; }

    /// <summary>Where a deck gives it, if not by its place in the list of grooves.</summary>
    public string? Key { get; init; }

    public double End => At + Opening;

    public double LeastSize => Math.Min(Opening, Depth);

    public string Shape => Floor == 0 ? "triangle" : Floor == Opening ? "rectangle" : "trapezoid";

    /// <summary>From the inner lip, along the floor, to the outer lip.</summary>
    public Point2[] Corners(double face)
    {
        double start =
            At + (Opening - Floor) * Upright switch { UprightWall.Inner => 0, UprightWall.Outer => 1, _ => 0.5 };
        return [new(At, face), new(start, face - Depth), new(start + Floor, face - Depth), new(End, face)];
    }

    /// <summary>
    /// What an Archimedean spiral of this section cuts in a radial plane. Its opening starts at
    /// r = At + pitch * angle / (2 pi), so each turn moves it by one pitch.
    /// </summary>
    /// <param name="angle">From the spiral's start to the plane, under one turn.</param>
    /// <param name="turns">The spiral's length; none for as far as it stays whole within the outer radius.</param>
    public IEnumerable<Groove> Spiral(double pitch, double angle, double? turns, double outerRadius)
    {
        double first = angle / Math.Tau, last = turns ?? (outerRadius - End) / pitch + 1e-9;
        for (int turn = 0; turns is null ? first + turn <= last : first + turn < last - 1e-9; turn++)
        {
            yield return this with { At = At + pitch * (first + turn) };
        }
    }
}
