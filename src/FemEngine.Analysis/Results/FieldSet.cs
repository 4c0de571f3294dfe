using FemEngine.Meshing.Meshes;

namespace FemEngine.Analysis.Results;

/// <summary>A mesh and the fields on its nodes, ready to be written or drawn.</summary>
internal sealed record FieldSet(Mesh Mesh, IReadOnlyList<NodalField> Fields);

/// <summary>
/// Values at nodes, <paramref name="Components"/> a node: 1 for a scalar, 3 for a vector, and 6 for a symmetric
/// tensor in the order xx, yy, zz, xy, yz, zx.
/// </summary>
internal sealed record NodalField(string Name, int Components, double[] Values)
{
    /// <summary>Whether it spans decades, so that values between nodes must be kept from overshooting.</summary>
    public bool IsSteep { get; init; }
}
