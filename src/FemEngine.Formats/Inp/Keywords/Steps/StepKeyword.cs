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

        bool isPassing = deck.IsAbaqus && (step.IsPerturbation || procedure == Procedure.Frequency);
        if (step.IsPerturbation && procedure is not (Procedure.Frequency or Procedure.Refused))
        {
            CheckBaseState(deck, step);
        }

        // CalculiX keeps gravity in two directions as two loads, and Abaqus replaces the one by the other.
        history.BodyLoads.Supersede(load =>
            (load.Target, load.Label, load.Label == "GRAV" && !deck.IsAbaqus ? load.Direction : default));
        history.Tractions.Supersede(load => (load.Target, load.Label));
        bool ramps = step.Ramps ?? procedure != Procedure.TransientHeat;
        var clock = new StepClock(step.StartTime ?? history.TotalTime, step.Period, ramps)
        {
            FadesRemovedLoads = deck.IsAbaqus,
        };
        OutputRequest[] requests = history.Output.Requests(clock);
        history.Steps.AddRange(new StepBuilder(deck, step, clock).Build().Select((built, half) =>
            new InpStep(built with { StartTime = clock.Start }, requests)
            {
                Place = step.Place,
                IsFirstHalf = procedure == Procedure.SteadyHeatThenStatic && half == 0,
            }));
        StepChecks.CheckContactChange(deck, step);
        StepChecks.CheckLoadsAct(deck, step);
        StepChecks.CheckTemperaturesAct(deck, step);
        if (procedure is Procedure.SteadyHeat or Procedure.TransientHeat or Procedure.SteadyHeatThenStatic)
        {
            history.HasSolvedTemperatures = true;
            history.Temperatures.Remove(_ => true);
        }

        history.EndStep(clock);
        if (isPassing)
        {
            step.Restore?.Invoke();
        }

        history.IsPreloaded |= procedure != Procedure.Frequency && !isPassing;
        history.TotalTime = procedure == Procedure.Frequency ? history.TotalTime : clock.Start + clock.Period;
    }

    // Abaqus counts a perturbation's loads and temperatures from the base state.
    private static void CheckBaseState(DeckDraft deck, StepDraft step)
    {
        if (deck.History.IsPreloaded)
        {
            deck.Findings.Fail(step.Place,
                "PERTURBATION of a loaded state is supported only with *FREQUENCY; put this step before the others");
        }
        else if (deck.IsAbaqus && step.LoadCards.TryGetValue("TEMPERATURE", out InputPlace? place)
            && deck.InitialTemperatures.Values.Any(temperature => temperature != 0))
        {
            deck.Findings.Fail(place, "a PERTURBATION of initial temperatures is not supported; use a general step");
        }
    }
}
