using FemEngine.Meshing.Meshes;

namespace FemEngine.Formats.Msh;

/// <summary>One of Gmsh's element types, and the cell shape that it is read as.</summary>
/// <param name="Shape">None for a point.</param>
/// <param name="NodeCount">In the file. Nodes in the middles of faces and cells come last, and are dropped.</param>
/// <param name="Order">For each of the shape's nodes, its place in Gmsh's order.</param>
internal sealed record MshElementType(int Code, CellShape? Shape, int NodeCount, int[] Order)
{
    private static readonly int[] Wedge = [0, 1, 2, 3, 4, 5, 6, 9, 7, 12, 14, 13, 8, 10, 11];
    private static readonly int[] Hexa = [0, 1, 2, 3, 4, 5, 6, 7, 8, 11, 13, 9, 16, 18, 19, 17, 10, 12, 14, 15];

    private static readonly MshElementType[] All =
    [
        new(15, null, 1, [0]),
        Same(1, CellShape.Line2),
        Same(2, CellShape.Triangle3),
        Same(3, CellShape.Quad4),
        Same(4, CellShape.Tetra4),
        Same(5, CellShape.Hexa8),
        Same(6, CellShape.Wedge6),
        Same(8, CellShape.Line3),
        Same(9, CellShape.Triangle6),
        Same(16, CellShape.Quad8),
        new(11, CellShape.Tetra10, 10, [0, 1, 2, 3, 4, 5, 6, 7, 9, 8]),
        new(17, CellShape.Hexa20, 20, Hexa),
        new(18, CellShape.Wedge15, 15, Wedge),
        Same(10, CellShape.Quad8) with { NodeCount = 9 },
        new(12, CellShape.Hexa20, 27, Hexa),
        new(13, CellShape.Wedge15, 18, Wedge),
    ];

    public int Dimension => Shape?.Dimension ?? 0;

    public static MshElementType Of(CellShape? shape) => All.First(type => type.Shape == shape);

    public static MshElementType Of(int code, MshScanner scanner) =>
        Array.Find(All, type => type.Code == code) ?? throw scanner.Error(code switch
        {
            7 or 14 or 19 => $"pyramids (element type {code}) are not supported; mesh with tetrahedra alone, or "
                + "without recombining the faces of volumes that get tetrahedra",
            (>= 20 and <= 33) or (>= 36 and <= 66) or (>= 71 and <= 83) or (>= 90 and <= 131) =>
                $"elements of third or higher order (type {code}) are not supported; mesh with -order 2",
            _ => $"element type {code} is not supported; use triangles, quadrangles, tetrahedra, prisms or hexahedra",
        });

    private static MshElementType Same(int code, CellShape shape) =>
        new(code, shape, shape.NodeCount, [.. Enumerable.Range(0, shape.NodeCount)]);
}
