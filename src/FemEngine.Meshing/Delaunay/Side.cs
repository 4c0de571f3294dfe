namespace FemEngine.Meshing.Delaunay;

/// <summary>One side of one triangle.</summary>
/// <param name="Origin">The vertex it starts at.</param>
/// <param name="Twin">The same line as a side of the neighbouring triangle.</param>
/// <param name="Wall">The segment of the boundary that it stands for, if any.</param>
internal record struct Side(int Origin, int Twin, int Wall);
