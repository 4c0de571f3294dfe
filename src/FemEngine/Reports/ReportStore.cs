using System.Text;
using System.Text.Json;
using FemEngine.Formats;
using FemEngine.Formats.Hdf5;
using FemEngine.Reports.Charts;

namespace FemEngine.Reports;

/// <summary>Keeps a report in HDF5, from where the same page can be written again.</summary>
internal static class ReportStore
{
    public const string FileName = "report.h5";

    private static JsonSerializerOptions Strict =>
        new(JsonSerializerOptions.Strict) { PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower };

    public static void Write(Stream stream, Report report) => FlatHdf5.Write(stream, ResultFormat.Current,
    [
        Text("deck", report.Deck),
        Text("contents", JsonText.Of(json => Write(json, report.Contents))),
        Text("views", report.Views),
        new("arrays", report.Arrays),
    ]);

    /// <exception cref="InputException">The file is missing, damaged, or in a newer format.</exception>
    public static Report Read(string path) => FlatHdf5.Read(path, bytes =>
    {
        string Text(string name) => Encoding.UTF8.GetString(bytes(name));
        ReportContents contents = JsonSerializer.Deserialize<ReportContents>(Text("contents"), Strict)
            ?? throw new InvalidDataException("The report has no contents.");
        return new Report(contents, Text("deck"), Text("views"), bytes("arrays"));
    });

    private static ByteDataset Text(string name, string text) => new(name, Encoding.UTF8.GetBytes(text));

    private static void Write(Utf8JsonWriter json, ReportContents contents)
    {
        json.WriteString("title", contents.Title);
        json.WriteString("kind", contents.Kind);
        json.WriteString("engine_version", contents.EngineVersion);
        json.WriteString("status", contents.Status);
        json.WriteString("message", contents.Message);
        json.Objects("warnings", contents.Warnings, warning =>
        {
            json.WriteString("code", warning.Code);
            json.WriteString("message", warning.Message);
        });
        json.Texts("settings", contents.Settings);
        json.Texts("assumptions", contents.Assumptions);
        json.Objects("sections", contents.Sections, section => Write(json, section));
        json.Objects("charts", contents.Charts, chart => Write(json, chart));
        json.Texts("omissions", contents.Omissions);
    }

    private static void Write(Utf8JsonWriter json, ReportSection section)
    {
        json.WriteString("title", section.Title);
        json.Texts("notes", section.Notes);
        if (section.Table is not { } table)
        {
            json.WriteNull("table");
            return;
        }

        json.WriteStartObject("table");
        json.Objects("columns", table.Columns, column =>
        {
            json.WriteString("heading", column.Heading);
            json.WriteBoolean("is_text", column.IsText);
        });
        json.Array("rows", table.Rows, row => json.Texts(null, row));
        json.WriteEndObject();
    }

    private static void Write(Utf8JsonWriter json, Chart chart)
    {
        json.WriteString("title", chart.Title);
        json.WriteString("across", chart.Across);
        json.WriteString("up", chart.Up);
        json.WriteNumber("style", (int)chart.Style);
        json.Objects("series", chart.Series, series =>
        {
            json.WriteString("name", series.Name);
            json.Numbers("x", series.X);
            json.Numbers("y", series.Y);
        });
    }
}
