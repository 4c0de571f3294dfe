using System.Globalization;

namespace FemEngine.Formats.Inp.Writing;

/// <summary>Writes keywords and data lines within CalculiX's limits.</summary>
internal sealed class CardWriter(TextWriter text)
{
    private const int MostEntries = 16;
    private const int MostConstants = 8;
    private const int MostCharacters = 20;
    private const int LongestName = 64;

    private readonly Dictionary<(string Kind, string Name), int> copies = [];

    /// <summary>Exact where that fits. CalculiX reads only 20 characters, and would lose an exponent.</summary>
    public static string Number(double value)
    {
        string digits = (value + 0.0).ToString("R", CultureInfo.InvariantCulture);
        for (int count = 16; digits.Length > MostCharacters; count--)
        {
            digits = value.ToString($"G{count}", CultureInfo.InvariantCulture);
        }

        return digits;
    }

    /// <summary>A name like the one wanted, that any reader accepts and nothing else of its kind has.</summary>
    public string NewName(string kind, string wanted)
    {
        string stem = new([.. wanted.Take(LongestName).Select(letter =>
            char.IsAsciiLetterOrDigit(letter) || letter == '-' ? char.ToUpperInvariant(letter) : '_')]);
        stem = stem is [>= 'A' and <= 'Z', ..] ? stem : kind[0] + stem;
        string name = stem;
        while (!copies.TryAdd((kind, name), 1))
        {
            name = FormattableString.Invariant($"{stem}_{++copies[(kind, stem)]}");
        }

        return name;
    }

    public void Line(FormattableString line) => text.WriteLine(line.ToString(CultureInfo.InvariantCulture));

    public void Keyword(string line) => text.WriteLine(line);

    /// <summary>A data line: whatever names its subject, then numbers.</summary>
    public void Data(FormattableString subject, params double[] values) =>
        Line($"{subject}, {string.Join(", ", values.Select(Number))}");

    public void Constants(params double[] values) =>
        Lines(values.Select(Number).Chunk(MostConstants), between: "\n");

    public void Members(IEnumerable<int> numbers) => Lines(Entries(numbers), between: "\n");

    /// <summary>One record, whose lines end in a comma where it goes on.</summary>
    public void Record(IEnumerable<int> numbers) => Lines(Entries(numbers), between: ",\n");

    private static IEnumerable<string[]> Entries(IEnumerable<int> numbers) =>
        numbers.Select(number => number.ToString(CultureInfo.InvariantCulture)).Chunk(MostEntries);

    private void Lines(IEnumerable<string[]> lines, string between) =>
        text.WriteLine(string.Join(between, lines.Select(line => string.Join(',', line))));
}
