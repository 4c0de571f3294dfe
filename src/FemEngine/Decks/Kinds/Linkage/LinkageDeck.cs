using FemEngine.Runs;

namespace FemEngine.Decks.Kinds.Linkage;

internal static class LinkageDeck
{
    public static string[] Keys => [];

    public static IProblem Read(DeckSection deck) =>
        throw new NotSupportedException("the kind 'linkage' is not supported in this version");
}
