namespace FemEngine.Formats.Text;

/// <summary>Words for error messages: what the user typed, and what they probably meant.</summary>
internal static class Spelling
{
    private const int LongestQuote = 60;

    // A model may have a million names, and each of its errors would go through them all.
    private const int MostListed = 40, MostCompared = 5000;

    /// <summary>The user's text in quotes and on one line, cut short if it is long.</summary>
    public static string Quote(string text)
    {
        string shown = text.Length <= LongestQuote ? text
            : text[..(char.IsHighSurrogate(text[LongestQuote - 1]) ? LongestQuote - 1 : LongestQuote)] + "...";
        return $"'{string.Concat(shown.Select(letter => char.IsControl(letter) ? ' ' : letter))}'";
    }

    /// <summary>"a, b or c", with <paramref name="conjunction"/> before the last word.</summary>
    public static string List(IEnumerable<string> words, string conjunction)
    {
        string[] all = [.. words];
        return all.Length < 2 ? string.Concat(all) : $"{string.Join(", ", all[..^1])} {conjunction} {all[^1]}";
    }

    /// <summary>"did you mean ...?" if a known word is close, and otherwise the whole choice.</summary>
    public static string Suggest(string typed, IReadOnlyList<string> known) =>
        Nearest(typed, known) is { } nearest ? $"did you mean '{nearest}'?"
        : $"use {List(known.Count > MostListed ? [.. known.Take(MostListed), "another"] : known, "or")}";

    /// <summary>The known word that <paramref name="typed"/> is most likely a slip for, if any is close.</summary>
    public static string? Nearest(string typed, IEnumerable<string> known)
    {
        if (typed.Length > LongestQuote)
        {
            return null;
        }

        string? nearest = null;
        int least = int.MaxValue;
        string slip = typed.ToUpperInvariant();
        foreach (string candidate in known.Take(MostCompared))
        {
            string word = candidate.ToUpperInvariant();
            bool isPart = Math.Min(slip.Length, word.Length) >= 3
                && (word.Contains(slip, StringComparison.Ordinal) || slip.Contains(word, StringComparison.Ordinal));
            int gap = Math.Abs(slip.Length - word.Length), longer = Math.Max(slip.Length, word.Length);
            int edits = isPart || 3 * gap > longer || gap >= least ? gap : Edits(slip, word);
            if (edits < least && (isPart || 3 * edits <= longer))
            {
                (nearest, least) = (candidate, edits);
            }
        }

        return nearest;
    }

    /// <summary>The fewest insertions, deletions, replacements and swaps that turn one word into the other.</summary>
    private static int Edits(string from, string to)
    {
        var edits = new int[from.Length + 1, to.Length + 1];
        for (int i = 0; i <= from.Length; i++)
        {
            for (int j = 0; j <= to.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    edits[i, j] = i + j;
                    continue;
                }

                int replaced = edits[i - 1, j - 1] + (from[i - 1] == to[j - 1] ? 0 : 1);
                edits[i, j] = Math.Min(replaced, 1 + Math.Min(edits[i - 1, j], edits[i, j - 1]));
                if (i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1])
                {
                    edits[i, j] = Math.Min(edits[i, j], 1 + edits[i - 2, j - 2]);
                }
            }
        }

        return edits[from.Length, to.Length];
    }
}
