using FemEngine.Analysis.Steps;
using FemEngine.Formats.Inp.Drafts;
using FemEngine.Formats.Inp.Syntax;

namespace FemEngine.Formats.Inp.Keywords;

/// <summary>*STEP and *END STEP.</summary>
internal static class StepKeyword
{
    public static void Read(Card card, DeckDraft deck)
    {
        History history = deck.History;
        RefuseUnfinished(deck);
        var step = new StepDraft(card.Place) { IsPerturbation = card.Has("PERTURBATION") };
        (history.OpenStep, deck.Contacts.OpenInteraction) = (step, null);
        step.Restore = deck.IsAbaqus ? history.Mark() : null;
        step.Ramps = card.Has("AMPLITUDE") ? card.Choice("AMPLITUDE", "RAMP", "STEP") == "RAMP" : null;
        history.IsLargeDisplacement = card.Has("NLGEOM") && !step.IsPerturbation
            ? card.IsYes("NLGEOM")
            : history.IsLargeDisplacement;
    }

    public static void RefuseUnfinished(DeckDraft deck)
    {
        if (deck.History.OpenStep is { } open)
        {
            deck.Findings.Fail(open.Place, "this step never ends; add *END STEP");
        }
    }

    public static void ReadEnd(Card card, DeckDraft deck)
    {
        History history = deck.History;
        StepDraft step = history.OpenStep ?? throw card.Error("this *END STEP closes nothing; remove it, or add *STEP");
        (history.OpenStep, deck.Contacts.OpenInteraction) = (null, null);
        Procedure procedure = step.Procedure ?? throw new InputException(
            step.Place, "this step has no procedure; add *STATIC, *FREQUENCY or *HEAT TRANSFER");

        StepChecks.CheckBaseState(deck, step);
        Action? resume = step.StandsApart ? history.IsolateLoads() : null;
        resume += step.StandsApart || step.FindsModes ? history.Supports.MarkStarts() : null;
        if (step.StandsApart && deck.IsAbaqus)
        {
            history.Supports.Isolate(keepsKeys: true);
        }

        StepClock clock = Build(deck, step);
        StepChecks.Check(deck, step);
        if (procedure is Procedure.SteadyHeat or Procedure.TransientHeat or Procedure.SteadyHeatThenStatic)
        {
            history.HasSolvedTemperatures = true;
            history.Temperatures.Remove(_ => true);
        }

        history.EndStep(clock);
        bool isPassing = deck.IsAbaqus && (step.IsPerturbation || step.FindsModes);
        (isPassing ? step.Restore : resume)?.Invoke();
        history.IsPreloaded |= !step.FindsModes && !isPassing;
        history.TotalTime = step.FindsModes ? history.TotalTime : clock.Start + clock.Period;
    }

    private static StepClock Build(DeckDraft deck, StepDraft step)
    {
        History history = deck.History;

        // CalculiX keeps gravity in two directions as two loads, and Abaqus replaces the one by the other.
        history.BodyLoads.Supersede(load =>
            (load.Target, load.Label, load.Label == "GRAV" && !deck.IsAbaqus ? load.Direction : default));
        history.Tractions.Supersede(load => (load.Target, load.Label));
        bool ramps = step.Ramps ?? step.Procedure != Procedure.TransientHeat;
        void CountCopy(int points) => deck.ShiftedPoints.Spend(points, step.Place);
        var clock = new StepClock(step.StartTime ?? history.TotalTime, step.Period, ramps, CountCopy)
        {
            FadesRemovedLoads = deck.IsAbaqus,
        };
        OutputRequest[] requests = history.Output.Requests(clock);
        foreach ((int half, Step built) in new StepBuilder(deck, step, clock).Build().Index())
        {
            history.Add(new InpStep(built with { StartTime = clock.Start }, requests)
            {
                Place = step.Place,
                IsFirstHalf = step.Procedure == Procedure.SteadyHeatThenStatic && half == 0,
            });
            StepLimits.CheckCarried(deck, history.Steps[^1]);
        }

        return clock;
    }
}
