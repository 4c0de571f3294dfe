namespace FemEngine.Validation;

/// <summary>What came of one comparison.</summary>
/// <param name="Computed">None if nothing finite could be computed.</param>
internal sealed record Finding(string Source, Comparison Comparison, double? Computed, string Status, string? Note)
{
    public const string Agrees = "agrees";
    public const string Erratum = "erratum";
    public const string NotReproducible = "not reproducible";
    public const string Fails = "fails";

    public static string[] Statuses => [Agrees, Erratum, NotReproducible, Fails];
}
