using FemEngine.Decks.Syntax;
using static System.FormattableString;

namespace FemEngine.Decks.Kinds;

/// <summary>Reads the words, pairs, items and lists that many kinds share.</summary>
internal static class DeckForms
{
    public static void ReportIf(this DeckValue value, bool isWrong, string message)
    {
        if (isWrong)
        {
            value.Report(message);
        }
    }

    public static bool IsWord(this DeckValue value, string word) =>
        value.Node is ScalarNode scalar && scalar.Text.Equals(word, StringComparison.OrdinalIgnoreCase);

    /// <summary>The two items of a list; none after an error.</summary>
    /// <param name="meaning">What they are.</param>
    public static (DeckValue First, DeckValue Second)? Pair(
        this DeckValue value, string example, string meaning = "two values")
    {
        if (value.Node is ListNode { Items.Count: 2 } && value.Items() is [var first, var second])
        {
            return (first, second);
        }

        value.Report($"write {meaning}, as in {example}");
        return null;
    }

    /// <summary>
    /// The section of an item that is one of several kinds, with the keys of the other kinds refused.
    /// </summary>
    public static (DeckSection Section, string Key, DeckValue Value)? OfKind(
        this DeckValue item, Dictionary<string, string[]> companions)
    {
        string[] all = [.. companions.Values.SelectMany(keys => keys).Distinct()];
        DeckSection section = item.Section([.. companions.Keys, .. all]);
        if (section.OneOf([.. companions.Keys]) is not var (key, value))
        {
            return null;
        }

        section.Refuse($"this does not go with '{key}'; remove it", [.. all.Except(companions[key])]);
        return (section, key, value);
    }

    /// <summary>The items of a list that may be left out. Those past the limit are refused unread.</summary>
    public static IEnumerable<DeckValue> AtMost(this DeckSection section, int most, string key)
    {
        IReadOnlyList<DeckValue> items = section.OptionalItems(key);
        section.RefuseIf(
            items.Count > most, Invariant($"there may be at most {most}, and there are {items.Count}"), key);
        return items.Take(most);
    }

    /// <summary>Reads items that may each bring a long table, until those together are too long.</summary>
    public static IEnumerable<T> WithTables<T>(
        this IEnumerable<DeckValue> items, int mostRows, Func<DeckValue, T> read, Func<T, int> rowsOf)
    {
        long rows = 0;
        foreach (DeckValue item in items)
        {
            T result = read(item);
            if ((rows += rowsOf(result)) > mostRows)
            {
                item.Report(Invariant($"this brings the tables to {rows} rows, and together they may have {mostRows}; ")
                    + "thin them out");
                yield break;
            }

            yield return result;
        }
    }
}
