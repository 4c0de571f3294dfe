using FemEngine.Formats;
using FemEngine.Formats.Text;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;
using static System.FormattableString;

namespace FemEngine.Decks.Syntax;

/// <summary>Turns YAML, and so JSON, into nodes that know their lines.</summary>
internal sealed class DeckParser
{
    public const int MaxDepth = 32;
    public const int MaxValues = 200_000;
    public const int MaxValueLength = 1000;

    private readonly Parser parser;
    private readonly InputPlace origin;
    private readonly List<InputError> errors;
    private readonly Dictionary<string, Anchored> anchors = [];
    private readonly Stack<NodeEvent> open = [];
    private ParsingEvent? last;

    // Both count as if every alias were written out in full.
    private int values;
    private int deepest;

    private DeckParser(string text, InputPlace origin, List<InputError> errors)
    {
        parser = new Parser(new SteadyScanner(text));
        this.origin = origin;
        this.errors = errors;
    }

    /// <summary>The one document in <paramref name="text"/>; none if it is empty.</summary>
    /// <param name="origin">The file, or the option whose value the text is.</param>
    /// <param name="errors">Receives the errors. After one that stops the parse, the result is faulty.</param>
    public static DeckNode? Parse(string text, InputPlace origin, List<InputError> errors)
    {
        text = DeckText.Plain(text);
        var reader = new DeckParser(text, origin, errors);
        try
        {
            return reader.ReadStream();
        }
        catch (InputException error)
        {
            errors.AddRange([.. error.Errors.Except(errors)]);
        }
        catch (Exception error) when (error is YamlException or InvalidOperationException or ArgumentException)
        {
            // YamlDotNet meets a few malformed texts with a general exception, which has no line.
            long reached = (error as YamlException)?.Start.Line ?? reader.last?.End.Line ?? 1;
            (long line, string message) = SyntaxAdvice.Explain(text, reached, error as YamlException, reader.open);
            errors.Add(new InputError(reader.Place(line), message));
        }

        return new FaultyNode(origin);
    }

    private InputPlace Place(long line) => origin.Option is null ? origin with { Line = (int)line } : origin;

    private ParsingEvent Next() => last = parser.MoveNext() ? parser.Current! : throw new InvalidOperationException();

    private FaultyNode Fail(InputPlace place, string message)
    {
        errors.Note(place, message);
        return new FaultyNode(place);
    }

    private DeckNode? ReadStream()
    {
        DeckNode? root = null;
        Next();
        while (Next() is DocumentStart start)
        {
            DeckNode document = ReadNode(Next());
            Next();
            if (document is not ScalarNode { Text: "" })
            {
                root = root is null ? document : throw new InputException(
                    Place(start.Start.Line), "a second document starts here; keep one deck in a file, without '---'");
            }
        }

        return root;
    }

    private DeckNode ReadNode(ParsingEvent start)
    {
        InputPlace place = Place(start.Start.Line);
        if (start is AnchorAlias alias)
        {
            return Resolve(alias.Value.Value, place);
        }

        NodeEvent header = start as NodeEvent ?? throw new InvalidOperationException();
        (int valuesBefore, int deepestBefore) = (values, deepest);
        deepest = 0;
        Count(1, 1, place);
        DeckNode node = header is Scalar scalar ? ReadScalar(scalar, place) : ReadCollection(header, place);
        if (!header.Tag.IsEmpty && !header.Tag.Value.StartsWith("tag:yaml.org,2002:", StringComparison.Ordinal))
        {
            node = Fail(place, $"the tag {Spelling.Quote(header.Tag.Value)} is not supported; write the value itself");
        }

        if (!header.Anchor.IsEmpty)
        {
            anchors[header.Anchor.Value] = new Anchored(node, values - valuesBefore, deepest - open.Count);
        }

        deepest = Math.Max(deepest, deepestBefore);
        return node;
    }

    private DeckNode Resolve(string name, InputPlace place)
    {
        if (!anchors.TryGetValue(name, out Anchored? anchored))
        {
            return Fail(place, $"the alias {Spelling.Quote("*" + name)} has no finished anchor above it; "
                + $"mark the value to repeat with {Spelling.Quote("&" + name)}");
        }

        Count(anchored.Values, anchored.Depth, place);
        return anchored.Node;
    }

    private void Count(int addedValues, int addedDepth, InputPlace place)
    {
        values += addedValues;
        deepest = Math.Max(deepest, open.Count + addedDepth);
        if (values > MaxValues || deepest > MaxDepth)
        {
            throw new InputException(place, values > MaxValues
                ? Invariant($"the deck has more than {MaxValues} values, counting its aliases in full; shorten it")
                : Invariant($"the deck is nested more than {MaxDepth} levels deep; check its brackets and aliases"));
        }
    }

    private DeckNode ReadScalar(Scalar scalar, InputPlace place)
    {
        string text = scalar.Value.Trim();
        bool isPlain = scalar.Style == ScalarStyle.Plain;
        string? problem = text.Contains(TextFile.Undecodable) ? TextFile.UndecodableMessage
            : text.Length > MaxValueLength
            ? Invariant($"this value is longer than the limit of {MaxValueLength} characters; check its quotes")
            : text.Any(letter => (char.IsControl(letter) && letter is not ('\n' or '\t')) || letter >= '\uFFFE')
            ? $"{Spelling.Quote(text)} holds a control character; retype it, and in a path write / for \\"
            : null;
        return problem is not null ? Fail(place, problem)
            : isPlain && DeckText.InsideCurlyQuotes(text) is { } inside ? new ScalarNode(place, inside, IsQuoted: true)
            : new ScalarNode(place, text, !isPlain);
    }

    private DeckNode ReadCollection(NodeEvent header, InputPlace place)
    {
        open.Push(header);
        DeckNode collection = header is MappingStart start ? ReadMap(start, place) : ReadList(place);
        open.Pop();
        return collection;
    }

    private DeckNode ReadList(InputPlace place)
    {
        var list = new ListBuilder(errors);
        while (Next() is not SequenceEnd and var item)
        {
            list.Add(ReadNode(item), item);
        }

        return list.Build(place);
    }

    private MapNode ReadMap(MappingStart start, InputPlace place)
    {
        var map = new MapBuilder(start.Style == MappingStyle.Flow, errors);
        while (Next() is not MappingEnd and var key)
        {
            map.Add(ReadNode(key), ReadNode(Next()));
        }

        return map.Build(place);
    }

    private sealed record Anchored(DeckNode Node, int Values, int Depth);
}
