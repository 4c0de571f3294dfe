using FemEngine.Analysis.Steps;
using FemEngine.Formats.Inp.Drafts;
using FemEngine.Formats.Inp.Syntax;

namespace FemEngine.Formats.Inp.Keywords;

/// <summary>The cards that say what a step solves.</summary>
internal static class ProcedureKeywords
{
    public static void ReadStatic(Card card, DeckDraft deck) => ReadTimes(card, deck, Procedure.Static);

    public static void ReadHeat(Card card, DeckDraft deck) =>
        ReadTimes(card, deck, card.Has("STEADY STATE") ? Procedure.SteadyHeat : Procedure.TransientHeat);

    public static void ReadCoupled(Card card, DeckDraft deck)
    {
        ReadTimes(card, deck, Procedure.SteadyHeatThenStatic);
        if (!card.Has("STEADY STATE"))
        {
            throw card.Error(
                $"a transient {card.Title} is not supported; follow a *HEAT TRANSFER step with a *STATIC one");
        }
    }

    public static void ReadFrequency(Card card, DeckDraft deck)
    {
        StepDraft step = Begin(card, deck, Procedure.Refused);
        DataLine line = card.FirstLine("the number of modes");
        double lowest = Math.Max(line.NumberOr(1, 0), 0);
        double highest = line.NumberOr(2, 0) is > 0 and var given ? given : double.PositiveInfinity;
        // Abaqus/CAE's "all in frequency range" leaves the number out.
        int count = line.IsBlank(0) && double.IsFinite(highest) ? int.MaxValue : line.Integer(0, "the number of modes");
        if (double.IsInfinity(highest))
        {
            LimitModes(line, count);
        }

        step.Modes = count > 0 && highest > lowest
            ? new FrequencyStep(count, lowest, highest) { AtInitialTemperatures = !deck.IsAbaqus }
            : throw line.Error(
                "this asks for no modes; give their number, then perhaps the lowest and highest frequency");
        step.Procedure = Procedure.Frequency;
        if (card.Choice("NORMALIZATION", "MASS", "DISPLACEMENT") != "MASS")
        {
            deck.Findings.Warn(
                InpWarnings.Ignored, card.Place, "the modes are scaled to unit modal mass, not by displacement");
        }
    }

    public static void ReadBuckle(Card card, DeckDraft deck)
    {
        StepDraft step = Begin(card, deck, Procedure.Refused);
        DataLine line = card.FirstLine("the number of buckling factors");
        step.BucklingCount = line.Integer(0, "the number of buckling factors") is > 0 and var count
            ? count
            : throw line.Error("this asks for no buckling factors; give their number");
        LimitModes(line, count);
        step.Procedure = Procedure.Buckle;
    }

    private static void LimitModes(DataLine line, int count)
    {
        if (count > InpLimits.Modes)
        {
            throw line.Error(FormattableString.Invariant(
                $"this asks for more than the limit of {InpLimits.Modes:N0} modes; ask for fewer"));
        }
    }

    private static StepDraft Begin(Card card, DeckDraft deck, Procedure procedure)
    {
        StepDraft step = deck.History.StepOf(card);
        if (step.Procedure is not null)
        {
            deck.Findings.Warn(
                InpWarnings.Ignored, card.Place, $"this step has two procedures; only {card.Title} is run");
        }

        step.Procedure = procedure;
        return Names.Key(card.Optional("SOLVER")) == "MATRIXSTORAGE"
            ? throw card.Error("SOLVER=MATRIXSTORAGE is not supported; remove it to solve the step")
            : step;
    }

    /// <summary>The first increment, the period, and the least and greatest increments. Zero is the default.</summary>
    private static void ReadTimes(Card card, DeckDraft deck, Procedure procedure)
    {
        StepDraft step = Begin(card, deck, procedure);
        card.Choice("END", "PERIOD");
        DataLine? line = card.Lines().FirstOrDefault();
        step.Period = Time(1) ?? 1;
        if (Math.Min(step.Period, Time(0) ?? 1) < InpLimits.ShortestPeriod)
        {
            throw line!.Error(FormattableString.Invariant(
                $"this period or first increment is below the limit of {InpLimits.ShortestPeriod:0e0}; lengthen it"));
        }

        step.StartTime = card.Has("TIME RESET")
            ? deck.History.TotalTime - step.Period
            : card.Number("TOTAL TIME AT START");
        double most = Time(3) ?? step.Period;
        double first = Math.Min(Time(0) ?? step.Period, step.Period);
        double? change = card.Number("DELTMX") is > 0 and var given ? given : null;
        bool areFixed = card.Has("DIRECT") || (deck.IsAbaqus && change is null && procedure == Procedure.TransientHeat);
        first = areFixed ? first : Math.Min(first, most);
        step.Increments = new Increments(first, Math.Min(first, Time(2) ?? 1e-6 * step.Period), Math.Max(first, most))
        {
            AreFixed = areFixed,
            MaxChange = change ?? double.PositiveInfinity,
        };

        double? Time(int field) => line?.NumberOr(field, 0) switch
        {
            < 0 => throw line.Error("a time cannot be negative; give the first increment, then the period"),
            0 => null,
            var time => time,
        };
    }
}
