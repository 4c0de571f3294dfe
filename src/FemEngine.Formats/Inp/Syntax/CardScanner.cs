using FemEngine.Formats.Text;

namespace FemEngine.Formats.Inp.Syntax;

/// <summary>Cuts a deck and the files that it includes into cards, without copying their data.</summary>
/// <param name="isParameter">Whether a keyword has a parameter, both given by their keys.</param>
internal sealed class CardScanner(
    string jobPath, Findings findings, DeckSize size, Func<string, string, bool> isParameter)
{
    private readonly List<Card> cards = [];
    private readonly Stack<string> openFiles = [];
    private readonly Allowance includes = new(findings, InpLimits.Includes, "includes; join some of the files");

    // By full path, so that a file takes its memory once however often it is included.
    private readonly Dictionary<string, string> texts = [];
    private int unreadFiles;

    /// <summary>Whether every included file could be read.</summary>
    public bool IsComplete => unreadFiles == 0;

    public List<Card> Scan()
    {
        ScanFile(jobPath, TextFile.Read(jobPath, InpLimits.Megabytes), new InputPlace(jobPath, 1));
        return cards;
    }

    /// <param name="from">The line that asks for the file.</param>
    /// <param name="counted">How many of its bytes were counted before it was read.</param>
    private void ScanFile(string path, string text, InputPlace from, long counted = 0)
    {
        size.Bytes.Spend(Math.Max(text.Length - counted, 0), from);
        size.Lines.Spend(text.AsSpan().Count('\n'), from);
        openFiles.Push(Path.GetFullPath(path));
        var data = new TextRun(path, 1, text.AsMemory());
        ReadOnlyMemory<char> rest = data.Text;
        for (int number = 1; !rest.IsEmpty; number++)
        {
            int left = rest.Length;
            ReadOnlySpan<char> line = TextRun.TakeLine(ref rest).Span;
            if (line is ['*', not '*', ..])
            {
                AddData(data with { Text = data.Text[..^left] });
                var place = new InputPlace(path, number);
                size.Cards.Spend(1, place);
                var whole = new DataLine(Continued(line, place, ref rest, ref number).AsMemory(), path, place.Line);
                findings.Try(place, () => AddCard(whole));
                data = new TextRun(path, number + 1, rest);
            }
            else if (line.Length > InpLimits.DataLineLength)
            {
                throw TooLong(new InputPlace(path, number), InpLimits.DataLineLength, "break it into several");
            }
        }

        AddData(data);
        openFiles.Pop();
    }

    /// <summary>A keyword line with those that continue it, which are taken off the rest and counted.</summary>
    private string Continued(ReadOnlySpan<char> line, InputPlace place, ref ReadOnlyMemory<char> rest, ref int number)
    {
        string whole = Joined("", line, place);
        ReadOnlyMemory<char> ahead = rest;
        for (int reached = number + 1; whole.EndsWith(',') && !ahead.IsEmpty; reached++)
        {
            ReadOnlySpan<char> next = TextRun.TakeLine(ref ahead).Span;
            if (next is [] or ['*', '*', ..])
            {
                continue;
            }

            if (!Continues(whole, next))
            {
                break;
            }

            (whole, rest, number) = (Joined(whole, next, place), ahead, reached);
        }

        return whole;
    }

    private string Joined(string start, ReadOnlySpan<char> more, InputPlace place) =>
        start.Length + more.Length <= InpLimits.KeywordLineLength
            ? string.Concat(start, more)
            : throw TooLong(place, InpLimits.KeywordLineLength, "put a keyword's data on the lines under it");

    private InputException TooLong(InputPlace place, int limit, string advice) => findings.Stop(
        place, FormattableString.Invariant($"this line is longer than the limit of {limit:N0} characters; {advice}"));

    // A comma at the end of a keyword line is as often a stray one, with data on the next line.
    private bool Continues(string keywordLine, ReadOnlySpan<char> next)
    {
        string keyword = Names.Key(keywordLine.AsSpan(1..keywordLine.IndexOf(',')));
        ReadOnlySpan<char> first = next.IndexOf(',') is >= 0 and var comma ? next[..comma] : next;
        return keyword != "HEADING" && !next.StartsWith('*')
            && (first.Contains('=') || isParameter(keyword, Names.Key(first)));
    }

    private void AddData(TextRun run)
    {
        if (run.Text.IsEmpty)
        {
            return;
        }

        if (cards.Count == 0)
        {
            cards.Add(new Card("*", new InputPlace(run.File, run.FirstLine), []));
        }

        cards[^1].Data.Add(run);
    }

    private static string Flat(DataLine line) => string.Join(", ", Enumerable.Range(0, line.Count)
        .Select(field => line[field].ToString()).Where(field => Names.Key(field.Split('=')[0]) is not ("" or "INPUT")));

    private void AddCard(DataLine line)
    {
        var card = new Card(line[0].ToString().ToUpperInvariant(), line.Place, []) { KeywordLine = Flat(line) };
        if (card.Key != "INCLUDE")
        {
            cards.Add(card);
        }

        for (int field = 1; field < line.Count; field++)
        {
            string[] parts = line.Name(field).Split('=', 2, StringSplitOptions.TrimEntries);
            if (parts is not [""])
            {
                card.Parameters[Names.Key(parts[0])] = parts.ElementAtOrDefault(1) ?? "";
            }
        }

        if (card.Key == "INCLUDE" || (card.Has("INPUT") && isParameter(card.Key, "INPUT")))
        {
            unreadFiles++;
            Include(card);
            unreadFiles--;
        }
    }

    private void Include(Card card)
    {
        includes.Spend(1, card.Place);
        var file = new FileInfo(IncludePath.Of(card, jobPath));
        if (openFiles.Contains(file.FullName))
        {
            throw card.Error(
                $"'{card.Required("INPUT")}' is already being read, so the includes are circular; remove this one");
        }

        if (openFiles.Count > InpLimits.IncludeDepth)
        {
            throw findings.Stop(card.Place,
                $"includes are nested past the limit of {InpLimits.IncludeDepth} deep; include this file from the job");
        }

        size.Bytes.Spend(file.Length, card.Place);
        if (!texts.TryGetValue(file.FullName, out string? text))
        {
            texts[file.FullName] = text = TextFile.Read(file.ToString(), InpLimits.Megabytes);
        }

        ScanFile(file.ToString(), text, card.Place, counted: file.Length);
    }
}
