namespace FemEngine.Reports;

/// <summary>One block of a result for people to read: a table, some sentences, or a table with notes below.</summary>
internal sealed record ReportSection(string Title, ReportTable? Table, IReadOnlyList<string> Notes);

internal sealed record ReportTable(IReadOnlyList<ReportColumn> Columns, IReadOnlyList<string[]> Rows);

/// <param name="Heading">May have several lines.</param>
internal sealed record ReportColumn(string Heading, bool IsText = false);
