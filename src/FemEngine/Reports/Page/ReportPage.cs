using FemEngine.Analysis.Results;
using FemEngine.Formats.Text;
using FemEngine.Reports.Charts;

namespace FemEngine.Reports.Page;

/// <summary>Writes <c>report.html</c>: one file, which asks for nothing outside itself.</summary>
internal sealed class ReportPage(Html html, Report report)
{
    public const string FileName = "report.html";

    private const int MostDeckCharacters = 100_000, MostDeckLines = 80;

    private static readonly string[] Scripts =
    [
        "unpack.js", "quantities.js", "faces.js", "camera.js", "triangles.js", "painter.js", "scale.js", "probe.js",
        "gestures.js", "scene.js", "overlay.js", "viewer.js",
    ];

    private readonly ReportContents contents = report.Contents;

    public static void Write(Stream stream, Report report)
    {
        using StreamWriter writer = TextOutput.Open(stream);
        new ReportPage(new Html(writer), report).WritePage();
    }

    private static bool IsInput(ReportSection section) =>
        section.Title is MaterialTable.Title or "Inputs, with the defaults" or "Method" or "Range";

    private void WritePage()
    {
        html.Resource("head.html").Element("title", $"{contents.Title}: {contents.Status}");
        html.Markup("\n<style>\n").Resource("report.css").Resource("viewer.css").Markup("</style>\n</head>\n<body>\n");
        WriteHeader();
        WriteVerdict();
        WriteInputs();
        Part("results", "Results", () => WriteSections(contents.Sections.Where(section => !IsInput(section))));
        if (contents.Charts.Count > 0)
        {
            Part("charts", "Charts", WriteCharts);
        }

        if (report.Views != "")
        {
            Part("fields", "Fields", () => html.Each("p", FieldCaveats(), "note").Resource("viewer.html"));
        }

        html.Each("p", contents.Omissions, "note");
        WriteScripts();
        html.Markup("</body>\n</html>\n");
    }

    private void Part(string id, string heading, Action write)
    {
        html.Markup($"<section id=\"{id}\">").Element("h2", heading).Markup("\n");
        write();
        html.Markup("</section>\n");
    }

    private void WriteHeader()
    {
        html.Markup("<header>").Element("h1", contents.Title);
        html.Element("p", $"{contents.Kind.Replace('_', ' ')} deck, FemEngine {contents.EngineVersion}");
        html.Markup("""<nav><a href="#inputs">Inputs</a><a href="#results">Results</a>""");
        html.Markup(contents.Charts.Count > 0 ? """<a href="#charts">Charts</a>""" : "");
        html.Markup(report.Views != "" ? """<a href="#fields">Fields</a>""" : "").Markup("</nav></header>\n");
    }

    private void WriteVerdict()
    {
        html.Markup("<section id=\"verdict\" class=\"").Text(contents.Status).Markup("\">");
        html.Element("h2", $"Verdict: {contents.Status}").Element("p", contents.Message).Markup("</section>\n");
        foreach (IGrouping<string, ReportWarning> alike in contents.Warnings.GroupBy(warning => warning.Code))
        {
            html.Markup("<section class=\"warning\">").Element("h3", $"Warning: {alike.Key}");
            html.Each("p", alike.Select(warning => warning.Message));
            html.Markup("</section>\n");
        }
    }

    private void WriteInputs() => Part("inputs", "Inputs and assumptions", () =>
    {
        html.Markup("<ul>").Each("li", contents.Assumptions);
        html.Markup("</ul>\n");
        WriteSections(contents.Sections.Where(IsInput));
        int lines = report.Deck.TrimEnd().Count(letter => letter == '\n') + 1;
        bool scrolls = lines > MostDeckLines;
        html.Markup("<details open>").Element("summary", scrolls ? $"The deck, {lines} lines" : "The deck");
        bool isCut = report.Deck.Length > MostDeckCharacters;
        html.Element("pre", isCut ? report.Deck[..MostDeckCharacters] : report.Deck, scrolls ? "deck long" : "deck");
        html.Each("p", isCut ? [$"The rest of the deck is in {ReportStore.FileName}."] : [], "note");
        html.Markup("</details>\n");
        if (contents.Settings.Count > 0)
        {
            html.Element("h3", "Changed on the command line");
            html.Element("pre", string.Join('\n', contents.Settings.Select(setting => $"--set {setting}")));
        }
    });

    private void WriteSections(IEnumerable<ReportSection> sections)
    {
        foreach (ReportSection section in sections)
        {
            html.Markup("<div class=\"block\">").Element("h3", section.Title).Markup("\n");
            if (section.Table is { } table)
            {
                WriteTable(table);
            }

            html.Each("p", section.Notes.Select(UnitSigns.In), section.Table is null ? null : "note");
            html.Markup("</div>\n");
        }
    }

    // An indented row says more about the one above it, and shares its band.
    private void WriteTable(ReportTable table)
    {
        html.Markup("<div class=\"wide\"><table><thead>");
        WriteRow(table, "th", [.. table.Columns.Select(column => column.Heading)]);
        html.Markup("</thead><tbody>");
        for (int row = 0; row < table.Rows.Count; row++)
        {
            html.Markup(row == 0 || table.Rows[row] is [[' ', ..], ..] ? "" : "</tbody><tbody>");
            WriteRow(table, "td", table.Rows[row]);
        }

        html.Markup("</tbody></table></div>\n");
    }

    private void WriteRow(ReportTable table, string tag, string[] cells)
    {
        html.Markup("<tr>");
        for (int column = 0; column < cells.Length; column++)
        {
            bool isText = table.Columns.ElementAtOrDefault(column)?.IsText == true;
            html.Element(tag, UnitSigns.In(cells[column]), isText ? "text" : null);
        }

        html.Markup("</tr>\n");
    }

    private void WriteCharts()
    {
        html.Markup("<div class=\"charts\">\n");
        foreach (Chart chart in contents.Charts)
        {
            ChartSvg.Write(html, chart);
        }

        html.Markup("</div>\n");
    }

    // Where the legend's greatest value is not the tables', the reader must be told why.
    private IEnumerable<string> FieldCaveats() => contents.Warnings.Select(warning => warning.Code switch
    {
        Warning.SingularPeak => "The colours include the singular places, which the verdict leaves out.",
        Warning.ContactUnresolved =>
            "The colours are the mesh's own values, which are too low where a contact is narrower than its cells.",
        _ => null,
    }).OfType<string>().Distinct();

    private void WriteScripts()
    {
        if (report.Views == "")
        {
            return;
        }

        // Only a '<' can end a script early, and in JSON it can stand only in a string, where it has an escape.
        html.Markup("<script type=\"application/json\" id=\"views\">")
            .Markup(report.Views.Replace("<", "\\u003c", StringComparison.Ordinal));
        html.Markup("</script>\n<script type=\"text/plain\" id=\"arrays\">")
            .Markup(Convert.ToBase64String(report.Arrays));
        html.Markup("</script>\n<script>\n\"use strict\";\n");
        Array.ForEach(Scripts, script => html.Resource(script));
        html.Markup("</script>\n");
    }
}
