using FemEngine.Decks.Units;
using FemEngine.Machines;
using FemEngine.Machines.Cycloid;
using FemEngine.Machines.Cycloid.Swept;

namespace FemEngine.Decks.Kinds.Cycloid;

/// <summary>The keys of a cycloid deck that only <c>model: 3d</c> has, with the sections that hold them.</summary>
internal sealed record SweptKeys(DeckSection Ring, DeckSection Disk, DeckSection Output, DeckSection? Mesh)
{
    private const int MostLayers = 40;

    public static string[] OfRing => ["overhang", "crowning"];

    public static string[] OfDisk => ["spacing", "rim_crowning", "hole_crowning"];

    public static string[] OfOutput => ["support", "flange_gap", "crowning"];

    public static string[] OfMesh => ["layers"];

    /// <returns>None for a plane model.</returns>
    public SweptStage? Read(DeckSection deck, CycloidStage stage)
    {
        DeckValue? given = deck.Optional("model");
        string? model = given is null ? "plane_strain" : given.Choice("plane_strain", "3d");
        if (model == "plane_strain")
        {
            const string Reason = "a plane model is the same across its width; add 'model: 3d'";
            Ring.Refuse(Reason, OfRing);
            Disk.Refuse(Reason, OfDisk);
            Output.Refuse(Reason, OfOutput);
            Mesh?.Refuse(Reason, OfMesh);
        }

        if (model != "3d")
        {
            return null;
        }

        SweptStage swept = Read(new SweptStage(stage));
        const string Unrefined = "the 3d mesh is not refined to an accuracy; give mesh.layers instead";
        deck.Refuse(Unrefined, "accuracy");
        Mesh?.Refuse(Unrefined, "max_passes");
        Disk.RefuseIf(stage.Disk.Count == 1, "there is one disk; add 'count: 2'", "spacing");
        Output.RefuseIf(
            !swept.OutputPinsBend, "rigid pins do not bend; give them an elastic material", "support", "flange_gap");
        foreach (DesignFault fault in SweptLimits.Check(swept))
        {
            deck.Report(fault);
        }

        return swept;
    }

    private static double Length(DeckSection section, string key, double usual = 0) =>
        section.Optional(key)?.NotNegative(Dimensions.Length) ?? usual;

    private SweptStage Read(SweptStage usual) => usual with
    {
        FlangeGap = Length(Output, "flange_gap", usual.FlangeGap),
        HoldsBothEnds = Output.Optional("support")?.Choice("cantilever", "both_ends") == "both_ends",
        Spacing = Length(Disk, "spacing", usual.Spacing),
        RingOverhang = Length(Ring, "overhang"),
        RingCrowning = new(Length(Disk, "rim_crowning"), Length(Ring, "crowning")),
        OutputCrowning = new(Length(Disk, "hole_crowning"), Length(Output, "crowning")),
        Layers = Mesh?.Optional("layers")?.WholeNumber(2, MostLayers) ?? usual.Layers,
    };
}
