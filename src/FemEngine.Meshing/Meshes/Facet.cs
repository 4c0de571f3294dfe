namespace FemEngine.Meshing.Meshes;

/// <summary>One side of one cell: an edge in 2D, a face in 3D.</summary>
internal readonly record struct Facet(int Block, int Cell, int Side);
