using System.Globalization;
using System.Text.RegularExpressions;
using FemEngine.Formats;
using FemEngine.Formats.Text;
using FemEngine.Numerics;
using static FemEngine.Formats.Text.Spelling;

namespace FemEngine.Sweeps;

/// <summary>Keys of a deck that change together, and the values that they take: a row for each case.</summary>
internal sealed partial record Variation(string[] Keys, string[][] Rows)
{
    public const int MostCases = 100_000;

    /// <summary>Every row of each with every row of the others. The last changes fastest.</summary>
    /// <exception cref="InputException">A key is repeated, or the cases are too many.</exception>
    public static Variation Combine(IReadOnlyList<Variation> parts)
    {
        string[] keys = [.. parts.SelectMany(part => part.Keys)];
        if (keys.CountBy(key => key).FirstOrDefault(key => key.Value > 1).Key is { } repeated)
        {
            throw Refusal($"{Quote(repeated)} is varied twice; give all its values at once");
        }

        // Settings are made in order, so a whole section would silently undo a key within it.
        foreach ((int index, string section) in keys.Index())
        {
            if (Array.Find(keys[..index], key => key.StartsWith($"{section}.", StringComparison.Ordinal)) is { } part)
            {
                throw Refusal($"{Quote(section)} would replace {Quote(part)}, which is varied too; vary it first");
            }
        }

        double count = parts.Aggregate(1.0, (product, part) => product * part.Rows.Length);
        return count > MostCases
            ? throw Refusal(FormattableString.Invariant($"that makes {count} cases, and the limit is {MostCases}"))
            : new(keys, parts.Aggregate(new string[][] { [] }, (rows, part) =>
                [.. rows.SelectMany(_ => part.Rows, (row, more) => (string[])[.. row, .. more])]));
    }

    /// <summary>From <c>key=a,b,c</c>. Semicolons separate instead if there are any; a last unit serves all.</summary>
    public static Variation Listed(string option)
    {
        const string Form = "write --vary key.path=a,b,c, as in --vary \"disk.width=10,12,14 mm\"";
        (string key, string list) = Sides(option, Form);
        string[] values = Split(list, ';') is [_, _, ..] several ? several : Split(list, ',');
        if (values.Contains(""))
        {
            throw Refusal($"{Quote(option)} has an empty value; {Form}");
        }

        string? unit = Quantity(values[^1])?.Unit;
        bool[] isBare = Array.ConvertAll(values, value => Quantity(value)?.Unit == "");
        if (unit is [_, ..] && isBare.Contains(true) && isBare.SkipLast(1).Contains(false))
        {
            throw Refusal($"only some values of {Quote(key)} have a unit; if the commas mark decimals, " +
                "separate the values with semicolons");
        }

        return new([key], [.. values.Select((value, i) => new[] { isBare[i] ? $"{value} {unit}".Trim() : value })]);
    }

    /// <summary>From options such as <c>key=12+-0.1 mm</c>. More samples begin with the same ones as fewer.</summary>
    /// <param name="isNormal">Whether the tolerance is three standard deviations, and not the edge of an even spread.
    /// </param>
    public static Variation Scattered(IEnumerable<string> options, int samples, int seed, bool isNormal)
    {
        var random = new SplitMix(seed);
        Tolerance[] tolerances = [.. options.Select(Tolerance.Read)];
        double Share()
        {
            // Box and Muller's normal number. A part outside its tolerance is scrapped.
            double share = isNormal
                ? Math.Sqrt(-2 * Math.Log(1 - random.Next())) * Math.Cos(Math.Tau * random.Next()) / 3
                : 2 * random.Next() - 1;
            return Math.Abs(share) <= 1 ? share : Share();
        }

        return new(
            Array.ConvertAll(tolerances, tolerance => tolerance.Key),
            [.. Enumerable.Range(0, samples).Select(_ => Array.ConvertAll(tolerances, each => each.At(Share())))]);
    }

    /// <summary>None unless the text starts with a number.</summary>
    public static (double Number, string Unit)? Quantity(string text) =>
        NumberReader.ReadStart(text) is { Status: NumberStatus.Read } read
            ? (read.Value, text[read.Length..].Trim())
            : null;

    private static InputException Refusal(string message) => new(new InputPlace("fem"), message);

    private static (string Key, string Value) Sides(string option, string form) =>
        option.Split('=', 2, StringSplitOptions.TrimEntries) is [[_, ..] key, [_, ..] value]
            ? (key, value)
            : throw Refusal($"{Quote(option)} has no key or no value; {form}");

    // A separator inside brackets or quotes belongs to its value. A quote mark after a number means inches.
    private static string[] Split(string list, char separator)
    {
        (List<string> values, int start, int depth, char? quote) = ([], 0, 0, null);
        foreach ((int at, char letter) in list.Index())
        {
            if (quote is not null || (letter is '"' or '\'' && list.AsSpan(start..at).IsWhiteSpace()))
            {
                quote = letter == quote ? null : quote ?? letter;
            }
            else if ((depth += letter is '{' or '[' ? 1 : letter is '}' or ']' ? -1 : 0) == 0 && letter == separator)
            {
                values.Add(list[start..at].Trim());
                start = at + 1;
            }
        }

        return [.. values, list[start..].Trim()];
    }

    [GeneratedRegex(@"\+/?-|±")]
    private static partial Regex PlusOrMinus();

    private sealed record Tolerance(string Key, double Nominal, double Spread, string Unit)
    {
        public static Tolerance Read(string option)
        {
            const string Form = "write --tolerance \"disk.width=12+-0.1 mm\" or \"disk.width=12 mm+-1 %\"";
            (string key, string value) = Sides(option, Form);
            return PlusOrMinus().Split(value).Select(side => Quantity(side.Trim())).ToArray() switch
            {
                [var (nominal, unit), ( > 0 and var share, "%")] when unit != "%" =>
                    new(key, nominal, nominal * share / 100, unit),
                [var (nominal, unit), ( > 0 and var spread, var own)] when unit == "" || unit == own =>
                    new(key, nominal, spread, own),
                _ => throw Refusal($"{Quote(option)} is not a value and a tolerance in one unit; {Form}"),
            };
        }

        public string At(double share) =>
            $"{(Nominal + share * Spread).ToString("G9", CultureInfo.InvariantCulture)} {Unit}".Trim();
    }
}
