using FemEngine.Formats.Tables;
using FemEngine.Reports.Charts;
using FemEngine.Reports.Page;

namespace FemEngine.Tests.Reports;

public sealed class ChartTests
{
    [Fact]
    public void ALongSeriesIsThinnedWithoutLosingASpike()
    {
        double[] x = [.. Enumerable.Range(0, 100_000).Select(i => (double)i)], y = Array.ConvertAll(x, Math.Sin);
        (y[12_345], y[77_777], y[50_001]) = (9, -7, double.NaN);

        var series = Series.Of("", x, y);

        Assert.InRange(series.X.Length, 500, 1002);
        Assert.Equal((0, 99_999, -7, 9), (series.X[0], series.X[^1], series.Y.Min(), series.Y.Max()));
    }

    [Theory]
    [InlineData(12, 538, "0 100 200 300 400 500 600")]
    [InlineData(-0.25, 0.3, "-0.3 -0.2 -0.1 0 0.1 0.2 0.3")]
    [InlineData(1500, 1500.0000001, "1485 1490 1495 1500 1505 1510 1515")]
    [InlineData(0, 3e-9, "0 5e-10 1e-9 1.5e-9 2e-9 2.5e-9 3e-9")]
    [InlineData(-0.0128, 100, "0 20 40 60 80 100")]
    [InlineData(0, 0, "-1 -0.5 0 0.5 1")]
    public void AnAxisHasRoundTicks(double least, double greatest, string ticks) => Assert.Equal(
        ticks, string.Join(' ', Axis.Around(least, greatest, false).Ticks().Select(Axis.Label)));

    [Fact]
    public void ATableHasOneChartForEachUnit()
    {
        string[] keys = ["time_s", "arm_N speed_m_per_s", "A force_x_N", "A force_N", "B tension_N", "idle force_N"];

        Chart[] charts =
            [.. TableCharts.Of(
                new("history", [.. keys.Select(key => new TableColumn(key, [0, key[0] == 'i' ? 0 : 1]))]))];

        Assert.Equal(
            ["time, s; velocity, m/s; arm_N speed", "time, s; force, N; A force; B tension"],
            charts.Select(chart => string.Join("; ", [chart.Across, chart.Up, .. chart.Series.Select(s => s.Name)])));
    }

    [Fact]
    public void ALineThatLiesOnAnotherIsDashed()
    {
        double[] x = [0, 1];
        Series[] series = [Series.Of("", x, [1, 2]), Series.Of("", x, [2, 1]), Series.Of("", x, [1, 2.0001])];
        using var text = new StringWriter();

        ChartSvg.Write(new Html(text), new("", "", "", ChartStyle.Lines, series));

        Assert.Contains("series-0", Assert.Single(text.ToString().Split('<'), tag => tag.Contains("dasharray")));
    }

    [Theory]
    [InlineData("moment\nN*m", "moment\nN·m")]
    [InlineData("6 kg*m^2, 25 W/(m^2*K) and 3 mm^3.", "6 kg·m², 25 W/(m²·K) and 3 mm³.")]
    [InlineData("<= 90 degC", "≤ 90 °C")]
    [InlineData("650* arm*m m^2.5 s^25 d^2", "650* arm*m m^2.5 s^25 d^2")]
    public void UnitsAreShownAsTheyArePrinted(string plain, string shown) => Assert.Equal(shown, UnitSigns.In(plain));

    [Fact]
    public void ALineIsNotDrawnAcrossAGap()
    {
        double[] x = [.. Enumerable.Range(0, 100).Where(i => i is < 40 or > 60).Select(i => (double)i)];
        using var text = new StringWriter();

        ChartSvg.Write(new Html(text), new("", "", "", ChartStyle.Lines, [Series.Of("", x, x)]));

        Assert.Matches("class=\"line series-0\" d=\"M[^M\"]+M[^M\"]+\"", text.ToString());
    }
}
