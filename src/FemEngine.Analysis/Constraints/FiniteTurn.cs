using FemEngine.Meshing.Geometry;

namespace FemEngine.Analysis.Constraints;

/// <summary>A turn of any size, by a vector whose direction is its axis and whose length is its angle.</summary>
internal readonly struct FiniteTurn(Point3 vector)
{
    private readonly double angle = vector.Length;

    // (1 - cos a)/a^2, in a form that keeps its digits for small a.
    private double Versine => angle == 0 ? 0.5 : 2 * Math.Pow(Math.Sin(angle / 2) / angle, 2);

    /// <summary>How far the tip of an arm moves, by Rodrigues's formula.</summary>
    public Point3 Swing(Point3 arm) =>
        (angle == 0 ? 1 : Math.Sin(angle) / angle) * vector.Cross(arm) + Versine * vector.Cross(vector.Cross(arm));

    /// <summary>What does the same work on a change of the vector as a moment does on the resulting spin.</summary>
    public Point3 Conjugate(Point3 moment)
    {
        double third = angle < 1e-4 ? 1 / 6.0 : (angle - Math.Sin(angle)) / (angle * angle * angle);
        return moment - Versine * vector.Cross(moment) + third * vector.Cross(vector.Cross(moment));
    }
}
