namespace FemEngine.Formats.Inp.Syntax;

/// <summary>How large a deck would be with every include and every instance written out.</summary>
internal sealed class DeckSize(Findings findings)
{
    private const string Advice = ", with its includes and instances; check those, or use a smaller model";

    public Allowance Bytes { get; } =
        new(findings, (long)InpLimits.Megabytes << 20, $"bytes ({InpLimits.Megabytes} MB){Advice}");

    public Allowance Lines { get; } = new(findings, InpLimits.Lines, $"lines{Advice}");

    public Allowance Cards { get; } = new(findings, InpLimits.Cards, $"keywords{Advice}");

    public void AddCopy(List<Card> cards, InputPlace place)
    {
        Cards.Spend(cards.Count, place);
        foreach (TextRun run in cards.SelectMany(card => card.Data))
        {
            Bytes.Spend(run.Text.Length, place);
            Lines.Spend(run.Text.Span.Count('\n'), place);
        }
    }
}
