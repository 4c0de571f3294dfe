namespace FemEngine.Machines.Solids.Design;

/// <summary>One stage of a loading, with what acts in it besides the design's own supports and loads.</summary>
/// <param name="Increments">None for the design's.</param>
internal sealed record SolidStep(
    string Name, IReadOnlyList<SolidSupport> Supports, IReadOnlyList<SolidLoad> Loads, int? Increments);
