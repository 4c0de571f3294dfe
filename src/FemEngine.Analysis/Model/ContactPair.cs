using FemEngine.Meshing.Meshes;

namespace FemEngine.Analysis.Model;

/// <summary>
/// Two surfaces that may press on each other, without friction and with small sliding. Pressure is interpolated on the
/// slave and acts along the master's normal, so the slave should be the softer side, and must not be rigid.
/// </summary>
internal sealed record ContactPair(string Name, Facet[] Slave, Facet[] Master)
{
    /// <summary>A uniform starting gap, negative for interference, in place of the one that the mesh has.</summary>
    public double? Clearance { get; init; }
}
