namespace FemEngine.Meshing.Meshes;

/// <summary>
/// A cell's topology, with nodes and sides in Abaqus order: the corners, then the middles of the edges.
/// </summary>
internal sealed class CellShape
{
    private readonly int[][] sides;

    /// <param name="sideCorners">Each side's corners, in the order that makes its normal point out.</param>
    private CellShape(string name, int dimension, int cornerCount, (int, int)[] edges, int[][] sideCorners)
    {
        (Name, Dimension, CornerCount, Edges, sides) = (name, dimension, cornerCount, edges, sideCorners);
        (NodeCount, Linear) = (cornerCount, this);
    }

    private CellShape(string name, CellShape linear)
        : this(name, linear.Dimension, linear.CornerCount, [.. linear.Edges], linear.sides)
    {
        (NodeCount, Linear) = (CornerCount + Edges.Count, linear);
        sides = Array.ConvertAll(linear.sides, WithMiddles);
    }

    public static CellShape Line2 { get; } = new("line2", 1, 2, [(0, 1)], []);

    public static CellShape Triangle3 { get; } =
        new("triangle3", 2, 3, [(0, 1), (1, 2), (2, 0)], [[0, 1], [1, 2], [2, 0]]);

    public static CellShape Quad4 { get; } =
        new("quad4", 2, 4, [(0, 1), (1, 2), (2, 3), (3, 0)], [[0, 1], [1, 2], [2, 3], [3, 0]]);

    public static CellShape Tetra4 { get; } = new("tetra4", 3, 4,
        [(0, 1), (1, 2), (2, 0), (0, 3), (1, 3), (2, 3)],
        [[0, 2, 1], [0, 1, 3], [1, 2, 3], [2, 0, 3]]);

    public static CellShape Wedge6 { get; } = new("wedge6", 3, 6,
        [(0, 1), (1, 2), (2, 0), (3, 4), (4, 5), (5, 3), (0, 3), (1, 4), (2, 5)],
        [[0, 2, 1], [3, 4, 5], [0, 1, 4, 3], [1, 2, 5, 4], [2, 0, 3, 5]]);

    public static CellShape Hexa8 { get; } = new("hexa8", 3, 8,
        [(0, 1), (1, 2), (2, 3), (3, 0), (4, 5), (5, 6), (6, 7), (7, 4), (0, 4), (1, 5), (2, 6), (3, 7)],
        [[0, 3, 2, 1], [4, 5, 6, 7], [0, 1, 5, 4], [1, 2, 6, 5], [2, 3, 7, 6], [3, 0, 4, 7]]);

    public static CellShape Line3 { get; } = new("line3", Line2);

    public static CellShape Triangle6 { get; } = new("triangle6", Triangle3);

    public static CellShape Quad8 { get; } = new("quad8", Quad4);

    public static CellShape Tetra10 { get; } = new("tetra10", Tetra4);

    public static CellShape Wedge15 { get; } = new("wedge15", Wedge6);

    public static CellShape Hexa20 { get; } = new("hexa20", Hexa8);

    public string Name { get; }

    public int Dimension { get; }

    public int CornerCount { get; }

    public int NodeCount { get; }

    public bool IsQuadratic => NodeCount > CornerCount;

    /// <summary>The shape that its corners make alone.</summary>
    public CellShape Linear { get; }

    /// <summary>The corners of each edge. In a quadratic cell, edge i's middle is node CornerCount + i.</summary>
    public IReadOnlyList<(int From, int To)> Edges { get; }

    public int SideCount => sides.Length;

    /// <summary>
    /// A side's local nodes, in the order of its own shape. An edge runs with its cell on the left, and a face runs
    /// anticlockwise seen from outside.
    /// </summary>
    public ReadOnlySpan<int> Side(int side) => sides[side];

    public CellShape SideShape(int side) => (Dimension, sides[side].Length) switch
    {
        (2, 2) => Line2,
        (2, _) => Line3,
        (_, 3) => Triangle3,
        (_, 4) => Quad4,
        (_, 6) => Triangle6,
        _ => Quad8,
    };

    public override string ToString() => Name;

    private int[] WithMiddles(int[] corners)
    {
        var nodes = new List<int>(corners);
        for (int i = 0; i < (corners.Length == 2 ? 1 : corners.Length); i++)
        {
            (int from, int to) = (corners[i], corners[(i + 1) % corners.Length]);
            for (int edge = 0; edge < Edges.Count; edge++)
            {
                if (Edges[edge] == (from, to) || Edges[edge] == (to, from))
                {
                    nodes.Add(CornerCount + edge);
                }
            }
        }

        return [.. nodes];
    }
}
