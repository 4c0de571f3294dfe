namespace FemEngine.Formats.Inp.Syntax;

/// <summary>A running total with a limit. It is spent before the work, so that a refusal costs little.</summary>
/// <param name="what">What is counted, and what to do about too many.</param>
internal sealed class Allowance(Findings findings, long limit, string what)
{
    private long spent;

    /// <exception cref="InputException">The limit is passed, which ends the reading.</exception>
    public void Spend(long amount, InputPlace place)
    {
        if ((spent += amount) > limit)
        {
            throw findings.Stop(
                place, FormattableString.Invariant($"this takes the deck past the limit of {limit:N0} {what}"));
        }
    }
}
