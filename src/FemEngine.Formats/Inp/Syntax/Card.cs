using FemEngine.Formats.Text;

namespace FemEngine.Formats.Inp.Syntax;

/// <summary>A keyword line, and the data lines under it.</summary>
/// <param name="Title">The keyword as messages show it, such as "*SOLID SECTION".</param>
/// <param name="Parameters">By <see cref="Names.Key"/>. One without a value has an empty one.</param>
internal sealed record Card(string Title, InputPlace Place, Dictionary<string, string> Parameters)
{
    public string Key { get; } = Names.Key(Title.AsSpan(1));

    /// <summary>As it was written, but for <c>INPUT=</c>, whose lines are among the data.</summary>
    public string KeywordLine { get; init; } = "";

    public List<TextRun> Data { get; } = new(1);

    /// <summary>The instance that it stands in; none at the level of the whole model.</summary>
    public Instance? Instance { get; init; }

    /// <summary>The data lines, without comments and those that hold no value.</summary>
    public IEnumerable<DataLine> Lines()
    {
        foreach (TextRun run in Data)
        {
            ReadOnlyMemory<char> rest = run.Text;
            for (int number = run.FirstLine; !rest.IsEmpty; number++)
            {
                ReadOnlyMemory<char> text = TextRun.TakeLine(ref rest);
                if (!text.Span.StartsWith('*') && new DataLine(text, run.File, number) is { Count: > 0 } line)
                {
                    yield return line;
                }
            }
        }
    }

    public DataLine FirstLine(string holding) =>
        Lines().FirstOrDefault() ?? throw Error($"{Title} has no data; add a line with {holding}");

    public InputException Error(string message) => new(Place, message);

    public bool Has(string parameter) => Parameters.ContainsKey(Names.Key(parameter));

    public string? Optional(string parameter) =>
        Parameters.TryGetValue(Names.Key(parameter), out string? value) && value.Length > 0 ? value : null;

    public string Required(string parameter) =>
        Optional(parameter) ?? throw Error($"{Title} needs {parameter}=; add it to this line");

    public double? Number(string parameter) => !Has(parameter) ? null
        : !FortranNumber.TryParse(Required(parameter), out double value)
            ? throw Error($"{parameter}={Required(parameter)} is not a number; give one")
        : Math.Abs(value) <= InpLimits.Number ? value
        : throw Error(DataLine.TooLarge(Required(parameter)));

    /// <summary>Which of some words the value is, or is the start of. Without a value it is the first.</summary>
    public string Choice(string parameter, params string[] words)
    {
        if (Optional(parameter) is not { } value)
        {
            return words[0];
        }

        string key = Names.Key(value);
        return words.FirstOrDefault(word => Names.Key(word).StartsWith(key, StringComparison.Ordinal))
            ?? throw Error($"{parameter}={value} on {Title} is not supported; use {Spelling.List(words, "or")}");
    }

    /// <summary>YES or NO. The parameter alone means yes.</summary>
    public bool IsYes(string parameter, bool fallback = false) =>
        Has(parameter) ? Choice(parameter, "YES", "NO") == "YES" : fallback;
}
