using FemEngine.Formats.Text;

namespace FemEngine.Formats.Inp.Syntax;

/// <summary>Keywords, parameters and names are the same whatever their case, blanks and quotes.</summary>
internal static class Names
{
    /// <summary>The form in which names are compared.</summary>
    public static string Key(ReadOnlySpan<char> name)
    {
        Span<char> key = name.Length <= 256 ? stackalloc char[name.Length] : new char[name.Length];
        int length = 0;
        foreach (char letter in name)
        {
            if (letter != '"' && !char.IsWhiteSpace(letter))
            {
                key[length++] = char.ToUpperInvariant(letter);
            }
        }

        return new string(key[..length]);
    }

    /// <summary>The form in which names are shown.</summary>
    public static string Unquoted(ReadOnlySpan<char> name) =>
        name.Trim().ToString().Replace("\"", "", StringComparison.Ordinal);

    /// <summary>The message for a name that nothing defines.</summary>
    public static string Undefined(string what, string name, IEnumerable<string> known, string keyword) =>
        $"there is no {what} {Spelling.Quote(name)}; " + (Spelling.Nearest(name, known) is { } nearest
            ? $"did you mean '{nearest}'?"
            : $"define it with {keyword}");
}
