using FemEngine.Analysis.Model;
using FemEngine.Analysis.Nonlinear;
using FemEngine.Analysis.Steps;
using FemEngine.Formats.Inp.Syntax;

namespace FemEngine.Formats.Inp.Drafts;

/// <summary>Refuses steps that ask for more than can be kept or solved.</summary>
internal static class StepLimits
{
    /// <summary>
    /// Each step keeps all that acts in it, so what one carries is taken for all, and the first can be refused.
    /// </summary>
    public static void CheckCarried(DeckDraft deck, InpStep step)
    {
        long carried = deck.History.CarriedCount + deck.Contacts.Pairs.Count + step.Requests.Count
            + ((step.Step as StaticStep)?.Temperatures?.Length ?? 0) + (IncrementsOf(step.Step)?.Stops.Count ?? 0);
        string what = FormattableString.Invariant(
            $"loads, supports and temperatures over all steps, with {carried:N0} in each of {deck.StepCount:N0}; ");
        new Allowance(deck.Findings, InpLimits.Uses(deck.MeshSize), what + "use fewer steps, with an *AMPLITUDE")
            .Spend(carried * deck.StepCount, step.Place!);
    }

    /// <summary>A linear static step is solved at once, whatever its increments.</summary>
    public static void CheckIncrements(Findings findings, FiniteElementModel model, List<InpStep> steps)
    {
        bool isNonlinear = IncrementalAnalysis.IsNeeded(model, steps.ConvertAll(step => step.Step));
        foreach (InpStep step in steps.Where(step => isNonlinear || step.Step is HeatStep))
        {
            if (IncrementsOf(step.Step) is { } increments
                && step.Step.Period / (increments.AreFixed ? increments.First : increments.Most) is var count
                && Math.Max(count, increments.Stops.Count) > increments.MaxCount + 0.001)
            {
                findings.Fail(step.Place!, FormattableString.Invariant(
                    $"this step needs more than the limit of {increments.MaxCount:N0} increments; ")
                    + (count > increments.MaxCount ? "allow longer ones" : "use fewer *TIME POINTS"));
            }
        }
    }

    private static Increments? IncrementsOf(Step step) => step switch
    {
        StaticStep { IsPerturbation: false } loads => loads.Increments,
        HeatStep heat => heat.Transient,
        _ => null,
    };
}
