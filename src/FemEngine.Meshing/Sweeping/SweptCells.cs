namespace FemEngine.Meshing.Sweeping;

internal enum SweptCells
{
    /// <summary>Wedges from triangles and hexahedra from quadrilaterals.</summary>
    Prisms,
    Tetrahedra,
}
