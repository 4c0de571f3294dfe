using FemEngine.Analysis.Model;
using FemEngine.Formats.Inp.Syntax;

namespace FemEngine.Formats.Inp.Keywords;

/// <summary>The data lines of *SURFACE BEHAVIOR.</summary>
internal static class PressureLaws
{
    // Abaqus's curve is then followed to within 0.02 % of its pressure at no gap, or of the pressure if that is more.
    private const int ChordsOfReach = 50;

    /// <returns>None for hard contact.</returns>
    public static PressureLaw? Read(Card card, string kind, bool isAbaqus) => kind switch
    {
        "LINEAR" or "TIED" => Linear(card.Lines().FirstOrDefault()),
        "EXPONENTIAL" => Exponential(card.FirstLine("a gap and the pressure at no gap"), isAbaqus),
        "TABULAR" => Tabular(card),
        _ => null,
    };

    // Without a slope CalculiX takes the one by which it stands in for hard contact.
    private static LinearPressure? Linear(DataLine? line) => (line?.NumberOr(0, 0) ?? 0) switch
    {
        < 0 => throw line!.Error("the slope of the pressure cannot be negative; check its sign"),
        0 => null,
        var slope => new LinearPressure(slope),
    };

    private static PressureLaw Exponential(DataLine line, bool isAbaqus)
    {
        (double reach, double touching) = (line.Number(0, "a gap"), line.Number(1, "the pressure at no gap"));
        if (reach <= 0 || touching <= 0)
        {
            throw line.Error("both the gap and the pressure at no gap must be positive; correct them");
        }

        // Abaqus has p = p0 z (e^z - 1) / (e - 1) for z = 1 + overlap / c0, and goes straight on beyond z = 7.
        double[] z = [.. Enumerable.Range(0, 7 * ChordsOfReach + 1).Select(i => (double)i / ChordsOfReach)];
        return isAbaqus
            ? new TabularPressure(
                Array.ConvertAll(z, at => touching * at * (Math.Exp(at) - 1) / (Math.E - 1)),
                Array.ConvertAll(z, at => reach * (at - 1)))
            : new ExponentialPressure(reach, touching);
    }

    private static TabularPressure Tabular(Card card)
    {
        (double Pressure, double Overlap)[] points =
            [.. card.Lines().Select(line => (line.Number(0, "a pressure"), line.NumberOr(1, 0)))];
        points = points[Math.Max(Array.FindLastIndex(points, point => point.Pressure == 0), 0)..];
        bool rises = points.Zip(points.Skip(1))
            .All(pair => pair.Second.Pressure > pair.First.Pressure && pair.Second.Overlap > pair.First.Overlap);
        return points is [{ Pressure: 0 }, _, ..] && rises
            ? new([.. points.Select(point => point.Pressure)], [.. points.Select(point => point.Overlap)])
            : throw card.Error("each line is a pressure and an overclosure; start at no pressure, and let both rise");
    }
}
