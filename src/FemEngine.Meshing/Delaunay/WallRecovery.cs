using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Predicates;
using static FemEngine.Meshing.Delaunay.Triangles;

namespace FemEngine.Meshing.Delaunay;

/// <summary>Makes the line between two vertices a side, by flipping away the sides that cross it.</summary>
internal static class WallRecovery
{
    /// <summary>Returns the side, or None if a vertex or a wall is in the way.</summary>
    public static int Recover(Triangles triangles, int from, int to)
    {
        int side = triangles.Find(from, to);
        if (side != None || Crossings(triangles, from, to) is not { } crossings)
        {
            return side;
        }

        // One crossing side is always the diagonal of a convex pair, so the others can wait their turn.
        Point2 a = triangles.Point(from), b = triangles.Point(to);
        while (crossings.TryDequeue(out (int From, int To) ends))
        {
            side = triangles.Find(Math.Max(ends.From, ends.To), Math.Min(ends.From, ends.To));
            Point2 c = triangles.Apex(side), d = triangles.Apex(triangles[side].Twin);
            if (!Straddle(c, d, triangles.Start(side), triangles.End(side)))
            {
                crossings.Enqueue(ends);
                continue;
            }

            triangles.Flip(side);
            if (Straddle(a, b, c, d))
            {
                crossings.Enqueue((triangles[side].Origin, triangles[Next(side)].Origin));
            }
        }

        return triangles.Find(from, to);
    }

    // Whether c and d lie strictly on opposite sides of the line through a and b.
    private static bool Straddle(Point2 a, Point2 b, Point2 c, Point2 d) =>
        Math.Sign(Exact.Orientation(a, b, c)) * Math.Sign(Exact.Orientation(a, b, d)) < 0;

    private static Queue<(int From, int To)>? Crossings(Triangles triangles, int from, int to)
    {
        Point2 a = triangles.Point(from), b = triangles.Point(to);
        int side = triangles.Leaving(from);
        while (Exact.Orientation(a, b, triangles.End(side)) >= 0 || Exact.Orientation(a, b, triangles.Apex(side)) <= 0)
        {
            side = triangles.Around(side);
            if (side == triangles.Leaving(from))
            {
                return null;
            }
        }

        var crossings = new Queue<(int From, int To)>();
        for (side = Next(side); triangles[side].Wall == None;)
        {
            int twin = triangles[side].Twin;
            crossings.Enqueue((triangles[side].Origin, triangles[twin].Origin));
            double turn = Exact.Orientation(a, b, triangles.Apex(twin));
            if (turn == 0)
            {
                return triangles[Previous(twin)].Origin == to ? crossings : null;
            }

            side = turn > 0 ? Next(twin) : Previous(twin);
        }

        return null;
    }
}
