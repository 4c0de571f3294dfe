using FemEngine.Analysis.Model;
using FemEngine.Analysis.Steps;

namespace FemEngine.Formats.Inp.Drafts;

/// <summary>Finds what a step is given and does not use, which would otherwise go unnoticed.</summary>
internal static class StepChecks
{
    private static readonly string[] Forces = ["CLOAD", "DLOAD", "DSLOAD"];
    private static readonly string[] Flows = ["CFLUX", "DFLUX", "DSFLUX", "FILM", "SFILM", "RADIATE", "SRADIATE"];

    /// <summary>Of a step that has been built.</summary>
    public static void Check(DeckDraft deck, StepDraft step)
    {
        CheckContactChange(deck, step);
        CheckLoadsAct(deck, step);
        CheckTemperaturesAct(deck, step);
        CheckEndedLoads(deck, step);
        if (step.HeldInModes.Count > 0 && !step.HeldInModes.SetEquals(deck.History.Supports.Keys))
        {
            deck.Findings.Fail(step.Place, "supports that differ between LOAD CASE=1 and 2 are not supported; "
                + "hold the same dofs in both");
        }
    }

    /// <summary>Abaqus counts a perturbation's temperatures from the base state, and CalculiX from the start.</summary>
    public static void CheckBaseState(DeckDraft deck, StepDraft step)
    {
        if (!step.StandsApart || step.Procedure is Procedure.Frequency or Procedure.Refused)
        {
            return;
        }

        bool warms = step.LoadCards.TryGetValue("TEMPERATURE", out InputPlace? place);
        if (deck.History.IsPreloaded && (warms || step.Procedure is not (Procedure.Static or Procedure.Buckle)))
        {
            deck.Findings.Fail(place ?? step.Place,
                "temperatures are not supported in a perturbation of a loaded state; use a general step");
        }
        else if (deck.IsAbaqus && warms && deck.InitialTemperatures.Values.Any(temperature => temperature != 0))
        {
            deck.Findings.Fail(place!, "a PERTURBATION of initial temperatures is not supported; use a general step");
        }
    }

    private static void CheckEndedLoads(DeckDraft deck, StepDraft step)
    {
        if (step is not { Procedure: Procedure.Static, IsPerturbation: false })
        {
            return;
        }

        if (deck.History.HasEndedLoads && !deck.IsAbaqus && step.LoadCards.Keys.All(keyword => keyword == "BOUNDARY"))
        {
            deck.Findings.Warn(InpWarnings.Ignored, step.Place, "as in CalculiX, the PERTURBATION or *BUCKLE step "
                + "above ended the loads before it; give them again if they should act here");
        }

        deck.History.HasEndedLoads = false;
    }

    private static void CheckLoadsAct(DeckDraft deck, StepDraft step)
    {
        foreach ((string keyword, InputPlace place) in step.LoadCards)
        {
            string? actsIn = step.Procedure switch
            {
                Procedure.Static or Procedure.Frequency or Procedure.Buckle when Flows.Contains(keyword) =>
                    "*HEAT TRANSFER",
                Procedure.SteadyHeat or Procedure.TransientHeat or Procedure.Frequency when Forces.Contains(keyword) =>
                    "*STATIC",
                _ => null,
            };
            if (actsIn is not null)
            {
                deck.Findings.Warn(
                    InpWarnings.Ignored, place, $"*{keyword} does nothing here; it acts only in {actsIn} steps");
            }
        }
    }

    /// <summary>Modes and perturbations are about the contact that the last general step left.</summary>
    private static void CheckContactChange(DeckDraft deck, StepDraft step)
    {
        if (step.ContactChange is { } card && (step.IsPerturbation || step.FindsModes))
        {
            deck.Findings.Fail(card.Place, $"{card.Title} is not supported in this step; put it in a *STATIC one");
        }
    }

    /// <summary>A change of temperature does nothing unless some material expands or softens.</summary>
    private static void CheckTemperaturesAct(DeckDraft deck, StepDraft step)
    {
        if (step.Procedure == Procedure.Static && step.LoadCards.TryGetValue("TEMPERATURE", out InputPlace? place)
            && deck.History.Steps[^1].Step is StaticStep { Temperatures: { } temperatures }
            && !temperatures.SequenceEqual(deck.InitialField())
            && deck.Layout.Sections.OfType<Section>().All(section =>
                section.Material is { Expansion: null, Elasticity.Constants.IsConstant: true }))
        {
            deck.Findings.Warn(
                InpWarnings.Ignored, place, "these temperatures strain nothing, since no material has *EXPANSION");
        }
    }
}
