namespace FemEngine.Meshing.Meshes;

/// <summary>One cell of one block.</summary>
internal readonly record struct CellId(int Block, int Cell);
