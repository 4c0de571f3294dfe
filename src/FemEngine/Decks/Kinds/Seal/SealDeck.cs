using FemEngine.Runs;

namespace FemEngine.Decks.Kinds.Seal;

internal static class SealDeck
{
    public static string[] Keys => [];

    public static IProblem Read(DeckSection deck) =>
        throw new NotSupportedException("the kind 'seal' is not supported in this version");
}
