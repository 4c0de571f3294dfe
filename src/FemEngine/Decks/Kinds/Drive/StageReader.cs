using FemEngine.Decks.Syntax;
using FemEngine.Formats;
using FemEngine.Formats.Text;
using FemEngine.Machines.Cycloid;
using FemEngine.Runs.Cycloid;

namespace FemEngine.Decks.Kinds.Drive;

/// <summary>Reads the cycloid deck of a link: written in place, or in a file.</summary>
internal static class StageReader
{
    /// <summary>None after an error.</summary>
    public static CycloidStage? Read(DeckValue value)
    {
        try
        {
            return (value.Node as MapNode ?? Parse(value)) is { } root ? Read(value, root) : null;
        }
        catch (InputException failure)
        {
            value.Errors.AddRange(failure.Errors);
            return null;
        }
    }

    private static MapNode? Parse(DeckValue value)
    {
        if (value.FilePath() is not { } path)
        {
            return null;
        }

        var start = new InputPlace(path, 1);
        return DeckParser.Parse(TextFile.Read(path, Deck.MaxMegabytes), start, value.Errors) as MapNode
            ?? new MapNode(start, []);
    }

    private static CycloidStage? Read(DeckValue value, MapNode root)
    {
        // Asked before the deck is read, since one that names itself would be read for ever.
        if (root.Find("kind")?.Value is not ScalarNode kind || DeckKind.Find(kind.Text)?.Name != "cycloid")
        {
            value.Report("this is not a deck of 'kind: cycloid'; 'fem new cycloid' prints one");
            return null;
        }

        // A list of its own lets the stage check its design even when the drive has errors.
        var errors = new List<InputError>();
        Deck? deck = Deck.Read(root, errors);
        value.Errors.AddRange(errors);
        value.ReportIf(deck?.Problem is SweptProblem, "a link cannot use a 3d stage; use 'model: plane_strain'");
        return errors.Count == 0 ? (deck?.Problem as CycloidProblem)?.Stage : null;
    }
}
