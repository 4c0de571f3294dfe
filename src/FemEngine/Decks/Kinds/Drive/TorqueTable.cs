using FemEngine.Decks.Units;
using FemEngine.Machines.Drives;

namespace FemEngine.Decks.Kinds.Drive;

/// <summary>Reads torque against time or speed: a list of pairs, or a CSV file.</summary>
/// <param name="MayStep">Whether two rows may stand at one place.</param>
internal sealed record TorqueTable(CsvColumn Along, bool MayStep, string Example)
{
    public const int MostRows = RisingTable.MostRows;

    public static TorqueTable ByTime { get; } =
        new(new(Dimensions.Time, "time_unit", "time", "t"), true, "[[0 s, 0 N*m], [1 s, 50 N*m]]");

    public static TorqueTable BySpeed { get; } =
        new(new(Dimensions.Speed, "speed_unit", "speed", "n"), false, "[[0 rpm, 50 N*m], [1500 rpm, 0 N*m]]");

    /// <summary>None after an error.</summary>
    public Polyline? Read(DeckValue value) =>
        RisingTable.Read(value, Along, new(Dimensions.Torque, "torque_unit", "torque", "load", "moment"), MayStep)
            is { } rows
            ? new([.. rows.Select(row => (row.At, DriveValues.ToSi * row.Value))])
            : null;
}
