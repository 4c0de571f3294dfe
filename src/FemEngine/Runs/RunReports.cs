using FemEngine.Decks;
using FemEngine.Formats;
using FemEngine.Reports;
using FemEngine.Reports.Charts;
using FemEngine.Reports.Page;
using FemEngine.Reports.Views;

namespace FemEngine.Runs;

/// <summary>Makes the report of a run, and writes its page again later.</summary>
internal static class RunReports
{
    private const int MostCharts = 24;

    /// <param name="gallery">Holds the pictures that were taken while solving.</param>
    public static Report Compose(Deck deck, RunResult result, Gallery gallery)
    {
        foreach (Picture picture in result.Pictures)
        {
            gallery.Add(picture);
        }

        (string views, byte[] arrays) = ViewList.Of(gallery);
        Chart[] charts = [.. result.Charts.Take(MostCharts + 1)];
        string[] uncharted = charts.Length > MostCharts ? ["Further columns are not charted; see the CSV files."] : [];
        var contents = new ReportContents(
            Path.GetFileName(deck.Place.File),
            deck.Kind,
            SummaryWriter.EngineVersion,
            result.Verdict.Status,
            result.Verdict.Message,
            [.. result.Warnings.Select(warning => new ReportWarning(warning.Code, warning.Message))],
            deck.Settings,
            [.. result.Assumptions, "Whatever the deck does not give has its default."],
            result.Sections,
            [.. charts.Take(MostCharts)],
            [.. gallery.Omissions, .. uncharted]);
        return new Report(contents, deck.Text, views, arrays);
    }

    public static ResultFile Store(Report report) =>
        new(ReportStore.FileName, stream => ReportStore.Write(stream, report));

    public static ResultFile Page(Report report) =>
        new(ReportPage.FileName, stream => ReportPage.Write(stream, report));

    /// <summary>Writes a result folder's page from what its run stored.</summary>
    /// <returns>The page's path.</returns>
    /// <exception cref="InputException">The folder has no stored report, or cannot be written to.</exception>
    public static string Rebuild(string folder, CancellationToken cancellation)
    {
        string stored = Path.Combine(folder, ReportStore.FileName);
        if (!Directory.Exists(folder))
        {
            string fault = File.Exists(folder) ? "this is a file" : "there is no such folder";
            throw new InputException(new InputPlace(folder), $"{fault}; name the folder that 'fem run' wrote");
        }

        using var results = ResultFolder.Open(folder, stored, advice: "copy the folder elsewhere");
        Report report = ReportStore.Read(stored);
        results.Save([Page(report)], cancellation);
        return Path.Combine(folder, ReportPage.FileName);
    }
}
