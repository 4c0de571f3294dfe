namespace FemEngine.Machines;

/// <summary>Why a design cannot be built.</summary>
/// <param name="Key">The input to change, as a deck spells it: <c>disk.eccentricity</c>.</param>
/// <param name="Message">What is wrong, the limit that was broken, and what to do.</param>
internal sealed record DesignFault(string Key, string Message);
