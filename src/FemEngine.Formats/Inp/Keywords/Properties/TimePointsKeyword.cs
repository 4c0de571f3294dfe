using FemEngine.Formats.Inp.Drafts;
using FemEngine.Formats.Inp.Syntax;

namespace FemEngine.Formats.Inp.Keywords;

internal static class TimePointsKeyword
{
    private const int MostPoints = 1_000_000;

    public static void Read(Card card, DeckDraft deck)
    {
        IEnumerable<double> times = card.Has("GENERATE")
            ? card.Lines().SelectMany(Generate)
            : AmplitudeKeyword.Values(card);
        deck.TimePoints.Add(card, new TimePoints([.. times], AmplitudeKeyword.UsesTotalTime(card)));
    }

    private static IEnumerable<double> Generate(DataLine line)
    {
        (double first, double last) = (line.NumberOr(0, 0), line.Number(1, "the last time"));
        double increment = line.Number(2, "the time between points");
        double count = Math.Ceiling((last - first) / increment - 1e-9);
        return increment > 0 && count is >= 0 and < MostPoints
            ? Enumerable.Range(0, (int)count).Select(i => first + i * increment).Append(last)
            : throw line.Error(
                "this range holds no times, or over a million; give the first, the last and an increment");
    }
}
