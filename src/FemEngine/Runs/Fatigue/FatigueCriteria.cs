using FemEngine.Analysis.Fatigue;
using FemEngine.Formats.Text;
using FemEngine.Machines;

namespace FemEngine.Runs.Fatigue;

/// <summary>One entry of a deck's <c>curves</c>, in MPa.</summary>
/// <param name="Name">A part's, a material's, or <c>all</c>.</param>
/// <param name="Curve">None for parts that are left out on purpose.</param>
internal sealed record CurveEntry(
    string Name, SnCurve? Curve, double? TensileStrength = null, double? YieldStrength = null, double Reduction = 1);

/// <summary>What each part is judged by.</summary>
/// <param name="RequiredLife">In cycles; it may be infinite.</param>
internal sealed record FatigueCriteria(IReadOnlyList<CurveEntry> Entries, double RequiredLife, MeanStressRule Rule)
{
    private const string Everything = "all";

    public string RuleName => Rule.ToString().ToLowerInvariant();

    /// <summary>A part's own entry comes before its material's, and that before the one for all.</summary>
    public CurveEntry? EntryOf(SourcePart part) => Find(part.Name) ?? Find(part.Material) ?? Find(Everything);

    public double? YieldStrength(SourcePart part) => EntryOf(part)?.YieldStrength ?? part.YieldStrength;

    /// <summary>None for a part that has no curve.</summary>
    public StressLife? Method(SourcePart part) => EntryOf(part) is { Curve: { } curve } entry
        ? new(curve, RequiredLife, Rule, MeanLimit(part) ?? double.PositiveInfinity, entry.Reduction)
        : null;

    /// <param name="hasMean">Whether the cycle can have a mean stress.</param>
    public IEnumerable<DesignFault> Faults(IReadOnlyList<SourcePart> parts, bool hasMean)
    {
        string[] names =
            [.. parts.SelectMany(part => new[] { part.Name, part.Material }).OfType<string>().Distinct(), Everything];
        foreach (string name in Entries.Select(entry => entry.Name).Except(names, StringComparer.OrdinalIgnoreCase))
        {
            yield return new(
                $"curves.{name}", $"the source has no such part or material; {Spelling.Suggest(name, names)}");
        }

        foreach (SourcePart part in parts.Where(part => EntryOf(part)?.Curve is not null))
        {
            if (hasMean && Rule != MeanStressRule.None && MeanLimit(part) is null)
            {
                yield return new($"curves.{EntryOf(part)!.Name}", $"{Rule}'s rule for the mean stress needs the key "
                    + $"'{(Rule == MeanStressRule.Soderberg ? "yield" : "tensile")}_strength'; add it");
            }
        }
    }

    private double? MeanLimit(SourcePart part) =>
        Rule == MeanStressRule.Soderberg ? YieldStrength(part) : EntryOf(part)!.TensileStrength;

    private CurveEntry? Find(string? name) =>
        Entries.FirstOrDefault(entry => entry.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
}
