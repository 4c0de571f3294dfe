namespace FemEngine.Meshing.Triangulation;

/// <summary>The mesh would have more cells than the caller allows.</summary>
internal sealed class MeshTooLargeException(int cellLimit) : MeshingException(FormattableString.Invariant(
    $"The mesh would have more than {cellLimit:N0} cells. Check the sizes, and look for a very thin wall."));
