namespace FemEngine.Meshing.Triangulation;

/// <summary>The geometry cannot be meshed. The message names the edge or region, and the place.</summary>
internal class MeshingException(string message) : Exception(message);
