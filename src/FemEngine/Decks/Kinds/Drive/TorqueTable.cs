using FemEngine.Decks.Syntax;
using FemEngine.Decks.Units;
using FemEngine.Machines.Drives;
using FemEngine.Reports;

namespace FemEngine.Decks.Kinds.Drive;

/// <summary>Reads torque against time or speed: a list of pairs, or a CSV file.</summary>
/// <param name="MayStep">Whether two rows may stand at one place.</param>
internal sealed record TorqueTable(CsvColumn Along, bool MayStep, string Example)
{
    public const int MostRows = 1_000_000;

    public static TorqueTable ByTime { get; } =
        new(new(Dimensions.Time, "time_unit", "time", "t"), true, "[[0 s, 0 N*m], [1 s, 50 N*m]]");

    public static TorqueTable BySpeed { get; } =
        new(new(Dimensions.Speed, "speed_unit", "speed", "n"), false, "[[0 rpm, 50 N*m], [1500 rpm, 0 N*m]]");

    /// <summary>None after an error.</summary>
    public Polyline? Read(DeckValue value)
    {
        int known = value.Errors.Count;
        (double At, double Torque)[]? rows = value.Node switch
        {
            MapNode => CsvColumns.Read(value, Along, new(Dimensions.Torque, "torque_unit", "torque", "load", "moment")),
            ListNode => [.. value.Items().Select(Row)],
            _ => [],
        };
        if (rows is null || value.Errors.Count > known)
        {
            return null;
        }

        if (rows.Length is < 2 or > MostRows)
        {
            value.Report($"write from two to {MostRows} pairs, as in {Example}; or {{file: NAME.csv}}");
            return null;
        }

        int fault = Enumerable.Range(1, rows.Length - 1)
            .FirstOrDefault(i => rows[i].At < rows[i - 1].At || (rows[i].At == rows[i - 1].At && !MayStep));
        if (fault > 0)
        {
            double at = rows[fault].At / Along.Dimension.Find(Along.Dimension.Examples[0])!.Convert(1);
            DeckValue place = value.Node is ListNode ? value.Items()[fault] : value;
            place.Report($"the {Along.Names[0]} must rise from row to row, and {Figures.Given(at)} "
                + $"{Along.Dimension.Examples[0]} does not; put the rows in order");
            return null;
        }

        return new([.. rows.Select(row => (row.At, DriveValues.ToSi * row.Torque))]);
    }

    private (double, double) Row(DeckValue value) => value.Pair(Example) is var (at, torque)
        ? (at.Quantity(Along.Dimension), torque.Quantity(Dimensions.Torque))
        : default;
}
