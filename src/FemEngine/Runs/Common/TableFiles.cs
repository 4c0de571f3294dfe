using FemEngine.Formats.Csv;
using FemEngine.Formats.Hdf5;
using FemEngine.Formats.Tables;

namespace FemEngine.Runs.Common;

/// <summary>The files that hold a run's tables.</summary>
internal static class TableFiles
{
    /// <summary>A CSV file for each, and one HDF5 file for all.</summary>
    public static ResultFile[] Of(ResultTable[] tables) =>
    [
        .. tables.Select(Csv),
        new("tables.h5", stream => TableHdf5.Write(stream, tables, SummaryWriter.EngineVersion)),
    ];

    public static ResultFile Csv(ResultTable table) =>
        new($"{table.Name}.csv", stream => TableCsv.Write(stream, table));
}
