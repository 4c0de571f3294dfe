using FemEngine.Analysis.Elements;
using FemEngine.Analysis.FiniteDifference;
using FemEngine.Analysis.Materials;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Steps;
using FemEngine.Machines.Materials;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;
using FemEngine.Meshing.Sizing;
using FemEngine.Meshing.Triangulation;

namespace FemEngine.Machines.Seals;

/// <summary>A seal as six-node triangles, which crowd round its sharp corners.</summary>
internal sealed class SealElements(SealDesign design)
{
    private const int CellsAcrossRing = 8, MostEvenCells = 500;
    private const double Growth = 0.4;

    private readonly ConductionProblem problem = SealOutline.Of(design);

    /// <summary>The rings' outlines, which share the edges that rub. An edge is named as "ring.face.2" is.</summary>
    public Region[] Regions()
    {
        Dictionary<(Point2, Point2), Edge> edges = [];
        Edge EdgeOf(ConductingRegion region, Wall wall, int index) =>
            edges.TryGetValue((wall.From, wall.To), out Edge? shared)
            ? shared
            : edges[(wall.From, wall.To)] = new Edge(new Line(wall.From, wall.To), SetName(region, index));
        return [.. problem.Regions.Select(region =>
            new Region(region.Name, new Loop([.. region.Walls.Select((wall, index) => EdgeOf(region, wall, index))])))];
    }

    /// <summary>The whole problem of conduction, for the finite-element solver.</summary>
    /// <param name="fineness">Divides the sizes of the cells.</param>
    public (FiniteElementModel Model, HeatStep Step) Conduction(double fineness, CancellationToken cancellation)
    {
        Mesh mesh = Triangulate(Regions(), fineness, cancellation);
        (Facet[] Facets, Wall Wall)[] walls =
        [
            .. from region in problem.Regions.Index()
               from wall in region.Item.Walls.Index()
               let facets = mesh.FacetSets.GetValueOrDefault(SetName(region.Item, wall.Index), [])
               select (Array.FindAll(facets, facet => facet.Block == region.Index), wall.Item),
        ];
        (Facet[] Facet, Point2 Middle, BoundaryCondition Condition)[] sides = [.. walls.SelectMany(wall => wall.Facets
            .Select(facet => (new[] { facet }, mesh.Point(mesh.Nodes(facet)[^1]), wall.Wall.Condition)))];
        var step = new HeatStep
        {
            Supports = [.. Held(mesh, walls)],
            SurfaceFluxes = [.. sides.Where(side => side.Condition is GivenFlux)
                .Select(side => new SurfaceFlux(side.Facet, ((GivenFlux)side.Condition).At(side.Middle)))],
            Films = [.. from side in sides
                        let film = side.Condition as GivenConvection
                        where film is not null
                        select new Film(side.Facet, film.Ambient(side.Middle), film.Coefficient)],
            Sources = [.. design.Rings.Index().Where(ring => ring.Item.HeatSource != 0).Select(ring => new HeatSource(
                [.. Enumerable.Range(0, mesh.Blocks[ring.Index].CellCount)
                    .Select(cell => new CellId(ring.Index, cell))],
                ring.Item.HeatSource))],
        };
        return (new FiniteElementModel(mesh, [.. problem.Regions.Select(region =>
            SectionOf(new Material(region.Name) { Conductivity = Table.Constant(region.Conductivity) }))]), step);
    }

    /// <summary>One ring alone, as an elastic body that expands.</summary>
    public FiniteElementModel Elastic(int ring, double fineness, CancellationToken cancellation)
    {
        PartMaterial given = design.Rings[ring].Material!;
        Material material = Material.Isotropic(given.Name, given.YoungsModulus, given.PoissonsRatio) with
        {
            Expansion = Table.Constant(given.Expansion!.Value),
        };
        return new(Triangulate([Regions()[ring]], fineness, cancellation), [SectionOf(material)]);
    }

    /// <summary>The facet sets of the walls of one name, among those that a mesh has.</summary>
    public static IEnumerable<string> SetsOf(Mesh mesh, string wall) =>
        mesh.FacetSets.Keys.Where(set => set.Split('.')[1] == wall).Order(StringComparer.Ordinal);

    private static string SetName(ConductingRegion region, int wall) =>
        FormattableString.Invariant($"{region.Name}.{region.Walls[wall].Name.Replace(' ', '_')}.{wall}");

    // As on the grid, a node at a jump has the mean.
    private static IEnumerable<Support> Held(Mesh mesh, (Facet[] Facets, Wall Wall)[] walls) =>
        from wall in walls
        let given = wall.Wall.Condition as GivenTemperature
        where given is not null
        from node in wall.Facets.SelectMany(mesh.Nodes).Distinct()
        group (wall.Wall.Name, Value: given.At(mesh.Point(node))) by node into meeting
        select new Support(meeting.First().Name, [meeting.Key], Dof.Temperature, meeting.Average(each => each.Value));

    private Section SectionOf(Material material) => new(
        ElementType.For(
            CellShape.Triangle6, design.IsAxisymmetric ? Idealisation.Axisymmetric : Idealisation.PlaneStrain),
        material);

    private Mesh Triangulate(Region[] regions, double fineness, CancellationToken cancellation)
    {
        double size = Math.Max(
            design.Rings.Min(ring => Math.Min(ring.Radial, ring.Axial)) / CellsAcrossRing,
            Math.Sqrt(design.Rings.Sum(ring => ring.Radial * ring.Axial) / MostEvenCells));
        IEnumerable<SizeSource> corners = new SharpCorners(design, []).All
            .Select(corner => new SizeSource(corner.At, corner.Reach / 3 / fineness, corner.Reach, Growth / fineness));
        try
        {
            return Mesher.Triangulate(regions, new SizeField(size / fineness, corners), cancellation);
        }
        catch (MeshingException failure)
        {
            throw new DesignException("section", $"it cannot be meshed with finite elements: {failure.Message}");
        }
    }
}
