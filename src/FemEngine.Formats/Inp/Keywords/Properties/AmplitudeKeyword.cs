using FemEngine.Analysis.Materials;
using FemEngine.Formats.Inp.Drafts;
using FemEngine.Formats.Inp.Syntax;

namespace FemEngine.Formats.Inp.Keywords;

internal static class AmplitudeKeyword
{
    // A smooth step's chords then stay within 1e-4 of its rise.
    private const int ChordsOfSmoothStep = 100;

    public static void Read(Card card, DeckDraft deck)
    {
        deck.Amplitudes.Begin(card);
        card.Choice("VALUE", "RELATIVE");
        string definition = card.Choice("DEFINITION", "TABULAR", "EQUALLY SPACED", "SMOOTH STEP");
        (double Time, double Value)[] points =
            definition == "EQUALLY SPACED" ? Spaced(card) : Pairs(card, deck);
        if (points.Length == 0 || points.Zip(points.Skip(1)).Any(pair => pair.Second.Time < pair.First.Time))
        {
            throw card.Error("an amplitude needs pairs of a time and a value; list them by rising time");
        }

        if (definition == "SMOOTH STEP")
        {
            deck.GeneratedPoints.Spend((long)ChordsOfSmoothStep * points.Length, card.Place);
            points = Smoothed(points);
        }

        (double scaleX, double scaleY) = (card.Number("SCALEX") ?? 1, card.Number("SCALEY") ?? 1);
        (double shiftX, double shiftY) = (card.Number("SHIFTX") ?? 0, card.Number("SHIFTY") ?? 0);
        var curve = new Table(
            Array.ConvertAll(points, point => scaleX * point.Time + shiftX),
            Array.ConvertAll(points, point => new[] { scaleY * point.Value + shiftY }));
        deck.Amplitudes.Add(card, scaleX > 0
            ? new Amplitude(curve, UsesTotalTime(card))
            : throw card.Error("SCALEX must be positive; correct it"));
    }

    public static bool UsesTotalTime(Card card) => card.Choice("TIME", "STEP TIME", "TOTAL TIME") == "TOTAL TIME";

    public static IEnumerable<double> Values(Card card) =>
        card.Lines().SelectMany(line => Enumerable.Range(0, line.Count).Select(field => line.NumberOr(field, 0)));

    // CalculiX gives 0 to a time that ends its line. It does so even where time then runs backwards, and its curve
    // then depends on how it searches the table.
    private static (double, double)[] Pairs(Card card, DeckDraft deck)
    {
        (double Time, double Value, DataLine? Lone)[] points =
        [
            .. from line in card.Lines()
               from pair in Enumerable.Range(0, (line.Count + 1) / 2)
               select (line.NumberOr(2 * pair, 0), line.NumberOr(2 * pair + 1, 0),
                   2 * pair + 1 == line.Count ? line : null),
        ];
        var kept = new List<(double Time, double Value)>();
        foreach ((double time, double value, DataLine? lone) in points)
        {
            bool isStray = lone is not null && kept.Count > 0 && time < kept[^1].Time;
            kept.AddRange(isStray ? [] : [(time, value)]);
            if (lone is not null)
            {
                deck.Findings.Warn(InpWarnings.Ignored, lone.Place, "the last time on this line has no value, "
                    + (isStray ? "and is left out as it is out of order" : "so 0 is taken"));
            }
        }

        return [.. kept];
    }

    private static (double, double)[] Spaced(Card card)
    {
        card.Required("FIXED INTERVAL");
        (double begin, double interval) = (card.Number("BEGIN") ?? 0, card.Number("FIXED INTERVAL") ?? 0);
        return [.. Values(card).Select((value, i) => (begin + i * interval, value))];
    }

    /// <summary>
    /// Between two points the value rises by s^3 (10 - 15 s + 6 s^2), where s is the share of the time.
    /// </summary>
    private static (double, double)[] Smoothed((double Time, double Value)[] points) =>
    [
        .. from pair in points.Zip(points.Skip(1))
           from chord in Enumerable.Range(0, ChordsOfSmoothStep)
           let s = (double)chord / ChordsOfSmoothStep
           select (pair.First.Time + s * (pair.Second.Time - pair.First.Time),
               double.Lerp(pair.First.Value, pair.Second.Value, s * s * s * (10 - 15 * s + 6 * s * s))),
        points[^1],
    ];
}
