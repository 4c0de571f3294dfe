using FemEngine.Formats;
using FemEngine.Formats.Text;
using YamlDotNet.Core.Events;

namespace FemEngine.Decks.Syntax;

/// <summary>Gathers one list's items, and catches a decimal comma, which YAML takes for the end of an item.</summary>
internal sealed class ListBuilder(List<InputError> errors)
{
    private readonly List<DeckNode> items = [];
    private ParsingEvent? previous;
    private ScalarNode? firstSplit;
    private bool hasSpacedComma;

    public static string Advice(string joined) =>
        $"a decimal comma inside [ ] splits {Spelling.Quote(joined)} in two; write a point, as in "
        + $"{Spelling.Quote(joined.Replace(',', '.'))}, or a space after the comma";

    /// <param name="start">Where the item starts; for a single value, also where it ends.</param>
    public void Add(DeckNode item, ParsingEvent start)
    {
        if (previous is Scalar && previous.End.Line == start.Start.Line)
        {
            bool isTight = start.Start.Index == previous.End.Index + 1;
            hasSpacedComma |= !isTight;
            if (isTight && items[^1] is ScalarNode { IsQuoted: false } whole && IsWholeNumber(whole.Text)
                && item is ScalarNode { IsQuoted: false, Text: [>= '0' and <= '9', ..] and var rest })
            {
                ScalarNode split = whole with { Joined = $"{whole.Text},{rest}" };
                firstSplit ??= split;
                items[^1] = NumberReader.ReadStart(rest).Length < rest.Length ? split : whole;
            }
        }

        items.Add(item);
        previous = start;
    }

    // With no other comma to compare, as in [1000,300 MPa], only the reader knows whether two items are meant.
    public DeckNode Build(InputPlace place)
    {
        if (firstSplit is null || !hasSpacedComma)
        {
            return new ListNode(place, items);
        }

        errors.Note(firstSplit.Place, Advice(firstSplit.Joined!));
        return new FaultyNode(place);
    }

    private static bool IsWholeNumber(string text) =>
        NumberReader.ReadStart(text).Length == text.Length && text != "" && !text.AsSpan().ContainsAny(".eE");
}
