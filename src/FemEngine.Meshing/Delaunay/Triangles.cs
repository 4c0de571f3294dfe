using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Predicates;

namespace FemEngine.Meshing.Delaunay;

/// <summary>
/// A triangulation of a box round all the regions, on flat arrays. Triangle t has sides 3t, 3t + 1 and 3t + 2, which
/// run anticlockwise. A side that stands for a segment of the boundary is a wall, and is never flipped.
/// </summary>
internal sealed class Triangles
{
    /// <summary>No side, no wall or no region.</summary>
    public const int None = -1;

    /// <summary>The corners of the box come first among the vertices.</summary>
    public const int BoxVertices = 4;

    private Point2[] points = new Point2[256];
    private int[] leaving = new int[256];
    private Side[] sides = new Side[3 * 512];
    private int[] regions = new int[512];

    public Triangles(Box box)
    {
        AddVertex(box.Low);
        AddVertex(new Point2(box.High.X, box.Low.Y));
        AddVertex(box.High);
        AddVertex(new Point2(box.Low.X, box.High.Y));
        ReadOnlySpan<int> origins = [0, 1, 2, 2, 3, 0];
        AddTriangle(None);
        AddTriangle(None);
        for (int side = 0; side < origins.Length; side++)
        {
            Set(side, new Side(origins[side], None, None));
        }

        Set(5, new Side(0, 2, None));
    }

    public int VertexCount { get; private set; }

    public int Count { get; private set; }

    /// <summary>How many of the triangles lie in a region.</summary>
    public int CellCount { get; private set; }

    public ref readonly Side this[int side] => ref sides[side];

    public static int Next(int side) => (uint)side % 3 == 2 ? side - 2 : side + 1;

    public static int Previous(int side) => (uint)side % 3 == 0 ? side + 2 : side - 1;

    public Point2 Point(int vertex) => points[vertex];

    public Point2 Start(int side) => points[sides[side].Origin];

    public Point2 End(int side) => Start(Next(side));

    /// <summary>The corner of a side's triangle that is not on the side.</summary>
    public Point2 Apex(int side) => Start(Previous(side));

    public double Length(int side) => Start(side).DistanceTo(End(side));

    public int ShortestSide(int triangle)
    {
        int side = 3 * triangle;
        double first = Length(side), second = Length(side + 1), third = Length(side + 2);
        return first <= second && first <= third ? side : second <= third ? side + 1 : side + 2;
    }

    public int Region(int triangle) => regions[triangle];

    /// <summary>One of the sides that start at a vertex.</summary>
    public int Leaving(int vertex) => leaving[vertex];

    /// <summary>The next side anticlockwise that starts at the same vertex.</summary>
    public int Around(int side) => sides[Previous(side)].Twin;

    /// <summary>The side between two vertices, or None. The first must not be a corner of the box.</summary>
    public int Find(int from, int to)
    {
        int side = leaving[from];
        while (sides[Next(side)].Origin != to)
        {
            side = Around(side);
            if (side == leaving[from])
            {
                return None;
            }
        }

        return side;
    }

    public int AddVertex(Point2 point)
    {
        if (VertexCount == points.Length)
        {
            Array.Resize(ref points, 2 * VertexCount);
            Array.Resize(ref leaving, 2 * VertexCount);
        }

        points[VertexCount] = point;
        return VertexCount++;
    }

    public void Move(int vertex, Point2 point) => points[vertex] = point;

    public int AddTriangle(int region)
    {
        if (Count == regions.Length)
        {
            Array.Resize(ref regions, 2 * Count);
            Array.Resize(ref sides, 6 * Count);
        }

        regions[Count] = None;
        SetRegion(Count, region);
        return Count++;
    }

    public void SetRegion(int triangle, int region)
    {
        CellCount += (region == None ? 0 : 1) - (regions[triangle] == None ? 0 : 1);
        regions[triangle] = region;
    }

    /// <summary>Stores a side, and points its twin and its origin back at it.</summary>
    public void Set(int side, Side value)
    {
        sides[side] = value;
        leaving[value.Origin] = side;
        if (value.Twin != None)
        {
            sides[value.Twin].Twin = side;
        }
    }

    public void SetWall(int side, int wall) => sides[side].Wall = sides[sides[side].Twin].Wall = wall;

    /// <summary>Whether a side is no wall and has a triangle beyond it whose circumcircle holds the point.</summary>
    public bool OpensTo(int side, Point2 point)
    {
        int twin = sides[side].Twin;
        return sides[side].Wall == None && twin != None
            && Exact.InCircle(Start(twin), Start(side), Apex(twin), point) > 0;
    }

    /// <summary>Makes a side and its twin the other diagonal of their two triangles.</summary>
    public void Flip(int side)
    {
        int twin = sides[side].Twin;
        Side bc = sides[Next(side)], ca = sides[Previous(side)], ad = sides[Next(twin)], db = sides[Previous(twin)];
        Set(Next(side), ca);
        Set(Previous(side), ad);
        Set(Next(twin), db);
        Set(Previous(twin), bc);
        Set(side, new Side(db.Origin, twin, None));
        Set(twin, new Side(ca.Origin, side, None));
    }

    /// <summary>Flips a side if it is not Delaunay, and so on outwards.</summary>
    public void Legalise(int side, List<int> pending)
    {
        for (pending.Add(side); pending.Count > 0;)
        {
            side = pending[^1];
            pending.RemoveAt(pending.Count - 1);
            if (OpensTo(side, Apex(side)))
            {
                Flip(side);
                int twin = sides[side].Twin;
                pending.Add(Next(side));
                pending.Add(Previous(side));
                pending.Add(Next(twin));
                pending.Add(Previous(twin));
            }
        }
    }

    public void LegaliseAll()
    {
        var pending = new List<int>();
        for (int side = 0; side < 3 * Count; side++)
        {
            if (sides[side].Twin > side && OpensTo(side, Apex(side)))
            {
                Legalise(side, pending);
            }
        }
    }
}
