using FemEngine.Decks.Schema;
using FemEngine.Decks.Syntax;
using FemEngine.Decks.Units;
using FemEngine.Formats;
using FemEngine.Formats.Text;
using static System.FormattableString;

namespace FemEngine.Decks;

/// <summary>
/// One value of a deck, waiting to be read as a quantity, a name, a section or a list. A bad value records its error
/// and reads as NaN or null, so that one pass finds every error.
/// </summary>
/// <param name="Path">As <c>--set</c> spells it: <c>disk.width</c>. Empty for the whole deck.</param>
/// <param name="KeyPlace">Where the value's key is.</param>
internal sealed record DeckValue(string Path, InputPlace KeyPlace, DeckNode Node, List<InputError> Errors)
{
    /// <summary>Where to note what is asked of this value, while the schema is being learnt.</summary>
    public KeyOutline? Outline { get; init; }

    /// <summary>The keys of a section whose keys are fixed.</summary>
    /// <param name="keys">Every key that it may have; any other is an error.</param>
    public DeckSection Section(params string[] keys)
    {
        Outline?.Declare(keys);
        return new(this, Map(), keys);
    }

    /// <summary>The keys of a section whose keys the user chooses; none if this is not a section.</summary>
    public IReadOnlyList<(string Name, DeckValue Value)>? Named()
    {
        KeyOutline? each = Outline?.AsNamed();
        return Map()?.Entries.Select(entry => (entry.Key, Child(entry, each))).ToArray();
    }

    public IReadOnlyList<DeckValue> Items()
    {
        KeyOutline? each = Outline?.AsList();
        if (Node is ListNode list)
        {
            return [.. list.Items.Select((item, i) => Child(new MapEntry(Invariant($"{i}"), item.Place, item), each))];
        }

        Report("this must be a list; put its items in [ ], or each on a line after '- '");
        return [];
    }

    public string? Name() => Text("a name");

    /// <summary>The items of a list, or else this value alone.</summary>
    public IReadOnlyList<DeckValue> OneOrMore()
    {
        if (Node is ListNode { Items: [] })
        {
            Report("this list is empty; give it an item");
        }

        return Node is ListNode ? Items() : [this];
    }

    /// <summary>One of some words, in any letter case; none after an error.</summary>
    public string? Choice(params string[] words)
    {
        Outline?.Words.UnionWith(words);
        string? typed = Text(Spelling.List(words, "or"));
        string? word = Array.Find(words, word => word.Equals(typed, StringComparison.OrdinalIgnoreCase));
        if (typed is not null && word is null)
        {
            Report($"{Spelling.Quote(typed)} is not allowed here; {Spelling.Suggest(typed, words)}");
        }

        return word;
    }

    /// <summary>The name of a unit, for the numbers in another file.</summary>
    public Unit? Unit(Dimension dimension)
    {
        string? typed = Text(Spelling.List(dimension.Examples, "or"));
        Unit? unit = typed is null ? null : dimension.Find(typed);
        if (typed is not null && unit is null)
        {
            Report($"{Spelling.Quote(typed)} is not the unit of {dimension.Name}; "
                + $"write {Spelling.List(dimension.Examples, "or")}");
        }

        return unit;
    }

    /// <summary>The path of a file that exists, taken from the deck's folder; none after an error.</summary>
    public string? FilePath()
    {
        string? path = AnyPath();
        if (path is not null && !File.Exists(path))
        {
            Report($"there is no file '{path}'; a path starts from the deck's folder");
            return null;
        }

        return path;
    }

    /// <summary>A path taken from the deck's folder, whatever is there; none after an error.</summary>
    public string? AnyPath()
    {
        if (Text("a file's name") is not { } name)
        {
            return null;
        }

        string path = RealPath.Join(System.IO.Path.GetDirectoryName(KeyPlace.File), name);
        if (!Confinement.OfProcess.Allows(path))
        {
            Report(Confinement.Refusal(name));
            return null;
        }

        InputLog.Note(path, Node);
        return path;
    }

    public double Quantity(Dimension dimension) => Read(dimension);

    public double Positive(Dimension dimension) =>
        Within(Read(dimension), 0, double.PositiveInfinity, "greater than 0");

    /// <param name="dimension">None for a pure number.</param>
    public double NotNegative(Dimension? dimension) =>
        Within(Read(dimension), -double.Epsilon, double.PositiveInfinity, "0 or more");

    public bool Flag() => Choice("true", "false") == "true";

    /// <summary>A pure number strictly between two limits.</summary>
    public double Between(double lower, double upper) =>
        Within(Read(null), lower, upper, Invariant($"greater than {lower} and less than {upper}"));

    /// <summary>A pure number above 0 and at most 1.</summary>
    public double Share() => Within(Read(null), 0, Math.BitIncrement(1), "greater than 0 and at most 1");

    /// <summary>A percentage strictly between 0 and 100, as a fraction.</summary>
    public double Fraction() => Within(Read(Dimensions.Percentage), 0, 1, "greater than 0 % and less than 100 %");

    /// <summary>A count whose limits the design checks.</summary>
    public int? WholeNumber() => Whole(-999_999_999, 999_999_999, "a whole number, of at most nine digits");

    public int? WholeNumber(int least, int most) =>
        Whole(least, most, Invariant($"a whole number from {least} to {most}"));

    /// <summary>Records an error in this value, unless it has one already.</summary>
    public void Report(string message)
    {
        if (Node is not FaultyNode)
        {
            Errors.Note(Node is ScalarNode ? Node.Place : KeyPlace,
                $"{Path}: {(Node is ScalarNode { Joined: { } joined } ? ListBuilder.Advice(joined) : message)}");
        }
    }

    public DeckValue Child(MapEntry entry) => Child(entry, Outline?.Keys.GetValueOrDefault(entry.Key));

    private DeckValue Child(MapEntry entry, KeyOutline? outline) =>
        new(Path == "" ? entry.Key : $"{Path}.{entry.Key}", entry.Place, entry.Value, Errors) { Outline = outline };

    private MapNode? Map()
    {
        if (Node is MapNode or ScalarNode { Text: "" } or ScalarNode { IsNull: true })
        {
            return Node as MapNode ?? new MapNode(Node.Place, []);
        }

        Report("this must be a section; write it as {key: value, key: value}, or indent its keys below it");
        return null;
    }

    private string? Text(string wanted)
    {
        Outline?.Forms.Add(wanted);
        if (Node is ScalarNode { Text: not "", IsNull: false } scalar)
        {
            return scalar.Text;
        }

        Report($"{(Node is ScalarNode ? "there is no value" : "this must be a single value")}; write {wanted}");
        return null;
    }

    private double Read(Dimension? dimension)
    {
        if (Text(QuantityReader.Form(dimension)) is not { } text)
        {
            return double.NaN;
        }

        QuantityReading reading = QuantityReader.Read(text, dimension);
        if (reading.Problem is not null)
        {
            Report(reading.Problem);
        }

        return reading.Value;
    }

    private int? Whole(int least, int most, string limit)
    {
        double number = Read(null);
        if (double.IsInteger(number) && number >= least && number <= most)
        {
            return (int)number;
        }

        ReportLimit(number, limit);
        return null;
    }

    private double Within(double value, double lower, double upper, string limit)
    {
        if (value > lower && value < upper)
        {
            return value;
        }

        ReportLimit(value, limit);
        return double.NaN;
    }

    private void ReportLimit(double value, string limit)
    {
        if (!double.IsNaN(value))
        {
            Report($"{Spelling.Quote(((ScalarNode)Node).Text)} is not allowed; it must be {limit}");
        }
    }
}
