using FemEngine.Runs;

namespace FemEngine.Decks.Kinds.Drive;

internal static class DriveDeck
{
    public static string[] Keys => [];

    public static IProblem Read(DeckSection deck) =>
        throw new NotSupportedException("the kind 'drive' is not supported in this version");
}
