using System.Globalization;
using FemEngine.Reports.Page;

namespace FemEngine.Reports.Charts;

/// <summary>Draws a chart as inline SVG. Its colours and type come from the page's style sheet.</summary>
internal sealed class ChartSvg
{
    private const double Left = 66, Right = 464, Top = 10, Bottom = 226;
    private const int ColourCount = 8, MostMarkers = 40, MostCounted = 16;
    private const double NearZero = 0.35, DashPeriod = 18;

    private readonly Html html;
    private readonly Chart chart;
    private readonly Axis across, up;

    private ChartSvg(Html html, Chart chart)
    {
        (this.html, this.chart) = (html, chart);
        (double first, double last) = Range(series => series.X);
        (double least, double greatest) = Range(series => series.Y);

        // A history starts at its first increment, and its axis at zero.
        if (chart.Style == ChartStyle.Lines && (last > 0 ? first / last : last / first) is > 0 and < NearZero)
        {
            (first, last) = (Math.Min(first, 0), Math.Max(last, 0));
        }

        double margin = chart.Style switch { ChartStyle.Bars => 0.6, ChartStyle.Points => (last - first) / 40, _ => 0 };
        across = Axis.Over(first - margin, last + margin);
        if (chart.Series is [{ X: var x }, ..] && last - first == x.Length - 1 && Array.TrueForAll(x, double.IsInteger))
        {
            across = across with { Step = x.Length <= 2 * MostCounted ? 1 + x.Length / MostCounted : across.Step };
        }

        up = Axis.Around(least, greatest, hasZero: chart.Style == ChartStyle.Bars);
    }

    public static void Write(Html html, Chart chart) => new ChartSvg(html, chart).WriteFigure();

    private static string Pixels(double value) => value.ToString("0.#", CultureInfo.InvariantCulture);

    private static string Colour(int series) => $"series-{series % ColourCount}";

    private (double, double) Range(Func<Series, double[]> values)
    {
        (double least, double greatest) = (double.PositiveInfinity, double.NegativeInfinity);
        foreach (Series series in chart.Series)
        {
            foreach (double value in values(series))
            {
                (least, greatest) = (Math.Min(least, value), Math.Max(greatest, value));
            }
        }

        return least <= greatest ? (least, greatest) : (0, 0);
    }

    private double X(double value) => Left + (Right - Left) * across.Share(value);

    private double Y(double value) => Bottom - (Bottom - Top) * up.Share(value);

    private void WriteFigure()
    {
        html.Markup("<figure class=\"chart\">").Element("figcaption", chart.Title);
        html.Markup("<svg viewBox=\"0 0 480 268\" role=\"img\">").Element("title", chart.Title);
        WriteAxes();
        for (int series = chart.Series.Count - 1; series >= 0; series--)
        {
            WriteSeries(series);
        }

        html.Markup("</svg><ul class=\"key\">");
        for (int series = 0; series < chart.Series.Count; series++)
        {
            html.Element("li", UnitSigns.In(chart.Series[series].Name), Colour(series));
        }

        html.Markup("</ul></figure>\n");
    }

    private void WriteAxes()
    {
        foreach (double tick in up.Ticks())
        {
            Path(tick == 0 ? "axis" : "grid", $"M{Pixels(Left)} {Pixels(Y(tick))}H{Pixels(Right)}");
            Text(Left - 6, Y(tick) + 4, Axis.Label(tick), "class=\"end\"");
        }

        foreach (double tick in across.Ticks())
        {
            Path("axis", $"M{Pixels(X(tick))} {Pixels(Bottom)}v4");
            Text(X(tick), Bottom + 17, Axis.Label(tick));
        }

        Path("axis", $"M{Pixels(Left)} {Pixels(Bottom)}H{Pixels(Right)}");
        Text((Left + Right) / 2, Bottom + 36, UnitSigns.In(chart.Across));
        Text(-(Top + Bottom) / 2, 12, UnitSigns.In(chart.Up), "transform=\"rotate(-90)\"");
    }

    private void WriteSeries(int index)
    {
        (_, double[] x, double[] y) = chart.Series[index];
        var points = new string[x.Length];
        double width = 0.8 / chart.Series.Count, shift = chart.Style == ChartStyle.Bars ? index * width - 0.4 : 0;
        for (int i = 0; i < x.Length; i++)
        {
            points[i] = $"{Pixels(X(x[i] + shift))} {Pixels(Y(y[i]))}";
        }

        // Each mark starts at a point and ends with the same strokes; a dot is a stroke of no length.
        string Marks(string strokes) => string.Concat(points.Select(point => $"M{point}{strokes}"));
        if (chart.Style == ChartStyle.Bars)
        {
            string side = Pixels(X(width) - X(0));
            Path($"bars {Colour(index)}", Marks($"h{side}V{Pixels(Y(0))}h-{side}z"));
            return;
        }

        if (chart.Style == ChartStyle.Lines && x.Length > 0)
        {
            // A line that would hide others is dashed, so that each of them shows in its turn.
            int hidden = chart.Series.Skip(index + 1).Count(other => Coincide(chart.Series[index], other));
            double dash = DashPeriod / (hidden + 1);
            Path(
                $"line {Colour(index)}", string.Concat(points.Select((at, i) => (StartsLine(x, i) ? "M" : " ") + at)),
                hidden == 0 ? "" : $" stroke-dasharray=\"{Pixels(dash)} {Pixels(DashPeriod - dash)}\"");
        }

        if (chart.Style == ChartStyle.Points || x.Length <= MostMarkers)
        {
            Path($"dots {Colour(index)}", Marks("h0"));
        }
    }

    private bool Coincide(Series one, Series other) =>
        one.X.SequenceEqual(other.X) && one.Y.Zip(other.Y).All(pair => Math.Abs(Y(pair.First) - Y(pair.Second)) < 1);

    // One long step among many short ones is a gap, as at a groove, and a line across it would be invented.
    private bool StartsLine(double[] x, int i) => i == 0 || (x.Length > MostMarkers && i > 1 && i < x.Length - 1
        && x[i] - x[i - 1] > Math.Max(
            3 * Math.Max(x[i - 1] - x[i - 2], x[i + 1] - x[i]), (across.High - across.Low) / 100));

    private void Path(string style, string strokes, string attributes = "") =>
        html.Markup($"<path class=\"{style}\" d=\"{strokes}\"{attributes}/>");

    private void Text(double x, double y, string text, string attributes = "") =>
        html.Markup($"<text x=\"{Pixels(x)}\" y=\"{Pixels(y)}\" {attributes}>").Text(text).Markup("</text>");
}
