using FemEngine.Reports.Charts;

namespace FemEngine.Reports;

/// <summary>All that <c>report.html</c> is made from, and all that <c>report.h5</c> holds.</summary>
/// <param name="Deck">Its text, as given.</param>
/// <param name="Views">The JSON that lists the viewer's pictures; empty if there are none.</param>
/// <param name="Arrays">The packed arrays that the list points into.</param>
internal sealed record Report(ReportContents Contents, string Deck, string Views, byte[] Arrays);

/// <param name="Title">The deck's file name.</param>
/// <param name="Settings">The values of <c>--set</c>, in order.</param>
/// <param name="Omissions">What was left out to bound the report's size.</param>
internal sealed record ReportContents(
    string Title,
    string Kind,
    string EngineVersion,
    string Status,
    string Message,
    IReadOnlyList<ReportWarning> Warnings,
    IReadOnlyList<string> Settings,
    IReadOnlyList<string> Assumptions,
    IReadOnlyList<ReportSection> Sections,
    IReadOnlyList<Chart> Charts,
    IReadOnlyList<string> Omissions);

internal sealed record ReportWarning(string Code, string Message);
