using FemEngine.Decks.Kinds.Cycloid;
using FemEngine.Decks.Kinds.CycloidSizing;
using FemEngine.Decks.Kinds.Drive;
using FemEngine.Decks.Kinds.Fatigue;
using FemEngine.Decks.Kinds.Linkage;
using FemEngine.Decks.Kinds.Seal;
using FemEngine.Decks.Kinds.Sheets;
using FemEngine.Decks.Kinds.Solid;
using FemEngine.Formats.Text;
using FemEngine.Machines.Agriculture;
using FemEngine.Machines.Belts;
using FemEngine.Machines.Gears;
using FemEngine.Machines.Joints;
using FemEngine.Machines.Machining;
using FemEngine.Machines.SafetyFactors;
using FemEngine.Machines.Transmissions;
using FemEngine.Runs;

namespace FemEngine.Decks;

/// <summary>One value of a deck's <c>kind</c>.</summary>
/// <param name="ListKeys">Put off, so that no run waits for the other kinds to load.</param>
/// <param name="Read">Its result is used only if no error was reported.</param>
/// <param name="ExampleFile">The file in <c>examples/</c> that <c>fem new</c> prints.</param>
internal sealed record DeckKind(
    string Name, Func<string[]> ListKeys, Func<DeckSection, IProblem> Read, string ExampleFile)
{
    public static IReadOnlyList<DeckKind> All { get; } =
    [
        new("cycloid", () => CycloidDeck.Keys, CycloidDeck.Read, "cycloid-stage.yaml"),
        new("solid", () => SolidDeck.Keys, SolidDeck.Read, "plate-with-hole.yaml"),
        new(FatigueDeck.Kind, () => FatigueDeck.Keys, FatigueDeck.Read, "plate-fatigue.yaml"),
        new("cycloid_sizing", () => SizingDeck.Keys, SizingDeck.Read, "sizing.yaml"),
        new("seal", () => SealDeck.Keys, SealDeck.Read, "seal.yaml"),
        new("drive", () => DriveDeck.Keys, DriveDeck.Read, "drive.yaml"),
        new("linkage", () => LinkageDeck.Keys, LinkageDeck.Read, "slider-crank.yaml"),
        Sheet("turning", () => typeof(Turning)),
        Sheet("power_train", () => typeof(PowerTrain)),
        Sheet("rod_coupling", () => typeof(RodCoupling)),
        Sheet("v_belt", () => typeof(VBelt)),
        Sheet("cylindrical_gears", () => typeof(CylindricalGears)),
        Sheet("spiral_bevel_gears", () => typeof(SpiralBevelGears)),
        Sheet("gear_flywheel", () => typeof(GearFlywheel)),
        Sheet("fitted_bolt", () => typeof(FittedBolt)),
        Sheet("ring_weld", () => typeof(RingWeld)),
        Sheet("ball_joint", () => typeof(BallJoint)),
        Sheet("shaft_fatigue", () => typeof(ShaftFatigue)),
        Sheet("static_strength", () => typeof(StaticStrength)),
        Sheet("rotor", () => typeof(CuttingRotor)),
        Sheet("field_work", () => typeof(FieldWork)),
    ];

    /// <summary>The top-level keys, besides <c>kind</c> and <c>format</c>.</summary>
    public string[] Keys => ListKeys();

    public static DeckKind? Find(string name) =>
        All.FirstOrDefault(kind => kind.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>Why <see cref="Find"/> has nothing of that name, and what to do.</summary>
    public static string Refusal(string name) =>
        $"unknown kind {Spelling.Quote(name)}; {Spelling.Suggest(name, [.. All.Select(kind => kind.Name)])}";

    public string Example() => Stored(ExampleFile);

    /// <summary>The text of an example that is built into the library.</summary>
    public static string Stored(string file)
    {
        using var reader = new StreamReader(typeof(DeckKind).Assembly.GetManifestResourceStream(file)!);
        return reader.ReadToEnd();
    }

    private static DeckKind Sheet(string name, Func<Type> inputs) => new(
        name, () => SheetDeck.Keys(inputs()), deck => SheetDeck.Read(deck, inputs()), $"{name.Replace('_', '-')}.yaml");
}
