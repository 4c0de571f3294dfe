using FemEngine.Decks.Kinds.Solid;
using FemEngine.Decks.Syntax;
using FemEngine.Decks.Units;
using FemEngine.Machines.Linkages;
using FemEngine.Meshing.Geometry;
using FemEngine.Runs;
using FemEngine.Runs.Linkage;

namespace FemEngine.Decks.Kinds.Linkage;

/// <summary>Reads <c>kind: linkage</c>.</summary>
internal static class LinkageDeck
{
    private const string Fraction = "continued_fraction";
    private const int MostTurns = 5000;
    private const int MostRows = 1_000_000;
    private const int MostOrders = 20;

    public static string[] Keys =>
    [
        "ground", "links", "joints", "inputs", "near", "gravity", "loads", "turns", "duration", "rows", Fraction,
    ];

    public static IProblem Read(DeckSection deck)
    {
        var links = new LinkReader(deck);
        var joints = new JointReader(deck, links);
        var curves = new LoadCurveReader(leadTurns: InputReader.LeadTurns(deck));
        Input?[] inputs = new InputReader(links, joints, curves).Read(deck);
        ILoad[] loads = new LinkLoadReader(links, curves).Read(deck);
        Point2 gravity = deck.Optional("gravity")?.Vector(Dimensions.Acceleration, 2).InPlane ?? default;
        var (places, angles) = ReadHints(deck, links);
        (double duration, double? turns) = ReadDuration(deck, inputs);
        int? rows = deck.Optional("rows")?.WholeNumber(2, MostRows);
        int[] orders = ReadOrders(deck);
        if (deck.DeckHasErrors)
        {
            return null!;
        }

        var linkage = new Machines.Linkages.Linkage(links.All, joints.All, inputs!)
        {
            Loads = loads,
            Gravity = gravity,
            NearPlaces = places!,
            NearAngles = angles,
        };
        AssembledLinkage assembled = new Assembler(linkage).Assemble();
        assembled.Faults.ForEach(deck.Report);
        SliderCrank? sliderCrank = orders.Length > 0 ? SliderCrank.Within(linkage) : null;
        deck.RefuseIf(sliderCrank is null, "this needs a central slider-crank: a crank on the ground, a longer rod, "
            + "and a slider whose line on the ground passes through the crank's pivot", Fraction);
        return new LinkageProblem(assembled, duration, deck.Locate)
        {
            Rows = rows,
            Turns = turns,
            Fraction = sliderCrank is null ? null : new FractionReport(sliderCrank, orders),
        };
    }

    private static ((LinkPoint?, Point2)[], (int, double)[]) ReadHints(DeckSection deck, LinkReader links)
    {
        var near = deck.Optional("near")?.Named() ?? [];
        (LinkPoint?, Point2)[] places =
        [
            .. near.Where(hint => hint.Value.Node is not ScalarNode)
                .Select(hint => (links.AnyPoint(hint.Name, hint.Value), hint.Value.PlanePoint())),
        ];
        (int, double)[] angles =
        [
            .. near.Where(hint => hint.Value.Node is ScalarNode)
                .Select(hint => (links.Moving(hint.Name, hint.Value) ?? 0, hint.Value.Angle())),
        ];
        return (places, angles);
    }

    private static int[] ReadOrders(DeckSection deck)
    {
        IReadOnlyList<DeckValue> orders = deck.Optional(Fraction)?.OneOrMore() ?? [];
        deck.RefuseIf(orders.Count > MostOrders, $"list no more than {Words.Count(MostOrders, "order")}", Fraction);
        return [.. orders.Select(order => order.WholeNumber(1, 1000) ?? 1).Distinct()];
    }

    /// <returns>With the turns of the first input, if its speed is steady.</returns>
    private static (double Duration, double? Turns) ReadDuration(DeckSection deck, Input?[] inputs)
    {
        Input? lead = inputs.FirstOrDefault();
        double? frequency = lead switch
        {
            { Motion: Oscillation swing } => swing.Frequency,
            { Turns: true, Motion: SpeedProfile { SteadySpeed: not 0 and { } speed } } => Math.Abs(speed) / Math.Tau,
            _ => null,
        };
        deck.RefuseIf(deck.Has("duration"), "give 'turns' or 'duration', not both", "turns");
        DeckValue? time = deck.Optional("duration");
        if (time is null && frequency is null && lead is not null)
        {
            time = deck.Required(
                "duration", "add such as 'duration: 2 s', since the first input has no steady turns to count");
        }

        double duration = time?.Duration()
            ?? (deck.Optional("turns")?.Between(0, 1e9) ?? 1) / frequency ?? double.NaN;
        if (inputs.FirstOrDefault(input => input?.Motion?.Cycles(duration, input.Turns) > MostTurns * (1 + 1e-9))
            is { } busy)
        {
            (time ?? deck.Optional("turns") ?? deck.Required("inputs")).Report("a run is limited to "
                + $"{Words.Count(MostTurns, "turn")} or swings, and '{busy.Name}' would make more; shorten or slow it");
        }

        return (duration, duration * frequency);
    }
}
