using FemEngine.Meshing.Boundaries;
using FemEngine.Meshing.Delaunay;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Sizing;
using FemEngine.Meshing.Triangulation;
using static FemEngine.Meshing.Delaunay.Triangles;

namespace FemEngine.Meshing.Refinement;

/// <summary>
/// Fills the regions with near-equilateral triangles by frontal Delaunay insertion. A triangle is settled once it is
/// small enough, and each new point makes an ideal triangle on a side of a settled one or on a wall.
/// </summary>
internal sealed class FrontalFill(ConstrainedTriangulation mesh, SizeField field, CellBudget budget)
{
    // An equilateral triangle has a circumradius of 0.577 of its side.
    private const double SettledRadius = 0.72;
    private const double LeastSpacing = 0.6;
    private const double CrowdedCosine = -0.1;
    private const double LimitGrowth = 0.35;
    private const double NeedleLength = 200;
    private const int Settled = 0;

    private readonly Triangles triangles = mesh.Triangles;
    private readonly Cavity cavity = mesh.Cavity;
    private readonly BucketQueue queue = new();

    // By vertex: the size wanted, and the limit that spreads from walls that are finer than the field.
    private double[] sizes = new double[2 * mesh.Triangles.VertexCount];
    private double[] limits = new double[2 * mesh.Triangles.VertexCount];

    // By triangle: its bucket in the queue, which rises with circumradius over size.
    private int[] ranks = new int[2 * mesh.Triangles.Count];

    public void Run()
    {
        SizeJoints();
        for (int triangle = 0; triangle < triangles.Count; triangle++)
        {
            Rank(triangle);
        }

        for (int triangle = 0; triangle < triangles.Count; triangle++)
        {
            Offer(triangle);
        }

        // The walls get their layer first, since that is where stress and pressure are read.
        foreach (int wall in ConstrainedTriangulation.CoarseToFine(mesh.Walls.Count))
        {
            AdvanceIfUnsettled(mesh.SideOf(mesh.Walls[wall]));
            AdvanceIfUnsettled(triangles[mesh.SideOf(mesh.Walls[wall])].Twin);
        }

        BreakNeedles();

        // Taking the largest first cuts across the unfilled space, which keeps the cavities small.
        while (queue.TryTake(out int triangle, out int rank))
        {
            int side = ranks[triangle] == rank ? FrontSide(triangle) : None;
            if (side != None && !Advance(side))
            {
                ranks[triangle] = Settled;
                for (int i = 0; i < 3; i++)
                {
                    Offer(triangles[3 * triangle + i].Twin / 3);
                }
            }
        }
    }

    private void SizeJoints()
    {
        for (int vertex = BoxVertices; vertex < triangles.VertexCount; vertex++)
        {
            (sizes[vertex], limits[vertex]) = (field.At(triangles.Point(vertex)), double.MaxValue);
        }

        foreach (Segment wall in mesh.Walls)
        {
            if (wall.Length < 0.8 * Math.Min(sizes[wall.From.Vertex], sizes[wall.To.Vertex]))
            {
                limits[wall.From.Vertex] = Math.Min(limits[wall.From.Vertex], wall.Length);
                limits[wall.To.Vertex] = Math.Min(limits[wall.To.Vertex], wall.Length);
            }
        }

        for (int vertex = BoxVertices; vertex < triangles.VertexCount; vertex++)
        {
            sizes[vertex] = Math.Min(sizes[vertex], limits[vertex]);
        }
    }

    private void Rank(int triangle)
    {
        int a = triangles[3 * triangle].Origin, b = triangles[3 * triangle + 1].Origin;
        int c = triangles[3 * triangle + 2].Origin;
        Point2 u = triangles.Point(b) - triangles.Point(a), v = triangles.Point(c) - triangles.Point(a);
        double scale = 2 * u.Cross(v) * SettledRadius * (sizes[a] + sizes[b] + sizes[c]) / 3;
        double excess = u.LengthSquared * v.LengthSquared * (u - v).LengthSquared / (scale * scale);
        ranks[triangle] = excess > 1 && triangles.Region(triangle) != None ? BucketQueue.BucketOf(excess) : Settled;
    }

    private void Offer(int triangle)
    {
        if (ranks[triangle] != Settled && FrontSide(triangle) != None)
        {
            queue.Add(triangle, ranks[triangle]);
        }
    }

    // The shortest side on a wall or a settled triangle.
    private int FrontSide(int triangle)
    {
        (int front, double shortest) = (None, double.MaxValue);
        for (int side = 3 * triangle; side < 3 * triangle + 3; side++)
        {
            if (triangles[side].Wall != None || ranks[triangles[side].Twin / 3] == Settled)
            {
                double length = (triangles.End(side) - triangles.Start(side)).LengthSquared;
                (front, shortest) = length < shortest ? (side, length) : (front, shortest);
            }
        }

        return front;
    }

    private void AdvanceIfUnsettled(int side)
    {
        if (ranks[side / 3] != Settled)
        {
            Advance(side);
        }
    }

    // Beside a long, finely divided wall, each step would remake a wide fan of needles. Points far out break them up.
    private void BreakNeedles()
    {
        for (int triangle = 0; triangle < triangles.Count; triangle++)
        {
            for (bool inserted = true; inserted && ranks[triangle] != Settled;)
            {
                var bisector = new Bisector(mesh, triangles.ShortestSide(triangle));
                double height = bisector.CircumcentreHeight;
                inserted = height > NeedleLength * bisector.SideLength && height < mesh.Extent
                    && TryInsert(bisector.At(height), triangle, double.MaxValue);
            }
        }
    }

    private bool Advance(int side)
    {
        // The new sides take the mean of the sizes at their ends. Short of the circumcentre, no vertex is nearer.
        var bisector = new Bisector(mesh, side);
        int a = triangles[side].Origin, b = triangles[Next(side)].Origin;
        double length = bisector.SideLength, baseSize = (sizes[a] + sizes[b]) / 2;
        double limit = Math.Min(limits[a], limits[b]) + LimitGrowth * length;
        double apexSize = Math.Min(limit, field.At(bisector.At(0.866 * Math.Min(length, baseSize))));
        double leg = Math.Clamp((baseSize + apexSize) / 2, 0.75 * length, 1.5 * length);
        double height = Math.Min(Math.Sqrt(leg * leg - length * length / 4), bisector.CircumcentreHeight);
        return height > 0.25 * length && TryInsert(bisector.At(height), side / 3, leg);
    }

    private bool TryInsert(Point2 point, int seed, double leg)
    {
        if (!cavity.Open(point, seed) || cavity.CrowdedWall(CrowdedCosine) != None)
        {
            return false;
        }

        (double nearest, double limit) = Survey(point);
        double size = Math.Min(limit, field.At(point));
        if (nearest < LeastSpacing * Math.Min(size, leg))
        {
            return false;
        }

        Insert(size, limit);
        return true;
    }

    // The distance to the nearest vertex of the cavity, and the limit that its vertices pass on.
    private (double Nearest, double Limit) Survey(Point2 point)
    {
        (double nearest, double limit) = (double.MaxValue, double.MaxValue);
        foreach (int side in cavity.Rim)
        {
            double distance = point.DistanceTo(triangles.Start(side));
            nearest = double.MinNative(nearest, distance);
            limit = double.MinNative(limit, limits[triangles[side].Origin] + LimitGrowth * distance);
        }

        return (nearest, limit);
    }

    private void Insert(double size, double limit)
    {
        int vertex = cavity.Fill();
        budget.Check(triangles.CellCount);
        if (vertex == sizes.Length)
        {
            Array.Resize(ref sizes, 2 * vertex);
            Array.Resize(ref limits, 2 * vertex);
        }

        if (triangles.Count > ranks.Length)
        {
            Array.Resize(ref ranks, 2 * triangles.Count);
        }

        (sizes[vertex], limits[vertex]) = (size, limit);
        foreach (int triangle in cavity.Members)
        {
            Rank(triangle);
        }

        foreach (int triangle in cavity.Members)
        {
            Offer(ranks[triangle] == Settled ? triangles[3 * triangle].Twin / 3 : triangle);
        }
    }
}
