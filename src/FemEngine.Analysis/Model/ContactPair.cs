using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Analysis.Model;

/// <summary>
/// Two surfaces that may press on each other. Pressure is interpolated on the slave and acts along the master's
/// normal, so the slave should be the softer or the finer side.
/// </summary>
internal sealed record ContactPair(string Name, Facet[] Slave, Facet[] Master)
{
    /// <summary>Slave nodes on none of its facets. Each touches as a point that stands for a unit of area.</summary>
    public int[] SlaveNodes { get; init; } = [];

    public ContactLaw Law { get; init; } = new();

    /// <summary>
    /// Whether the surfaces are paired anew as they slide in a step of small displacement. In one of large
    /// displacement they always are.
    /// </summary>
    public bool SlidesFar { get; init; }

    /// <summary>
    /// Whether the sides change places if the master sinks in between the slave's nodes. It is for a mesh that is
    /// given, and cannot be refined there.
    /// </summary>
    public bool MayChangeSides { get; init; }

    /// <summary>A uniform starting gap, negative for interference, in place of the one that the mesh has.</summary>
    public double? Clearance { get; init; }

    /// <summary>How much smaller every starting gap is than the mesh, or the clearance, has it.</summary>
    public double Interference { get; init; }

    /// <summary>
    /// How far the slave slides over the master at a place in each increment, besides what the displacements give. A
    /// running machine's friction opposes this.
    /// </summary>
    public Func<Point3, Point3>? Sliding { get; init; }
}
