using FemEngine.Analysis.Fatigue;
using FemEngine.Runs;
using FemEngine.Runs.Fatigue;

namespace FemEngine.Decks.Kinds.Fatigue;

/// <summary>Reads <c>kind: fatigue</c>.</summary>
internal static class FatigueDeck
{
    public const string Kind = "fatigue";

    private const int MostSteps = 99_999;

    public static string[] Keys => ["source", "stress_unit", "cycle", "required_life", "mean_stress", "curves"];

    public static IProblem Read(DeckSection deck)
    {
        IStressSource? source = SourceReader.Read(deck);
        LoadCycle? cycle = ReadCycle(deck.Required("cycle", "add one such as 'cycle: {ratio: 0}'"));
        DeckValue required = deck.Required("required_life", "add a number of cycles, or 'unlimited'");
        double life = required.IsWord("unlimited") ? double.PositiveInfinity : CurveReader.Cycles(required);
        string rule = deck.Optional("mean_stress")?.Choice("goodman", "gerber", "soderberg", "none") ?? "goodman";
        var criteria = new FatigueCriteria(
            CurveReader.ReadAll(deck.Required("curves", "add an S-N curve for each part or material"), life),
            life,
            Enum.Parse<MeanStressRule>(rule, ignoreCase: true));
        return new FatigueProblem(source!, cycle!, criteria, deck.Locate);
    }

    private static LoadCycle? ReadCycle(DeckValue value)
    {
        DeckSection cycle = value.Section("ratio", "step", "between", "over");
        (string Key, DeckValue Value)? chosen = cycle.OneOf("ratio", "between", "over");
        cycle.RefuseIf(chosen is { Key: not "ratio" }, "this goes only with 'ratio'; remove it", "step");
        return chosen switch
        {
            ("ratio", var ratio) => new ScaledCycle(Ratio(ratio), cycle.Optional("step") is { } one ? [Step(one)] : []),
            ("between", var steps) => new StepCycle(Between(steps)),
            ("over", var steps) => new IncrementCycle(steps.IsWord("all") ? [] : [.. steps.OneOrMore().Select(Step)]),
            _ => null,
        };
    }

    private static double Ratio(DeckValue value)
    {
        double ratio = value.Between(double.NegativeInfinity, double.PositiveInfinity);
        if (ratio is < -1 or >= 1)
        {
            value.Report("this must be from -1, for a load that reverses, to less than 1; give the source the "
                + "greater of the cycle's two loads");
        }

        return ratio;
    }

    private static int[] Between(DeckValue value)
    {
        int[] steps = [.. value.OneOrMore().Select(Step).Distinct()];
        if (steps is [> 0])
        {
            value.Report("name two or more steps, as in [1, 2]; for a load that comes and goes, write 'ratio: 0'");
        }

        return steps;
    }

    private static int Step(DeckValue value) => value.WholeNumber(1, MostSteps) ?? 0;
}
