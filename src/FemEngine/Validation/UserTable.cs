using System.Text.Json;
using FemEngine.Decks.Units;
using FemEngine.Formats;
using FemEngine.Formats.Csv;
using FemEngine.Formats.Text;
using FemEngine.Runs.Storage;
using static FemEngine.Formats.Text.Spelling;

namespace FemEngine.Validation;

/// <summary>Compares a run's summary with a user's table of keys, expected values and tolerances.</summary>
internal sealed class UserTable
{
    private const int MostRows = 100_000;

    public const string Percent = "%";

    private readonly JsonElement summary;
    private readonly UserColumns columns;
    private readonly DecimalMark mark;

    private UserTable(JsonElement summary, CsvTable table, string file)
    {
        (this.summary, columns) = (summary, new UserColumns(table, file));
        mark = table.Mark;
    }

    /// <param name="result">A result folder, or its summary.</param>
    /// <exception cref="InputException">Holds an error for each row that cannot be compared.</exception>
    public static Finding[] Compare(string result, string file)
    {
        JsonElement summary = SummaryFile.Read(result);
        var table = CsvTable.Parse(
            CsvText.Read(file).Replace("±", "", StringComparison.Ordinal), file, UserColumns.Table);
        var reader = new UserTable(summary, table, file);
        var (errors, findings) = (new List<InputError>(), new List<Finding>());
        foreach (CsvRow row in table.Rows)
        {
            if (findings.Count == MostRows)
            {
                throw new InputException(row.Place, FormattableString.Invariant(
                    $"the table has more than the limit of {MostRows} rows; split it"));
            }

            try
            {
                findings.Add(reader.Read(row).Judge(row.Place.ToString()));
            }
            catch (Exception error) when (error is KeyNotFoundException or FormatException)
            {
                errors.Note(row.Place, error.Message);
            }
            catch (InputException refusal)
            {
                errors.Note(row.Place, refusal.Errors[0].Message);
            }
        }

        return errors.Count == 0 ? [.. findings] : throw new InputException(errors);
    }

    private Comparison Read(CsvRow row)
    {
        string key = columns.Cell(row, UserColumn.Key);
        SummaryKey found = key == ""
            ? throw new FormatException("this row has no key; add it, or remove the row")
            : SummaryKey.Find(summary, key);
        string stated = columns.Cell(row, UserColumn.Unit);
        (double value, string unit) = Number(row, UserColumn.Expected)
            ?? throw new FormatException("this row has no expected value; add it");
        unit = unit == "" ? stated : unit;
        double expected = InUnitOf(found, unit)(value);
        double?[] tolerances =
            Array.ConvertAll(UserColumns.Tolerances, column => Tolerance(row, column, found, expected, unit));
        return new(key, "", null, expected,
            tolerances.Max() ?? throw new FormatException("this row has no tolerance; add one, such as 1 %"),
            () => found.Value);
    }

    /// <param name="valueUnit">That of the expected value, which a bare absolute tolerance shares.</param>
    private double? Tolerance(CsvRow row, UserColumn column, SummaryKey key, double expected, string valueUnit)
    {
        if (Number(row, column) is not var (value, unit))
        {
            return null;
        }

        string quoted = Quote(columns.Cell(row, column));
        bool isRelative = unit == Percent || column == UserColumn.Relative;
        Func<double, double> convert = InUnitOf(key, isRelative ? "" : unit == "" ? valueUnit : unit);
        double tolerance = isRelative
            ? Math.Abs(expected) * value / (unit == Percent ? 100 : 1)
            : convert(value) - convert(0);
        string? problem = value < 0 ? $"the tolerance {quoted} is negative; give its size"
            : column == UserColumn.Relative && unit is not ("" or Percent)
            ? $"{quoted} is not a share; write such as 1 %"
            : column == UserColumn.Absolute && unit == Percent
            ? $"{quoted} is not an absolute tolerance; leave out the %"
            : column != UserColumn.Absolute && unit == "" && expected != 0 && tolerance >= Math.Abs(expected)
            ? $"the tolerance {quoted} is as large as the value; write a % after a relative one, " +
                "or put it in a column 'absolute_tolerance'"
            : null;
        return problem is null ? tolerance : throw new FormatException(problem);
    }

    /// <returns>None for an empty cell. The unit is the cell's, or else the heading's.</returns>
    private (double Value, string Unit)? Number(CsvRow row, UserColumn column)
    {
        if (columns.Cell(row, column) is not [_, ..] cell)
        {
            return null;
        }

        string settled = mark.Settle(cell, row.Place);
        NumberReading number = NumberReader.ReadStart(settled);
        return number.Status == NumberStatus.Read && Math.Abs(number.Value) <= QuantityReader.Largest
            ? (number.Value, settled[number.Length..].Trim() is [_, ..] unit ? unit : columns.Unit(column))
            : throw new FormatException($"{Quote(cell)} is not a number, or is beyond 1e30; correct it");
    }

    // A key ends in its unit, as in force_N or speed_m_per_s.
    private static Func<double, double> InUnitOf(SummaryKey key, string unit)
    {
        string[] words = key.Name.Replace("_per_", "/", StringComparison.Ordinal).Split('_');
        string own = words.Length < 2 ? ""
            : words[^1] switch { "C" => "degC", "percent" => Percent, var last => last };
        if (unit is "" or "-" || unit == own || unit == words[^1])
        {
            return value => value;
        }

        Dimension? dimension = SheetDimensions.Every
            .FirstOrDefault(each => each.Find(own) is not null && each.InHeading(unit) is not null);
        (Func<double, double> from, Func<double, double> to) = dimension is null
            ? throw new FormatException($"{Quote(unit)} cannot be converted to the unit of " +
                $"{key.Name}; give a bare number in that unit")
            : (dimension.Find(dimension.InHeading(unit)!)!.Convert, dimension.Find(own)!.Convert);
        return value => (from(value) - to(0)) / (to(1) - to(0));
    }
}
