using FemEngine.Meshing.Boundaries;
using FemEngine.Meshing.Delaunay;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Quality;
using FemEngine.Meshing.Sizing;
using FemEngine.Meshing.Triangulation;
using static FemEngine.Meshing.Delaunay.Triangles;

namespace FemEngine.Meshing.Refinement;

/// <summary>
/// Delaunay refinement with off-centres, smallest triangles first. A triangle that is too thin or too large gets a new
/// point, unless that would crowd a wall, which is then split instead. One too distorted has its curved wall split.
/// </summary>
internal sealed class QualityRefinement(ConstrainedTriangulation mesh, SizeField field, CellBudget budget)
{
    private const double LeastSine = 0.4227; // just over 25 degrees
    private const double LeastJacobianRatio = 0.5;
    private const double GreatestOversize = 1.6;
    private const double OffCentreHeight = 1.8; // in sides, for an apex of 31 degrees
    private const double CrowdedCosine = -0.2;
    private const double StraightBow = 0.005;

    private readonly Triangles triangles = mesh.Triangles;
    private readonly BucketQueue queue = new();
    private readonly double unit = mesh.Walls[0].Length;
    private bool obstructed;

    private enum Fault
    {
        None,
        NeedsPoint,
        NeedsSplit,
    }

    /// <summary>Returns false if a split wall could not be inserted, so the triangulation must be made again.</summary>
    public bool Run()
    {
        for (int triangle = 0; triangle < triangles.Count; triangle++)
        {
            Offer(triangle);
        }

        while (!obstructed && queue.TryTake(out int triangle, out _))
        {
            budget.Check(triangles.CellCount, mesh.Walls.Count);
            Fault fault = Judge(triangle);
            if (fault == Fault.NeedsSplit)
            {
                Split(MostCurvedWall(triangle)!, triangle);
            }
            else if (fault == Fault.NeedsPoint)
            {
                AddPoint(triangle);
            }
        }

        budget.Check(triangles.CellCount, mesh.Walls.Count);
        return !obstructed;
    }

    private void Offer(int triangle)
    {
        if (Judge(triangle) != Fault.None)
        {
            queue.Add(triangle, BucketQueue.BucketOf(unit / triangles.Length(triangles.ShortestSide(triangle))));
        }
    }

    private void OfferAround(int vertex)
    {
        int side = triangles.Leaving(vertex);
        do
        {
            Offer(side / 3);
            side = triangles.Around(side);
        }
        while (side != triangles.Leaving(vertex));
    }

    private Fault Judge(int triangle)
    {
        if (triangles.Region(triangle) == None)
        {
            return Fault.None;
        }

        Point2 a = triangles.Start(3 * triangle), b = triangles.Start(3 * triangle + 1);
        Point2 c = triangles.Start(3 * triangle + 2);
        double squaredSine = TriangleQuality.SquaredSine(a, b, c);
        bool thin = squaredSine < LeastSine * LeastSine;
        double bow = MostCurvedWall(triangle)?.Bow ?? 0;
        bool distorted = bow > 0 && CurvedCells.JacobianRatio(mesh, triangle) < LeastJacobianRatio;
        if (thin && FillsSharpCorner(triangle))
        {
            // No cell here can be wider than the corner, but straighter legs bring it closer to that.
            bool couldPass = bow > StraightBow && Math.Sqrt(squaredSine) + 2 * bow > LeastSine;
            return couldPass || (distorted && bow > Separation.CuspBow) ? Fault.NeedsSplit : Fault.None;
        }

        double longest = double.MaxNative(
            (b - a).LengthSquared, double.MaxNative((c - b).LengthSquared, (a - c).LengthSquared));
        return thin || Math.Sqrt(longest) > GreatestOversize * field.At((a + b + c) / 3) ? Fault.NeedsPoint
            : distorted ? Fault.NeedsSplit
            : Fault.None;
    }

    private bool FillsSharpCorner(int triangle)
    {
        int shortest = triangles.ShortestSide(triangle);
        return mesh.WallAt(Next(shortest))?.SharpCorner is { } corner
            && corner == mesh.WallAt(Previous(shortest))?.SharpCorner;
    }

    private void AddPoint(int triangle)
    {
        var bisector = new Bisector(mesh, triangles.ShortestSide(triangle));
        Point2 point = bisector.At(Math.Min(bisector.CircumcentreHeight, OffCentreHeight * bisector.SideLength));
        bool visible = mesh.Cavity.Open(point, triangle);
        int crowded = mesh.Cavity.CrowdedWall(CrowdedCosine);
        if (crowded == None)
        {
            OfferAround(visible ? mesh.Cavity.Fill() : throw MeshingException.TooFine("the mesh", point));
        }
        else if (mesh.WallAt(crowded) is { } wall && !WouldChaseCorner(wall, bisector.SideLength))
        {
            Split(wall, triangle);
        }
    }

    // The narrow end of a bonded wedge makes small cells in the next region. Splitting the legs to suit them would only
    // make the end narrower again.
    private static bool WouldChaseCorner(Segment wall, double sideLength) =>
        wall.SharpCorner is { IsBonded: true } corner
        && corner.Gap() < 0.5 * wall.Length && sideLength > 0.2 * corner.Gap();

    private void Split(Segment wall, int triangle)
    {
        // Of the legs of a cusp, the outer must make way before the inner can follow.
        List<Segment> split = wall.Split(), waiting = [.. split];
        for (int pass = 0; pass < split.Count; pass++)
        {
            waiting.RemoveAll(mesh.InsertHalves);
        }

        obstructed = waiting.Count > 0;
        if (!obstructed)
        {
            split.ForEach(segment => OfferAround(segment.Halves!.Value.First.To.Vertex));
            Offer(triangle);
        }
    }

    private Segment? MostCurvedWall(int triangle)
    {
        Segment? most = null;
        for (int side = 3 * triangle; side < 3 * triangle + 3; side++)
        {
            most = mesh.WallAt(side) is { } wall && (most is null || wall.Thickness > most.Thickness) ? wall : most;
        }

        return most;
    }
}
