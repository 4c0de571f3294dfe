using FemEngine.Decks.Syntax;
using FemEngine.Decks.Units;
using FemEngine.Formats;
using FemEngine.Formats.Text;
using FemEngine.Runs;
using FemEngine.Runs.Cycloid;
using FemEngine.Runs.Fatigue;
using FemEngine.Runs.Inp;
using FemEngine.Runs.Solid;

namespace FemEngine.Decks.Kinds.Fatigue;

/// <summary>Reads a fatigue deck's source: a deck written in place, a deck's file, or a folder of results.</summary>
internal sealed class SourceReader
{
    private readonly DeckSection deck;
    private readonly DeckValue source;

    private SourceReader(DeckSection deck) =>
        (this.deck, source) = (deck, deck.Required("source", "name the deck or the results that give the stresses"));

    /// <summary>None after an error.</summary>
    public static IStressSource? Read(DeckSection deck)
    {
        var reader = new SourceReader(deck);
        try
        {
            return reader.Read();
        }
        catch (InputException failure)
        {
            reader.source.Errors.AddRange(failure.Errors);
            return null;
        }
    }

    private IStressSource? Read()
    {
        if (source.Node is MapNode inline)
        {
            return IsFatigue(inline) ? null : Of(Deck.Read(inline, source.Errors));
        }

        if (source.Name() is null || source.AnyPath() is not { } place)
        {
            return null;
        }

        string? path = Directory.Exists(place) ? Path.Combine(place, ResultFolder.SummaryName) : source.FilePath();
        if (Path.GetFileName(path) == ResultFolder.SummaryName)
        {
            return Stored(path!);
        }

        return path is null || IsFatigue(Peek(path)) ? null : Of(Deck.Load(path, []));
    }

    private static MapNode? Peek(string path) => InpProblem.IsDeck(path)
        ? null
        : DeckParser.Parse(TextFile.Read(path, Deck.MaxMegabytes), new InputPlace(path, 1), []) as MapNode;

    private StoredSource? Stored(string path)
    {
        if (Confinement.OfProcess.IsOn)
        {
            source.Report("a job cannot use stored results, as HDF5 can link to any file; name their deck instead");
            return null;
        }

        var summary = StoredSummary.Read(path);
        return new StoredSource(summary, Scale(summary.HasUnits));
    }

    // Asked before the source is read, since a deck that names itself would be read for ever.
    private bool IsFatigue(MapNode? root)
    {
        bool isFatigue = root?.Find("kind") is { } kind && source.Child(kind).IsWord(FatigueDeck.Kind);
        if (isFatigue)
        {
            source.Report("this is itself a fatigue deck; name the deck that gives the stresses");
        }

        return isFatigue;
    }

    private IStressSource? Of(Deck? read)
    {
        double scale = read is null ? 1 : Scale(hasUnits: read.Problem is not InpProblem);
        IStressSource? found = read?.Problem switch
        {
            SolidProblem solid => new SolidSource(solid),
            CycloidProblem stage => new CycloidSource(stage),
            InpProblem inp => new InpSource(inp, scale),
            _ => null,
        };
        if (read is not null && found is null)
        {
            source.Report(read.Problem is SweptProblem
                ? "a 3d cycloid stage does not resolve its contact stresses; use 'model: plane_strain'"
                : $"a {read.Kind} deck gives no field of stress; name a solid, cycloid or .inp deck");
        }

        return found;
    }

    private double Scale(bool hasUnits)
    {
        deck.RefuseIf(hasUnits, "only an .inp source needs this, as the others have units; remove it", "stress_unit");
        return hasUnits ? 1 : deck
            .Required("stress_unit", "an .inp deck has no units, so add that of its modulus, as in 'stress_unit: MPa'")
            .Unit(Dimensions.Stress)?.Convert(1) ?? double.NaN;
    }
}
