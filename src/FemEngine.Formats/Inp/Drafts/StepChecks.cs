using FemEngine.Analysis.Model;
using FemEngine.Analysis.Steps;

namespace FemEngine.Formats.Inp.Drafts;

/// <summary>Finds what a step is given and does not use, which would otherwise go unnoticed.</summary>
internal static class StepChecks
{
    private static readonly string[] Forces = ["CLOAD", "DLOAD", "DSLOAD"];
    private static readonly string[] Flows = ["CFLUX", "DFLUX", "DSFLUX", "FILM", "SFILM", "RADIATE", "SRADIATE"];

    public static void CheckLoadsAct(DeckDraft deck, StepDraft step)
    {
        foreach ((string keyword, InputPlace place) in step.LoadCards)
        {
            string? actsIn = step.Procedure switch
            {
                Procedure.Static or Procedure.Frequency when Flows.Contains(keyword) => "*HEAT TRANSFER",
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
    public static void CheckContactChange(DeckDraft deck, StepDraft step)
    {
        if (step.ContactChange is { } card && (step.IsPerturbation || step.Procedure == Procedure.Frequency))
        {
            deck.Findings.Fail(card.Place, $"{card.Title} is not supported in this step; put it in a *STATIC one");
        }
    }

    /// <summary>A change of temperature does nothing unless some material expands or softens.</summary>
    public static void CheckTemperaturesAct(DeckDraft deck, StepDraft step)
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
