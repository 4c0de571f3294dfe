namespace FemEngine.Formats.Tables;

/// <summary>Columns of numbers, all of one length, such as a history or a profile.</summary>
/// <param name="Name">Of its file, without the extension.</param>
/// <param name="Columns">The first is the one that the others are plotted against.</param>
internal sealed record ResultTable(string Name, IReadOnlyList<TableColumn> Columns)
{
    public int RowCount => Columns[0].Values.Length;
}

/// <param name="Key">Ends in its unit, as a summary's key does: "rotor speed_rpm". No two in a table are alike.</param>
internal sealed record TableColumn(string Key, double[] Values);
