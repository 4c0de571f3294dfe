using FemEngine.Analysis.Steps;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Formats.Inp.Drafts;

/// <summary>Faces that exchange heat with their surroundings, by convection or by radiation.</summary>
internal sealed class Exchange
{
    public Ledger<LoadedFace> Sinks { get; } = new();

    /// <summary>Film coefficients, or emissivities.</summary>
    public Ledger<LoadedFace> Coefficients { get; } = new();

    public IEnumerable<(Facet[] Facets, Magnitude Sink, Magnitude Coefficient)> Groups(StepClock clock) => Sinks.Keys
        .GroupBy(face => (Sink: Sinks.Of(face, clock), Coefficient: Coefficients.Of(face, clock)), face => face.Facet)
        .Select(group => (group.ToArray(), group.Key.Sink, group.Key.Coefficient));
}
