using FemEngine.Meshing.Geometry;

namespace FemEngine.Machines.Solids.Solving;

/// <summary>A place where the stress depends on the mesh. No peak is sought within a radius of it.</summary>
/// <param name="Stress">The von Mises stress there on the last mesh that tried it.</param>
/// <param name="Rise">That stress on ever finer meshes; none if the place was judged by its shape alone.</param>
internal sealed record Singularity(
    string Part, Point3 Location, SingularCause Cause, double Radius, double Stress, IReadOnlyList<SiteReading> Rise);

/// <summary>The stress at one node, and the size and the greatest stress error of the cells round it.</summary>
internal readonly record struct SiteReading(string Part, double Stress, double Size, double Error);
