using FemEngine.Analysis.Model;
using FemEngine.Analysis.Results;

namespace FemEngine.Formats.Inp;

/// <summary>What an .inp deck asks for. It has no steps if the deck is only a model.</summary>
/// <param name="Heading">The lines under *HEADING, joined by <c>\n</c>.</param>
internal sealed record InpJob(
    string Heading,
    FiniteElementModel Model,
    IReadOnlyList<InpStep> Steps,
    IReadOnlyList<Warning> Warnings)
{
    /// <summary>Where the deck defines what a fault of the model is about, if that is known.</summary>
    public required Func<ModelException, InputPlace?> PlaceOf { get; init; }

    /// <summary>The *STEP line of the step that is being solved.</summary>
    /// <param name="last">The last frame that was finished, if any was.</param>
    public InputPlace StepAfter(Frame? last) =>
        Steps[last is null ? 0 : Math.Min(last.Step + (last.EndsStep ? 1 : 0), Steps.Count - 1)].Place!;

    public InputError Locate(ModelException fault, Frame? last = null) =>
        new(PlaceOf(fault) ?? StepAfter(last), fault.Message);
}
