using System.Text;
using FemEngine.Formats.Inp.Syntax;

namespace FemEngine.Formats.Inp;

/// <summary>The text of a deck as it was read, with its included files in place.</summary>
/// <param name="Bytes">All of it, in UTF-8.</param>
/// <param name="Outline">As people read it: each keyword with only the first few of its lines.</param>
internal sealed record FlatDeck(byte[] Bytes, string Outline)
{
    private const int MostOutlineLines = 12;
    private const int MostOutlineCharacters = 1_000_000;

    public static FlatDeck Of(List<Card> cards)
    {
        var bytes = new byte[Pieces(cards).Sum(piece => (long)Encoding.UTF8.GetByteCount(piece.Span) + 1)];
        int length = 0;
        foreach (ReadOnlyMemory<char> piece in Pieces(cards))
        {
            length += Encoding.UTF8.GetBytes(piece.Span, bytes.AsSpan(length));
            bytes[length++] = (byte)'\n';
        }

        var outline = new StringBuilder();
        foreach (Card card in cards.TakeWhile(_ => outline.Length < MostOutlineCharacters))
        {
            AppendStart(outline, card);
        }

        return new FlatDeck(bytes, outline.ToString());
    }

    // Each without its last line break, which an included file may lack.
    private static IEnumerable<ReadOnlyMemory<char>> Pieces(List<Card> cards) => cards
        .SelectMany(card => card.Data.Select(run => run.Text.TrimEnd('\n')).Prepend(card.KeywordLine.AsMemory()))
        .Where(piece => !piece.IsEmpty);

    private static void AppendStart(StringBuilder outline, Card card)
    {
        outline.Append(card.KeywordLine).Append('\n', Math.Sign(card.KeywordLine.Length));
        int count = 0;
        foreach (TextRun run in card.Data)
        {
            for (ReadOnlyMemory<char> rest = run.Text; !rest.IsEmpty;)
            {
                if (count++ == MostOutlineLines)
                {
                    outline.Append("** (further lines are not shown)\n");
                    return;
                }

                outline.Append(TextRun.TakeLine(ref rest)).Append('\n');
            }
        }
    }
}
