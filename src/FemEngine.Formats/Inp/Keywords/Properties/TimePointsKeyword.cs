using FemEngine.Formats.Inp.Drafts;
using FemEngine.Formats.Inp.Syntax;

namespace FemEngine.Formats.Inp.Keywords;

internal static class TimePointsKeyword
{
    public static void Read(Card card, DeckDraft deck)
    {
        deck.TimePoints.Begin(card);
        IEnumerable<double> times = card.Has("GENERATE")
            ? card.Lines().SelectMany(line => Generate(line, deck.GeneratedPoints))
            : AmplitudeKeyword.Values(card);
        deck.TimePoints.Add(card, new TimePoints([.. times.Order()], AmplitudeKeyword.UsesTotalTime(card)));
    }

    private static IEnumerable<double> Generate(DataLine line, Allowance points)
    {
        (double first, double last) = (line.NumberOr(0, 0), line.Number(1, "the last time"));
        double increment = line.Number(2, "the time between points");
        double count = Math.Ceiling((last - first) / increment - 1e-9);
        if (!(increment > 0 && count >= 0))
        {
            throw line.Error("this range holds no times; give the first, the last and an increment");
        }

        points.Spend((long)Math.Min(count + 1, int.MaxValue), line.Place);
        return Enumerable.Range(0, (int)count).Select(i => first + i * increment).Append(last);
    }
}
