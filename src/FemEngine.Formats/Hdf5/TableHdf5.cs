using FemEngine.Formats.Tables;
using PureHDF;

namespace FemEngine.Formats.Hdf5;

/// <summary>
/// Writes each table under <c>/tables/NAME</c>: <c>keys</c> names the columns, and <c>values</c> has a row for each
/// key. A user's name may hold a slash, so no dataset is named after one.
/// </summary>
internal static class TableHdf5
{
    /// <param name="stream">Must be readable too.</param>
    public static void Write(Stream stream, IReadOnlyList<ResultTable> tables, string engineVersion)
    {
        var file = new H5File { ["tables"] = Group(tables) };
        file.Attributes = Hdf5Writer.Provenance(engineVersion);
        file.Write(stream, new H5WriteOptions(PreferCompactDatasetLayout: false));
    }

    private static H5Group Group(IReadOnlyList<ResultTable> tables)
    {
        var group = new H5Group();
        foreach (ResultTable table in tables)
        {
            double[] values = [.. table.Columns.SelectMany(column => column.Values)];
            group[table.Name] = new H5Group
            {
                ["keys"] = table.Columns.Select(column => column.Key).ToArray(),
                ["values"] = new H5Dataset(values, fileDims: [(ulong)table.Columns.Count, (ulong)table.RowCount]),
            };
        }

        return group;
    }
}
