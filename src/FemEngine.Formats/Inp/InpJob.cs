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
    public required Func<ModelException, InputPlace> PlaceOf { get; init; }

    public InputError Locate(ModelException fault) => new(PlaceOf(fault), fault.Message);
}
