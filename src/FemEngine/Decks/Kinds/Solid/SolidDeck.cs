using FemEngine.Analysis.Materials;
using FemEngine.Decks.Syntax;
using FemEngine.Decks.Units;
using FemEngine.Machines;
using FemEngine.Machines.Materials;
using FemEngine.Machines.Solids.Design;
using FemEngine.Runs;
using FemEngine.Runs.Solid;

namespace FemEngine.Decks.Kinds.Solid;

/// <summary>Reads <c>kind: solid</c>.</summary>
internal sealed class SolidDeck
{
    /// <summary>In any list.</summary>
    public const int MostItems = 1000;

    private const int MostParts = 500;
    private const int UsualModes = 6;
    private const int UsualBucklingModes = 3;

    private static readonly OrderedDictionary<string, SolidForm> Forms = new()
    {
        ["plane_stress"] = SolidForm.PlaneStress,
        ["plane_strain"] = SolidForm.PlaneStrain,
        ["axisymmetric"] = SolidForm.Axisymmetric,
        ["extruded"] = SolidForm.Extruded,
        ["revolved"] = SolidForm.Revolved,
        ["3d"] = SolidForm.Spatial,
    };

    private readonly DeckSection deck;
    private readonly DeckSection? mesh;
    private readonly IReadOnlyList<(string Name, DeckValue Value)> parts;
    private readonly OutlineReader outlines = new();

    // 0 while the model is in error, so that nothing is blamed for having the wrong number of coordinates.
    private readonly int dimension;
    private SolidDesign design;

    private SolidDeck(DeckSection deck)
    {
        this.deck = deck;
        mesh = deck.OptionalSection("mesh", MeshPlanReader.Keys);
        var named = deck.Required("parts").Named() ?? [];
        deck.RefuseIf(
            named.Count > MostParts, $"there may be at most {MostParts}; join those of one material", "parts");
        parts = named.Count > MostParts ? [] : named;
        string? model = deck.Required("model", $"add one of {string.Join(", ", Forms.Keys)}").Choice([.. Forms.Keys]);
        string analysis = deck.Optional("analysis")?.Choice("static", "heat", "frequency", "buckling") ?? "static";
        design = new SolidDesign(
            model is null ? SolidForm.Extruded : Forms[model],
            Enum.Parse<SolidAnalysisKind>(analysis, ignoreCase: true),
            [.. parts.Select(part => new SolidPart(part.Name, PartMaterial.Rigid, []))]);
        dimension = model is null ? 0 : design.Dimension;
    }

    public static string[] Keys =>
    [
        "model", "thickness", "angle", "analysis", "parts", "materials", "supports", "loads", "heat", "transient",
        "modes", "probes", "accuracy", "mesh", "contacts", "steps", "increments", "large_displacement",
    ];

    private bool HasMeshFile => mesh?.Has("file") ?? false;

    public static IProblem Read(DeckSection deck)
    {
        var reader = new SolidDeck(deck);
        reader.ReadModel();
        reader.ReadConditions();
        reader.ReadParts();
        foreach (DesignFault fault in deck.DeckHasErrors ? [] : SolidLimits.Check(reader.design))
        {
            deck.Report(fault);
        }

        return new SolidProblem(reader.design, deck.Locate);
    }

    private void ReadModel()
    {
        bool hasThickness = design.Form is SolidForm.PlaneStress or SolidForm.PlaneStrain or SolidForm.Extruded;
        if (dimension > 0)
        {
            deck.RefuseIf(!hasThickness, "this kind of model has no thickness; remove it", "thickness");
            deck.RefuseIf(design.Form != SolidForm.Revolved, "only a revolved model has an angle; remove it", "angle");
            if (design.Dimension == 3 && HasMeshFile != (design.Form == SolidForm.Spatial))
            {
                deck.Required("model").Report(HasMeshFile
                    ? "only outlines can be swept; for a file of solid cells write '3d'"
                    : "'3d' is for a mesh file; add mesh.file, or write 'extruded' or 'revolved'");
            }
        }

        DeckSection? transient = deck.OptionalSection("transient", "duration", "initial_temperature");
        design = design with
        {
            Thickness = hasThickness && dimension > 0
                ? deck.Required("thickness", "add the parts' size along z").Length()
                : 1,
            Angle = (design.Form == SolidForm.Revolved ? deck.Optional("angle") : null)?.Positive(Dimensions.Angle)
                ?? Math.Tau,
            Accuracy = deck.Optional("accuracy")?.Accuracy(),
            Mesh = mesh is null ? new MeshPlan() : MeshPlanReader.Read(mesh, design, dimension),
            Transient = transient is null ? null : new Transient(
                transient.Required("duration").Duration(),
                transient.Required("initial_temperature").Temperature()),
            Modes = deck.Optional("modes")?.WholeNumber(1, 500) ?? design.Analysis switch
            {
                SolidAnalysisKind.Frequency => UsualModes,
                SolidAnalysisKind.Buckling => UsualBucklingModes,
                _ => 0,
            },
            IsLargeDisplacement = deck.Optional("large_displacement")?.Flag() ?? false,
            Increments = Increments(deck),
        };
    }

    private void ReadConditions()
    {
        var supports = new SupportReader(design, dimension);
        var loads = new LoadReader(design, dimension);
        var contacts = new ContactReader(design, dimension);
        var heat = new HeatReader(design, dimension);
        design = design with
        {
            Supports = [.. deck.AtMost(MostItems, "supports").Select(supports.Read)],
            Loads = [.. deck.AtMost(MostItems, "loads").Select(loads.Read).OfType<SolidLoad>()],
            Contacts = [.. deck.AtMost(MostItems, "contacts").Select(contacts.Read).OfType<SolidContact>()],
            Steps = [.. deck.AtMost(MostItems, "steps").Select((item, i) => ReadStep(item, i, supports, loads))],
            Heat = heat.ReadAll(deck.AtMost(MostItems, "heat")),
            Probes = [.. deck.AtMost(MostItems, "probes").Select(ReadProbe)],
        };
    }

    private static int? Increments(DeckSection section) => section.Optional("increments")?.WholeNumber(1, 1000);

    private static SolidStep ReadStep(DeckValue item, int index, SupportReader supports, LoadReader loads)
    {
        DeckSection step = item.Section("name", "supports", "loads", "increments");
        return new SolidStep(
            step.Optional("name")?.Name() ?? FormattableString.Invariant($"{index + 1}"),
            [.. step.AtMost(MostItems, "supports").Select(supports.Read)],
            [.. step.AtMost(MostItems, "loads").Select(loads.Read).OfType<SolidLoad>()],
            Increments(step));
    }

    private Probe ReadProbe(DeckValue item, int index)
    {
        DeckSection probe = item.Section("at", "name", "part");
        string name = probe.Optional("name")?.Name() ?? FormattableString.Invariant($"{index}");
        string? part = parts.Count > 0 ? probe.Optional("part")?.Choice([.. parts.Select(each => each.Name)]) : null;
        return new Probe(item.Path, name, probe.Required("at").Point(dimension), part);
    }

    // What a material needs depends on whether anything, an initial stress included, loads the parts.
    private void ReadParts()
    {
        DeckSection[] sections =
            [.. parts.Select(part => part.Value.Section("material", "outline", "thickness", "initial_stress"))];
        design = design with { Parts = [.. sections.Select(ReadPart)] };
        DeckMaterials materials = deck.Materials(SolidLimits.ValuesUsed(design), takesHardening: true);
        bool mayYield = design.FindsStress && design.Analysis != SolidAnalysisKind.Buckling;
        PartMaterial Material(DeckSection part) => materials.Find(part.Required("material")) is var found && mayYield
            ? found
            : found with { Hardening = null };
        design = design with
        {
            Parts = [.. design.Parts.Zip(sections, (part, section) => part with { Material = Material(section) })],
        };
    }

    private SolidPart ReadPart(DeckSection part, int index)
    {
        (string name, DeckValue value) = parts[index];
        if (!HasMeshFile)
        {
            (value with { Node = new ScalarNode(value.KeyPlace, name) }).Label();
        }

        part.RefuseIf(HasMeshFile, "this part's cells are in mesh.file; remove its outline, or that file", "outline");
        part.RefuseIf(dimension > 0 && design.Form != SolidForm.PlaneStress,
            "only in plane stress may a part have a thickness of its own", "thickness");
        return design.Parts[index] with
        {
            Regions = HasMeshFile
                ? []
                : outlines.Read(name, part.Required("outline", "add it, or give mesh.file")) ?? [],
            Thickness = part.Optional("thickness")?.Length(),
            InitialStress = part.OptionalSection("initial_stress", SolidTables.StressNames) is { } stress
                ? ReadStress(stress)
                : null,
        };
    }

    private SymmetricTensor ReadStress(DeckSection stress)
    {
        stress.RefuseIf(dimension == 2, "a plane or axisymmetric model has no such shear; remove it", "syz", "szx");
        stress.RefuseIf(design.Form == SolidForm.PlaneStress, "in plane stress this is zero; remove it", "szz");
        double Of(string key) => stress.Optional(key)?.Quantity(Dimensions.Stress) ?? 0;
        return new SymmetricTensor(Of("sxx"), Of("syy"), Of("szz"), Of("sxy"), Of("syz"), Of("szx"));
    }
}
