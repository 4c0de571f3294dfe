using FemEngine.Analysis.Model;
using FemEngine.Analysis.Results;
using FemEngine.Analysis.Steps;

namespace FemEngine.Analysis.Contact;

/// <summary>Finds the reasons to doubt the contacts at the end of a step.</summary>
internal static class ContactWarnings
{
    /// <param name="isLoaded">Whether a static step has left a state that may be a preload.</param>
    public static IEnumerable<Warning> Of(FiniteElementModel model, Step step, Frame frame, bool isLoaded) =>
        !frame.EndsStep || model.Contacts.Count == 0 ? [] : step switch
        {
            HeatStep => [new(Warning.ContactIgnored, "No heat crosses a contact. Tie the surfaces where it should.")],
            StaticStep { IsPerturbation: false } loads => OfStatic(model, loads, frame.Equilibrium!.Contacts),
            StaticStep or FrequencyStep { IsPreloaded: true } or BuckleStep { IsPreloaded: true } when isLoaded => [],
            _ => model.Contacts.Where(pair => !pair.Law.IsTied).Take(1).Select(pair => new Warning(
                Warning.ContactIgnored,
                $"The contact {pair.Name} is taken as open, since no preload closes it. Press its surfaces together " +
                "in a static step and take that as the preload, or tie them.")),
        };

    private static IEnumerable<Warning> OfStatic(
        FiniteElementModel model, StaticStep step, IReadOnlyList<ContactResult> results)
    {
        bool IsOn(ContactPair pair) => !step.ContactLaws.GetValueOrDefault(pair.Name, pair.Law).IsOff;
        if (results.All(result => result.Closed.Count == 0) && model.Contacts.FirstOrDefault(IsOn) is { } first)
        {
            double gap = results.SelectMany(result => result.States).Select(at => at.Gap).DefaultIfEmpty(-1).Min();
            yield return new(Warning.ContactOpen, "No contact carries any force at the end of the step. " + (gap < 0
                ? $"The surfaces of {first.Name} do not face each other; check that they are the ones meant."
                : $"The least gap is {Warning.Figure(gap, 3)}."));
        }

        foreach ((ContactPair pair, ContactResult result) in model.Contacts.Zip(results))
        {
            if (!pair.SlidesFar && !step.IsLargeDisplacement
                && result.Closed.FirstOrDefault(state => state.Drift > state.Length) is { } slid)
            {
                yield return new(Warning.LargeSliding,
                    $"The contact {pair.Name} slides by more than a facet at {model.Describe(slid.Node)}, but its " +
                    "surfaces are paired only once. Allow it finite sliding.");
            }
        }
    }
}
