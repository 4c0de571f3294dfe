using FemEngine.Meshing.Meshes;

namespace FemEngine.Meshing.Sweeping;

/// <summary>One of the solid cells that a plane cell leaves in every layer.</summary>
internal sealed class CellPattern
{
    public const int Inner = -1;
    public const int Bottom = -2;
    public const int Top = -3;

    private readonly CellShape shape;
    private readonly CellShape flat;
    private readonly bool[] onAxis;

    private CellPattern(CellShape shape, CellShape flat, bool[] onAxis, (int Node, int Level)[] corners)
    {
        (this.shape, this.flat, this.onAxis) = (shape, flat, onAxis);
        Nodes = [.. corners, .. shape.Edges.Select(edge => Middle(corners[edge.From], corners[edge.To]))];
        Faces = [.. Enumerable.Range(0, shape.SideCount)
            .Select(side => Origin([.. shape.Linear.Side(side).ToArray().Select(corner => corners[corner])]))];
    }

    /// <summary>For each node, its node in the plane cell and its level: 0 at the bottom, 2 at the top.</summary>
    public (int Node, int Level)[] Nodes { get; }

    /// <summary>For each face, the side of the plane cell that sweeps it out, or one of the constants.</summary>
    public int[] Faces { get; }

    public static CellShape ShapeFrom(CellShape flat, SweptCells cells) => cells == SweptCells.Tetrahedra
        ? CellShape.Tetra10
        : flat == CellShape.Quad8 ? CellShape.Hexa20 : CellShape.Wedge15;

    public static CellPattern Prism(CellShape flat)
    {
        IEnumerable<(int, int)> Corners(int level) => Enumerable.Range(0, flat.CornerCount).Select(i => (i, level));
        return new(
            ShapeFrom(flat, SweptCells.Prisms), flat, new bool[flat.CornerCount], [.. Corners(0), .. Corners(2)]);
    }

    /// <summary>
    /// Cuts a wedge by lifting its corners from bottom to top one at a time: each lift sweeps out a tetrahedron, unless
    /// the corner is on the axis. Neighbours that lift their common corners in the same order share their diagonal.
    /// </summary>
    public static CellPattern[] Tetrahedra(int[] liftOrder, bool[] onAxis)
    {
        var patterns = new List<CellPattern>();
        (int, int)[] triangle = [(0, 0), (1, 0), (2, 0)];
        foreach (int corner in liftOrder.Where(corner => !onAxis[corner]))
        {
            patterns.Add(new CellPattern(CellShape.Tetra10, CellShape.Triangle6, onAxis, [.. triangle, (corner, 2)]));
            triangle[corner] = (corner, 2);
        }

        return [.. patterns];
    }

    /// <summary>The corners of the plane cell at the two ends of the edge that a node of level 1 is on.</summary>
    public (int Lower, int Upper) EndsOfRising(int node)
    {
        (int from, int to) = shape.Edges[node - shape.CornerCount];
        return Nodes[from].Level == 0 ? (Nodes[from].Node, Nodes[to].Node) : (Nodes[to].Node, Nodes[from].Node);
    }

    // An edge from the axis stays in the half-plane of its other end.
    private (int, int) Middle((int Node, int Level) a, (int Node, int Level) b) => a.Node == b.Node
        ? (a.Node, 1)
        : (flat.CornerCount + SideBetween(a.Node, b.Node),
            onAxis[a.Node] ? b.Level : onAxis[b.Node] ? a.Level : (a.Level + b.Level) / 2);

    private int Origin((int Node, int Level)[] face)
    {
        if (face.Select(corner => corner.Node).Distinct().ToArray() is [int a, int b])
        {
            return SideBetween(a, b);
        }

        bool IsAt(int level) => face.All(corner => onAxis[corner.Node] || corner.Level == level);
        return IsAt(0) ? Bottom : IsAt(2) ? Top : Inner;
    }

    private int SideBetween(int a, int b) => (a + 1) % flat.CornerCount == b ? a : b;
}
