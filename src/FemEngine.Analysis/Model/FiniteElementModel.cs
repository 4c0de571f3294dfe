using FemEngine.Analysis.Elements;
using FemEngine.Analysis.Materials;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Analysis.Model;

/// <summary>
/// Bodies and what joins them, in any consistent units. What holds and loads them belongs to each step. A node that
/// nothing uses is harmless. In a plane mesh, cells move in x and y only, and an axisymmetric one turns about y.
/// </summary>
/// <param name="Sections">One for each block of the mesh; none for a block that lies wholly in a rigid part.</param>
internal sealed record FiniteElementModel(Mesh Mesh, IReadOnlyList<Section?> Sections)
{
    public IReadOnlyList<Spring> Springs { get; init; } = [];

    public IReadOnlyList<Equation> Equations { get; init; } = [];

    public IReadOnlyList<TiedNode> Ties { get; init; } = [];

    public IReadOnlyList<RigidPart> RigidParts { get; init; } = [];

    public IReadOnlyList<DistributingCoupling> Couplings { get; init; } = [];

    public IReadOnlyList<ContactPair> Contacts { get; init; } = [];

    /// <summary>Nodes whose supports, point loads and equations are given in axes of their own.</summary>
    public IReadOnlyDictionary<int, CoordinateSystem> NodeSystems { get; init; } =
        new Dictionary<int, CoordinateSystem>();

    /// <summary>By node: where heat conduction starts, and where there is no thermal strain. None means 0.</summary>
    public double[]? InitialTemperatures { get; init; }

    /// <summary>The stress that the model has as it is drawn. None means 0.</summary>
    public InitialStress? InitialStress { get; init; }

    public IEnumerable<int> ElasticBlocks => Enumerable.Range(0, Sections.Count).Where(i => Sections[i] is not null);

    /// <summary>Whether no material yields and no spring follows a curve.</summary>
    public bool HasLinearLaws =>
        Sections.All(section => section?.Material.Plasticity is null) && Springs.All(spring => spring.Curve is null);

    /// <summary>Whether no modulus depends on the temperature.</summary>
    public bool HasConstantModuli =>
        Sections.All(section => section?.Material.Elasticity?.Constants.IsConstant ?? true);

    /// <summary>Visits the cells that have a section, as <see cref="CellPatches.Visit"/> does.</summary>
    public void VisitCells(ParallelOptions parallel, Func<int, Action<int>> newVisitor) =>
        Mesh.Patches().Visit(ElasticBlocks, parallel, newVisitor);

    /// <summary>For integrals over the volume of a block that has a section.</summary>
    public CellValues VolumeValues(int block) =>
        new(Mesh, block, Sections[block]!, ElementRules.Of(Sections[block]!.Element).Volume);

    /// <summary>A sheet in plane stress carries none out of its plane.</summary>
    public SymmetricTensor InitialStressAt(CellId cell, int point, Point3 position)
    {
        SymmetricTensor stress = InitialStress?.Invoke(cell, point, position) ?? default;
        return Sections[cell.Block]!.Element.Idealisation == Idealisation.PlaneStress
            ? new(stress.Xx, stress.Yy, 0, stress.Xy)
            : stress;
    }

    /// <param name="displacements">Three a node.</param>
    public FiniteElementModel MovedBy(double[] displacements)
    {
        int dimension = Mesh.Dimension;
        double[] moved = [.. Mesh.Coordinates.Select((x, i) => x + displacements[3 * (i / dimension) + i % dimension])];
        Mesh mesh = Mesh with { Coordinates = moved };
        return this with { Mesh = mesh, Springs = [.. Springs.Select(spring => spring.PlacedOn(mesh))] };
    }

    /// <summary>
    /// For a solver without our rigid parts: their cells get a material, and the caller must constrain their nodes.
    /// </summary>
    public FiniteElementModel WithoutRigidParts(Material standIn, Idealisation idealisation, double thickness) =>
        this with
        {
            Sections = [.. Sections.Zip(Mesh.Blocks, (section, block) =>
                section ?? new Section(ElementType.For(block.Shape, idealisation), standIn, thickness))],
            RigidParts = [],
        };

    /// <summary>Names a node for a message.</summary>
    public string Describe(int node)
    {
        string place = Mesh.Dimension == 2 ? Mesh.Point(node).ToString() : Mesh.Location(node).ToString();
        string? block = Mesh.Blocks.FirstOrDefault(block => block.Connectivity.Contains(node))?.Name;
        return Mesh.NodeNumbers is null && block is not null
            ? $"{block} at {place}"
            : FormattableString.Invariant($"node {Mesh.NodeNumber(node)} at {place}");
    }
}
