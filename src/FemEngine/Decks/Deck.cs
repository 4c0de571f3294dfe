using FemEngine.Decks.Syntax;
using FemEngine.Formats;
using FemEngine.Formats.Inp;
using FemEngine.Formats.Text;
using FemEngine.Runs;
using FemEngine.Runs.Inp;

namespace FemEngine.Decks;

/// <summary>A deck that has been read and found free of errors.</summary>
/// <param name="Place">Where the deck starts, for errors that belong to no one line.</param>
internal sealed record Deck(InputPlace Place, string Kind, IProblem Problem)
{
    public const int Format = 1;
    public const int MaxMegabytes = 4;
    private const string HowToStart = "'fem new solid' or 'fem new cycloid' prints a deck to start from";

    /// <summary>As it was given, for the report. Of an .inp deck, only its outline.</summary>
    public string Text { get; init; } = "";

    /// <summary>The changes that were made to <see cref="Text"/>.</summary>
    public IReadOnlyList<string> Settings { get; init; } = [];

    /// <summary>The full paths of the files that it names, and of those that they name.</summary>
    public IReadOnlyList<string> Inputs { get; init; } = [];

    /// <summary>Gives the deck as it is solved, for a result folder.</summary>
    public Func<string, ResultFile>? Resolved { get; init; }

    /// <summary>Whether a run writes <c>report.html</c>.</summary>
    public bool WantsReport { get; init; }

    /// <param name="settings">Changes to the deck, each <c>key.path=value</c>, applied in order.</param>
    /// <exception cref="InputException">Holds every error, in the order of their lines.</exception>
    public static Deck Load(string path, IEnumerable<string> settings)
    {
        if (!InpProblem.IsDeck(path))
        {
            return Parse(TextFile.Read(path, MaxMegabytes), path, settings);
        }

        RefuseSettings(path, settings);
        using var inputs = new InputLog();
        (InpJob job, FlatDeck text) = InpReader.ReadWithText(path);
        return new Deck(new InputPlace(path, 1), InpProblem.Kind, InpProblem.Of(job, path))
        {
            Inputs = inputs.Paths[1..],
            Text = text.Outline,
            Resolved = _ => new(ResolvedDeck.Stem + InpProblem.Ending, stream => stream.Write(text.Bytes)),
        };
    }

    /// <summary>For a file that has no keys to set.</summary>
    public static void RefuseSettings(string path, IEnumerable<string> settings)
    {
        if (settings.Any())
        {
            throw new InputException(new InputPlace(path, 1), "--set changes only YAML and JSON decks; edit this file");
        }
    }

    /// <inheritdoc cref="Load"/>
    public static Deck Parse(string text, string fileName, IEnumerable<string> settings)
    {
        var errors = new List<InputError>();
        var start = new InputPlace(fileName, 1);
        using var inputs = new InputLog();
        Deck? deck = null;
        switch (DeckParser.Parse(text, start, errors))
        {
            case MapNode root:
                MapNode changed = settings.Aggregate(root, (map, setting) => DeckOverride.Apply(map, setting, errors));
                deck = Read(changed, errors) is { } read
                    ? read with { Inputs = inputs.Paths, Resolved = new ResolvedDeck(changed, inputs).In }
                    : null;
                break;
            case null:
                errors.Add(new InputError(start, $"the deck is empty; {HowToStart}"));
                break;
            case not FaultyNode and var other:
                errors.Add(new InputError(other.Place, $"a deck is made of 'key: value' lines; {HowToStart}"));
                break;
        }

        return errors.Count == 0
            ? deck! with { Text = text, Settings = [.. settings], WantsReport = true }
            : throw new InputException([.. errors.Distinct().OrderBy(e => e.Place.Line)]);
    }

    /// <summary>Its result is used only if no error was added.</summary>
    public static Deck? Read(MapNode root, List<InputError> errors)
    {
        var whole = new DeckValue("", root.Place, root, errors);
        if (IsNewer(whole, root) || ReadKind(whole, root) is not { } kind)
        {
            return null;
        }

        return new Deck(root.Place, kind.Name, kind.Read(whole.Section(["kind", "format", .. kind.Keys])));
    }

    // A newer deck's other keys may mean anything, so none of them is checked.
    private static bool IsNewer(DeckValue whole, MapNode root)
    {
        DeckValue? format = root.Find("format") is { } entry ? whole.Child(entry) : null;
        if (format?.WholeNumber(1, 9999) is not (> Format and var newer))
        {
            return false;
        }

        format.Report(FormattableString.Invariant(
            $"this deck is in format {newer}, and this version reads only format {Format}; install a newer fem"));
        return true;
    }

    private static DeckKind? ReadKind(DeckValue whole, MapNode root)
    {
        if (root.Find("kind") is not { } entry)
        {
            whole.Errors.Add(root.Entries.FirstOrDefault(e => Spelling.Nearest(e.Key, ["kind"]) is not null) is { } slip
                ? new InputError(slip.Place, $"unknown key {Spelling.Quote(slip.Key)}; did you mean 'kind'?")
                : new InputError(root.Place, "the key 'kind' is missing from the deck; add 'kind: cycloid', "
                    + "'kind: solid' or another of those that 'fem new --help' lists"));
            return null;
        }

        DeckValue value = whole.Child(entry);
        if (value.Name() is not { } name)
        {
            return null;
        }

        DeckKind? found = DeckKind.Find(name);
        if (found is null)
        {
            value.Report(DeckKind.Refusal(name));
        }

        return found;
    }
}
