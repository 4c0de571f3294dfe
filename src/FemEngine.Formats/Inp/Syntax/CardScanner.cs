using FemEngine.Formats.Text;

namespace FemEngine.Formats.Inp.Syntax;

/// <summary>Cuts a deck and the files that it includes into cards, without copying their data.</summary>
/// <param name="isParameter">Whether a keyword has a parameter, both given by their keys.</param>
internal sealed class CardScanner(string jobPath, Findings findings, Func<string, string, bool> isParameter)
{
    private const int MaxMegabytes = 1000;
    private const int DeepestInclude = 50;

    private readonly List<Card> cards = [];
    private readonly Stack<string> openFiles = [];

    /// <summary>Whether every included file could be read.</summary>
    public bool IsComplete { get; private set; } = true;

    public List<Card> Scan()
    {
        ScanFile(jobPath);
        return cards;
    }

    private static ReadOnlySpan<char> NextLine(string text, ref int position)
    {
        int start = position;
        int end = text.IndexOf('\n', start);
        position = end < 0 ? text.Length : end + 1;
        return text.AsSpan(start..position).Trim();
    }

    private void ScanFile(string path)
    {
        string text = TextFile.Read(path, MaxMegabytes);
        openFiles.Push(Path.GetFullPath(path));
        (int dataStart, int dataLine) = (0, 1);
        for (int position = 0, number = 1; position < text.Length; number++)
        {
            int start = position;
            ReadOnlySpan<char> line = NextLine(text, ref position);
            if (line.StartsWith('*') && !line.StartsWith("**") && line.Length > 1)
            {
                AddData(new TextRun(path, dataLine, text.AsMemory(dataStart..start)));
                var place = new InputPlace(path, number);
                string whole = line.ToString();
                for (int next = position; whole.EndsWith(',') && next < text.Length; position = next, number++)
                {
                    string more = NextLine(text, ref next).ToString();
                    if (!Continues(whole, more))
                    {
                        break;
                    }

                    whole += more;
                }

                findings.Try(place, () => AddCard(new DataLine(whole.AsMemory(), path, place.Line)));
                (dataStart, dataLine) = (position, number + 1);
            }
        }

        AddData(new TextRun(path, dataLine, text.AsMemory(dataStart)));
        openFiles.Pop();
    }

    // A comma at the end of a keyword line is as often a stray one, with data on the next line.
    private bool Continues(string keywordLine, string next)
    {
        string keyword = Names.Key(keywordLine.AsSpan(1..keywordLine.IndexOf(',')));
        string first = next.Split(',')[0];
        return keyword != "HEADING" && !next.StartsWith('*')
            && (first.Contains('=') || isParameter(keyword, Names.Key(first)));
    }

    private void AddData(TextRun run)
    {
        if (cards.Count == 0)
        {
            cards.Add(new Card("*", new InputPlace(run.File, run.FirstLine), []));
        }

        cards[^1].Data.Add(run);
    }

    private void AddCard(DataLine line)
    {
        var card = new Card(line[0].ToString().ToUpperInvariant(), line.Place, []);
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
            bool wasComplete = IsComplete;
            IsComplete = false;
            string path = Find(card);
            IsComplete = wasComplete;
            Include(path);
        }
    }

    private void Include(string path)
    {
        try
        {
            ScanFile(path);
        }
        catch (InputException)
        {
            IsComplete = false;
            throw;
        }
    }

    /// <summary>Looks beside the including file, then beside the job, then in the working folder.</summary>
    private string Find(Card card)
    {
        string name = card.Required("INPUT");
        string[] allowed = Array.FindAll(
            Array.ConvertAll(
                [Path.GetDirectoryName(card.Place.File), Path.GetDirectoryName(jobPath), ""],
                folder => Path.Combine(folder ?? "", name.Replace('\\', '/'))),
            Confinement.OfProcess.Allows);
        string path = Array.Find(allowed, File.Exists) ?? throw card.Error(allowed is []
            ? Confinement.Refusal(name)
            : $"the included file '{name}' is missing; put it beside this file or the job");
        return openFiles.Contains(Path.GetFullPath(path)) || openFiles.Count > DeepestInclude
            ? throw card.Error($"'{name}' is already being read, so the includes are circular; remove this one")
            : path;
    }
}
