using FemEngine.Formats.Text;

namespace FemEngine.Decks.Kinds.Solid;

/// <summary>Reads the names that a deck gives to its parts, shapes and edges.</summary>
internal static class Labels
{
    public static string? Label(this DeckValue value)
    {
        string? name = value.Name();
        if (name is not null && (!char.IsLetter(name[0]) || name.Contains('.') || name is "start" or "end"))
        {
            value.Report($"{Spelling.Quote(name)} cannot be a name; start with a letter, use no dot, and leave "
                + "'start' and 'end' to the faces of a sweep");
        }

        return name;
    }
}
