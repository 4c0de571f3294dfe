using FemEngine.Machines.Solids.Design;
using FemEngine.Machines.Solids.Outlines;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Mapped;
using FemEngine.Meshing.Meshes;
using FemEngine.Meshing.Sizing;
using FemEngine.Meshing.Sweeping;
using FemEngine.Meshing.Triangulation;

namespace FemEngine.Machines.Solids.Modelling;

/// <summary>Meshes a design's outlines, in the plane or swept.</summary>
internal sealed class SolidMesher
{
    // Either takes a few gigabytes to solve.
    public const int MostPlaneCells = 400_000;
    private const int MostSolidCells = 200_000;

    // An error shows only between neighbouring cells.
    private const int LeastAcross = 2;

    // Of a sweep's length to its section's, either way. Beyond it the stiffness of one direction drowns the other's.
    private const double MostSlenderness = 1e5;

    private const double Growth = 0.3;

    private readonly SolidDesign design;
    private readonly Drawing drawing;
    private readonly SizeSource[] wanted;
    private readonly int coarseness;
    private readonly double size;
    private List<Region>[]? bodies;

    /// <param name="coarseness">A factor on every size that the design asks for.</param>
    public SolidMesher(SolidDesign design, int coarseness = 1)
    {
        (this.design, this.coarseness, drawing) = (design, coarseness, new Drawing(design));
        size = coarseness * (design.Mesh.Size ?? UsualSize());
        wanted = [.. design.Mesh.Refinements.SelectMany(Sources)];
        if (design.TurnsAboutY && drawing.Edges.FirstOrDefault(edge => edge.Shape.Bounds.Low.X < -1e-9 * drawing.Extent)
            is { Part: { } part, Shape.Bounds.Low.X: var least })
        {
            throw new DesignException(
                $"parts.{part}.outline", $"it reaches x = {Wording.Coordinate(least)} mm, but x is "
                + "the radius and y the axis; draw only the half at x >= 0");
        }
    }

    /// <exception cref="DesignException">The outlines cannot be meshed.</exception>
    public Mesh First(CancellationToken cancellation)
    {
        try
        {
            Mesh section = design.Mesh.Cells == SolidCells.Hexahedra
                ? Together([.. Bodies.Of(design).Select(Mapped)])
                : Triangles([], cancellation);
            return design.Dimension == 2 ? section : Swept(section);
        }
        catch (MeshTooLargeException failure)
        {
            throw new DesignException(CauseOfSize(), failure.Message);
        }
        catch (MeshingException failure)
        {
            SolidPart? named = design.Parts.LastOrDefault(
                part => failure.Message.Contains($"'{part.Name}'", StringComparison.Ordinal));
            throw new DesignException(named is null ? "mesh" : $"{named.Key}.outline", failure.Message);
        }
    }

    /// <summary>The plane mesh with further sizes; none if it would be too large or too fine to make.</summary>
    public Mesh? Finer(IEnumerable<SizeSource> sizes, CancellationToken cancellation)
    {
        try
        {
            return Triangles(sizes, cancellation);
        }
        catch (MeshingException)
        {
            return null;
        }
    }

    private static int Count(double exact) => (int)Math.Clamp(Math.Ceiling(exact - 1e-6), 1, Layers.GreatestCount);

    // A plane mesh is refined later. A swept one is not, so four cells span its walls if that needs only a few hundred.
    private double UsualSize() => design.Dimension == 2
        ? drawing.Extent / 20
        : Math.Max(design.ElasticParts.Min(Drawing.Wall) / 4, Math.Sqrt(design.Parts.Sum(Drawing.Area) / 150));

    // The key that is likeliest to have made the mesh too large.
    private string CauseOfSize()
    {
        SolidPart thinnest = design.Parts.MinBy(Drawing.Wall)!;
        double wall = Drawing.Wall(thinnest);
        (string Key, double Cells)[] causes =
        [
            ($"{thinnest.Key}.outline", Drawing.Area(thinnest) / (wall * wall)),
            ("mesh.size", design.Parts.Sum(Drawing.Area) / (design.Mesh.Size * design.Mesh.Size) ?? 0),
            ("mesh.layers", design.Mesh.Layers ?? 0),
            .. design.Mesh.Refinements.Select((local, i) => ($"mesh.refine.{i}.size", drawing.Edges
                .Where(edge => local.At.Names.Any(name => Selector.Covers(name, edge.Part, edge.Shape.Edge.Name ?? "")))
                .Sum(edge => edge.Shape.Length) / local.Size)),
        ];
        return causes.MaxBy(cause => cause.Cells).Key;
    }

    private SizeSource[] Sources(LocalSize local)
    {
        foreach (string name in local.At.Names.Where(name =>
            !drawing.Edges.Any(edge => Selector.Covers(name, edge.Part, edge.Shape.Edge.Name ?? ""))))
        {
            throw new DesignException(local.At.Key, $"no edge of the outlines is named '{name}'; "
                + Wording.Names([.. drawing.Edges.Select(edge => edge.Shape.Edge.Name ?? "").Distinct()]));
        }

        return local.At.Point is not { } point ? []
            : drawing.Bounds.DistanceTo(drawing.InSection(point)) <= Picker.PointTolerance * drawing.Extent
                ? [new SizeSource(drawing.InSection(point), coarseness * local.Size, local.Size, Growth)]
                : throw new DesignException(local.At.Key, $"{design.Describe(point)} is outside the parts");
    }

    private Mesh Together(Mesh[] meshes) => Unstitching.Apply(design, meshes is [var one] ? one : Mesh.Combine(meshes));

    private Mesh Triangles(IEnumerable<SizeSource> sizes, CancellationToken cancellation)
    {
        bodies ??= [.. Bodies.Of(design).Select(body => drawing.Regions(body, coarseness))];
        var field = new SizeField(size, wanted.Concat(sizes));
        var meshes = new List<Mesh>();
        foreach (List<Region> body in bodies)
        {
            int left = Math.Max(1, MostPlaneCells - meshes.Sum(mesh => mesh.CellCount));
            meshes.Add(Mesher.Triangulate(body, field, left, cancellation));
        }

        return Together([.. meshes]);
    }

    private Mesh Mapped(Region[] body)
    {
        if (body is not [{ Outline.Edges.Count: 4, Holes: [] } region])
        {
            throw new DesignException("mesh.cells",
                "hexahedra need one part with four edges and no hole, or several in contact; use wedges");
        }

        Layers Divided(int edge) => Layers.Uniform(new[] { edge, edge + 2 }
            .Select(i => new SampledEdge(region.Outline.Edges[i]))
            .Select(shape => Count(Math.Max(shape.Length / size, shape.Turn / Drawing.SweptTurn / coarseness)))
            .Append(LeastAcross / coarseness).Max());
        return MappedBlock.Mesh(region, Divided(0), Divided(1), MostSolidCells);
    }

    private Mesh Swept(Mesh section)
    {
        SweptCells cells = design.Mesh.Cells == SolidCells.Tetrahedra ? SweptCells.Tetrahedra : SweptCells.Prisms;
        bool isRevolved = design.Form == SolidForm.Revolved;
        double length = isRevolved ? design.Angle * drawing.Bounds.High.X : design.Thickness;
        if (Math.Max(length / drawing.Extent, drawing.Extent / length) > MostSlenderness)
        {
            throw new DesignException(isRevolved ? "angle" : "thickness", "the sweep and its section may differ in "
                + "size by a factor of 100000 at most; check the units, or use a plane model");
        }

        int least = isRevolved ? Math.Max(LeastAcross, Count(design.Angle / (Math.PI / 12))) : 4;
        int usual = Math.Clamp(Count(coarseness * length / size / 2), least, 40);
        int count = Count((double)(design.Mesh.Layers ?? usual) / coarseness);
        Layers layers =
            LayerStations.Through(design, Layers.Graded(count, design.Mesh.LayerRatio, design.Mesh.Thinnest));
        return isRevolved
            ? Sweep.Revolve(section, design.Angle, layers, cells, MostSolidCells)
            : Sweep.Extrude(section, design.Thickness, layers, cells, MostSolidCells);
    }
}
