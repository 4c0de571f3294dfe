using FemEngine.Formats.Tables;
using static System.FormattableString;

namespace FemEngine.Reports.Charts;

/// <summary>Charts any table against its first column, with one chart for each unit.</summary>
internal static class TableCharts
{
    private const double RoundOff = 1e-9;
    private const int MostLines = 6;

    private static readonly string[] UnitWords =
    [
        "mm", "mm2", "m", "m2", "s", "s2", "N", "Nm", "MPa", "rad", "deg", "rpm", "Hz", "A", "W", "J", "C", "K", "per",
    ];

    /// <summary>Leaves out columns of zeros, and the x and y of a vector whose size has a column too.</summary>
    public static IEnumerable<Chart> Of(ResultTable table)
    {
        string title = char.ToUpperInvariant(table.Name[0]) + table.Name[1..].Replace('-', ' ');
        Column[] all = [.. table.Columns.Select(Column.Of)];
        HashSet<string> names = [.. all.Select(column => column.Name)];
        return all.Skip(1)
            .Where(column => table.RowCount > 1 && column.Size > 0
                && !(column.Name is [.. var vector, ' ', 'x' or 'y'] && names.Contains(vector)))
            .GroupBy(column => column.Unit)
            .SelectMany(alike => Charts(title, all[0], [.. alike]));
    }

    private static IEnumerable<Chart> Charts(string title, Column across, Column[] alike)
    {
        double largest = alike.Max(column => column.Size);
        Column[] shown = Array.FindAll(alike, column => column.Size >= RoundOff * largest);
        int count = (shown.Length - 1) / MostLines + 1;
        string quantity = Shared([.. shown.Select(column => column.Quantity)], alike[0].Unit);
        return shown.Chunk((shown.Length - 1) / count + 1).Select((some, index) => new Chart(
            title + (quantity == "" ? "" : $": {quantity}")
                + (count == 1 ? "" : Invariant($", {index + 1} of {count}")),
            Label(across.Name, across.Unit),
            Label(quantity, alike[0].Unit),
            ChartStyle.Lines,
            [.. some.Select(column => Series.Of(column.Name, across.Values, column.Values))]));
    }

    private static string Label(string quantity, string unit) =>
        quantity == "" || unit == "" ? quantity + unit : $"{quantity}, {unit}";

    private static string Shared(string[] quantities, string unit) => unit switch
    {
        "N" => "force",
        "N·m" => quantities.All(quantity => quantity == "torque") ? "torque" : "moment",
        "mm" => quantities.All(quantity => quantity is ['u', _]) ? "displacement" : "position",
        "MPa" => "stress",
        "J" => "energy",
        "Hz" => "frequency",
        "rad/s²" => "angular acceleration",
        "m/s" => "velocity",
        "m/s²" => "acceleration",
        "K" => "temperature difference",
        "°C" => "temperature",
        _ => unit != "" && quantities.Distinct().Count() == 1 ? quantities[0] : "",
    };

    /// <summary>
    /// A key such as "rotor speed_rpm" is a user's name, left as it is, then a quantity and its unit.
    /// </summary>
    private sealed record Column(string Name, string Quantity, string Unit, double[] Values)
    {
        public double Size { get; } = Values.Where(double.IsFinite).DefaultIfEmpty().Max(Math.Abs);

        public static Column Of(TableColumn column)
        {
            string key = column.Key;
            int start = key.LastIndexOf(' ') + 1;
            string[] words = key[start..].Split('_');
            int count = words.Length;
            while (count > 1 && UnitWords.Contains(words[count - 1]))
            {
                count--;
            }

            string quantity = string.Join(' ', words[..count]);
            return new(key[..start] + quantity, quantity, string.Concat(words[count..].Select(Symbol)), column.Values);
        }

        private static string Symbol(string word) => word switch
        {
            "per" => "/",
            "Nm" => "N·m",
            "C" => "°C",
            _ => word.Replace('2', '²'),
        };
    }
}
