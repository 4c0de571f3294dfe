using FemEngine.Meshing.Boundaries;
using FemEngine.Meshing.Delaunay;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;
using FemEngine.Meshing.Refinement;
using FemEngine.Meshing.Sizing;

namespace FemEngine.Meshing.Triangulation;

/// <summary>Meshes plane regions with six-node triangles whose boundary nodes lie on the exact curves.</summary>
internal static class Mesher
{
    public const int DefaultCellLimit = 4_000_000;
    public const int GreatestCellLimit = 100_000_000;

    /// <summary>Well-shaped triangles cannot grow faster, so a steeper source is taken at this rate.</summary>
    public const double GreatestGrowth = 0.8;

    /// <summary>
    /// Gives one block for each region, in order, and one facet set for each edge name. Regions that share an edge
    /// object share its nodes.
    /// </summary>
    /// <exception cref="MeshingException">The geometry is faulty, or the mesh would pass the cell limit.</exception>
    public static Mesh Triangulate(
        IReadOnlyList<Region> regions, SizeField sizes, CancellationToken cancellation = default) =>
        Triangulate(regions, sizes, DefaultCellLimit, cancellation);

    /// <inheritdoc cref="Triangulate(IReadOnlyList{Region}, SizeField, CancellationToken)"/>
    public static Mesh Triangulate(
        IReadOnlyList<Region> regions, SizeField sizes, int cellLimit, CancellationToken cancellation = default)
    {
        ArgumentOutOfRangeException.ThrowIfZero(regions.Count);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(cellLimit);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(cellLimit, GreatestCellLimit);
        var boundary = new Boundary(regions, cancellation);
        var budget = new CellBudget(cellLimit, cancellation);
        SizeField field = sizes.Limited(boundary.Extent, GreatestGrowth);
        List<ShapeLimit> limits = ShapeLimit.Of(boundary);
        List<Spacing> spacings = Space(limits, field, budget, out double segmentCount);
        if (segmentCount > CellBudget.LongBoundary)
        {
            // A rough triangulation shows whether the fine one is worth making.
            Space(limits, new SizeField(boundary.Extent), budget, out _).ForEach(spacing => spacing.Divide());
            new Forecast(TriangulateBoundary(), field, budget).Run();
        }

        spacings.ForEach(spacing => spacing.Divide());
        ConstrainedTriangulation mesh;
        do
        {
            // Each attempt that fails leaves the boundary finer, so the attempts come to an end.
            mesh = TriangulateBoundary();
        }
        while (!Refine(mesh, field, budget));
        CurvedCells.Finish(mesh);
        return new MeshBuilder(mesh, boundary.Bounds).Build(regions);

        ConstrainedTriangulation TriangulateBoundary() =>
            new(boundary, new Separation(boundary, budget).Run(), cancellation);
    }

    private static List<Spacing> Space(
        List<ShapeLimit> limits, SizeField field, CellBudget budget, out double segmentCount)
    {
        var spacings = new List<Spacing>();
        segmentCount = 0;
        foreach (ShapeLimit limit in limits)
        {
            spacings.Add(new Spacing(limit, field, budget));
            segmentCount += spacings[^1].Count;
            budget.Check(segments: segmentCount);
        }

        return spacings;
    }

    private static bool Refine(ConstrainedTriangulation mesh, SizeField field, CellBudget budget)
    {
        new Forecast(mesh, field, budget).Run();
        new FrontalFill(mesh, field, budget).Run();
        Smoothing.Run(mesh, Triangles.BoxVertices);
        int filled = mesh.Triangles.VertexCount;
        var refinement = new QualityRefinement(mesh, field, budget);
        if (!refinement.Run())
        {
            return false;
        }

        if (mesh.Triangles.VertexCount == filled)
        {
            return true;
        }

        Smoothing.Run(mesh, filled);
        return refinement.Run();
    }
}
