using FemEngine.Analysis.Materials;
using FemEngine.Analysis.Model;
using FemEngine.Formats.Inp.Syntax;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Formats.Inp.Drafts;

/// <summary>What the cards read so far have defined.</summary>
internal sealed class DeckDraft(Findings findings, IReadOnlyDictionary<string, Instance> instances)
{
    private CellLayout? layout;

    public Findings Findings => findings;

    public IReadOnlyDictionary<string, Instance> Instances => instances;

    /// <summary>
    /// Whether the deck has keywords that only Abaqus reads. Its rules then hold where the two differ.
    /// </summary>
    public bool IsAbaqus { get; init; }

    /// <summary>Whether only the mesh is wanted, so that materials need not exist.</summary>
    public bool IsMeshOnly { get; init; }

    public List<string> Heading { get; } = [];

    public Numbering Nodes { get; } = new("node", "*NSET", instances);

    public Numbering Elements { get; } = new("element", "*ELSET", instances);

    public long MeshSize => Positions.Count + ElementTable.Count;

    /// <summary>The number of *STEP cards, read or not.</summary>
    public int StepCount { get; set; }

    public Allowance SetMembers => field ??= new(findings, InpLimits.SetMembers(MeshSize),
        "set members that come from GENERATE or from other sets; use fewer large sets");

    public Allowance GeneratedPoints { get; } = new(findings, InpLimits.GeneratedPoints,
        "points in generated *TIME POINTS and smooth steps; use fewer");

    public Allowance ShiftedPoints { get; } = new(findings, InpLimits.ShiftedPoints,
        "points of amplitudes, counted for each TIME DELAY and each step in total time; use shorter amplitudes");

    public List<Point3> Positions { get; } = [];

    /// <summary>The *SYSTEM in which nodes are being given, and the instance that it belongs to.</summary>
    public (Instance? Instance, Point3 Origin, Axes Axes)? InputSystem { get; set; }

    public ElementTable ElementTable { get; } = new();

    /// <summary>By element.</summary>
    public Dictionary<int, SectionDraft> Sections { get; } = [];

    /// <summary>The mesh, which is made when it is first asked for: after the sections.</summary>
    public CellLayout Layout => layout ??= new CellLayout(this);

    public Catalogue<Surface> Surfaces { get; } = new("surface", "*SURFACE");

    public Catalogue<MaterialDraft> Materials { get; } = new("material", "*MATERIAL");

    public MaterialDraft? OpenMaterial { get; set; }

    public Catalogue<CoordinateSystem> Orientations { get; } = new("orientation", "*ORIENTATION");

    public Catalogue<Amplitude> Amplitudes { get; } = new("amplitude", "*AMPLITUDE");

    public Catalogue<TimePoints> TimePoints { get; } = new("sequence of time points", "*TIME POINTS");

    public double? StefanBoltzmann { get; set; }

    public double? AbsoluteZero { get; set; }

    /// <summary>By node, for those that have one.</summary>
    public Dictionary<int, double> InitialTemperatures { get; } = [];

    /// <summary>By cell and integration point, for those that have one.</summary>
    public Dictionary<(CellId, int), SymmetricTensor> InitialStresses { get; } = [];

    public ConstraintDraft Constraints { get; } = new();

    public ContactDraft Contacts { get; } = new();

    public History History { get; } = new();

    /// <summary>Where each material, support and constraint is defined, by its name.</summary>
    public Dictionary<string, InputPlace> Places { get; } = [];

    /// <summary>Whether the answer to a load is in proportion to it, as long as NLGEOM is off.</summary>
    public bool IsLinear => Contacts.Pairs.Count == 0 && InitialStresses.Count == 0
        && Constraints.Springs.Values.All(spring => spring.Curve is null)
        && Layout.Sections.All(section => section?.Material.Plasticity is null);

    /// <summary>The nodes that a field of a data line names.</summary>
    public int[] NodesAt(Card card, DataLine line, int field = 0) =>
        WarnIfEmpty(Nodes.Resolve(card.Instance, line.Name(field), line.Place), line, field);

    public int[] ElementsAt(Card card, DataLine line) =>
        WarnIfEmpty(Elements.Resolve(card.Instance, line.Name(0), line.Place), line, 0);

    public MaterialDraft MaterialOf(Card card) =>
        OpenMaterial ?? throw card.Error($"{card.Title} belongs to no material; put it after *MATERIAL");

    /// <summary>A temperature for every node: its initial one, or 0.</summary>
    public double[] InitialField() =>
        [.. Enumerable.Range(0, Positions.Count).Select(node => InitialTemperatures.GetValueOrDefault(node))];

    private int[] WarnIfEmpty(int[] members, DataLine line, int field)
    {
        if (members.Length == 0)
        {
            findings.Warn(
                InpWarnings.Ignored, line.Place, $"the set '{line.Name(field)}' is empty, so this does nothing");
        }

        return members;
    }
}
