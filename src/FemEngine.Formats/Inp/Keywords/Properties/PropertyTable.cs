using FemEngine.Analysis.Materials;
using FemEngine.Formats.Inp.Syntax;

namespace FemEngine.Formats.Inp.Keywords;

/// <summary>Reads rows of constants that each end in a temperature, and run on over lines of eight values.</summary>
internal static class PropertyTable
{
    private const int ValuesOfLine = 8;

    public static Table Read(Card card, int width, Findings findings)
    {
        WarnOfDecimalComma(card, width, findings);
        var temperatures = new List<double>();
        var rows = new List<double[]>();
        var row = new List<double>();
        foreach (DataLine line in card.Lines())
        {
            line.AllowFields(width + 1 - row.Count);
            row.AddRange(
                Enumerable.Range(0, Math.Max(line.Count, ValuesOfLine)).Select(field => line.NumberOr(field, 0)));
            if (row.Count >= width)
            {
                double temperature = row.ElementAtOrDefault(width);
                if (temperatures.Count > 0 && temperature <= temperatures[^1])
                {
                    throw line.Error(
                        $"the temperatures of {card.Title} must rise from row to row; each row ends in one");
                }

                temperatures.Add(temperature);
                rows.Add([.. row.Take(width)]);
                row.Clear();
            }
        }

        return rows.Count > 0 && row.Count == 0
            ? new Table([.. temperatures], [.. rows])
            : throw card.Error(
                $"{card.Title} is incomplete; each row has {width} constants, {ValuesOfLine} values to a line");
    }

    // "210000,0,3" and "7,85e-9" are valid: the digits after the comma are read as the only row's temperature.
    private static void WarnOfDecimalComma(Card card, int width, Findings findings)
    {
        if (card.Lines().Take(2).ToArray() is [var line] && line.Count == width + 1
            && line.Name(width - 1) is [>= '0' and <= '9'] whole
            && line.Name(width) is [>= '0' and <= '9', ..] fraction && !fraction.Contains('.')
            && line.NumberOr(width, 0) != 0 && line.Text.ToString().Contains($"{whole},{fraction}"))
        {
            findings.Warn(InpWarnings.DecimalComma, line.Place,
                $"'{whole},{fraction}' is read as {whole} at a temperature of {fraction}; decimals take a point");
        }
    }
}
