using FemEngine.Meshing.Geometry;

namespace FemEngine.Meshing.Triangulation;

/// <summary>The geometry cannot be meshed. The message names the edge or region, and the place.</summary>
internal class MeshingException(string message) : Exception(message)
{
    public static MeshingException TooFine(string what, Point2 near) => new(
        $"Near {near}, {what} needs cells too small to tell their nodes apart. "
        + "Check the sizes, and look for a tiny edge or edges that all but touch.");
}
