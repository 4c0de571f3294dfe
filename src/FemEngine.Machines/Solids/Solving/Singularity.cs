using FemEngine.Meshing.Geometry;

namespace FemEngine.Machines.Solids.Solving;

/// <summary>A place where the stress depends on the mesh. No peak is sought within a radius of it.</summary>
/// <param name="Stress">The von Mises stress there on the last mesh that tried it.</param>
/// <param name="Rise">That stress on ever finer meshes; none if the place was judged by its shape alone.</param>
internal sealed record Singularity(
    string Part, Point3 Location, SingularCause Cause, double Radius, double Stress, IReadOnlyList<SiteReading> Rise)
{
    /// <summary>The radius left out on a mesh that is refined, as a share of the smallest feature there.</summary>
    public const double ZoneShare = 0.1;

    /// <summary>To two digits, as the warning states it.</summary>
    public static double Rounded(double radius)
    {
        double step = Math.Pow(10, Math.Floor(Math.Log10(radius)) - 1);
        return step * Math.Round(radius / step);
    }
}

/// <summary>The stress at one node, and the size and the greatest stress error of the cells round it.</summary>
internal readonly record struct SiteReading(string Part, double Stress, double Size, double Error);
