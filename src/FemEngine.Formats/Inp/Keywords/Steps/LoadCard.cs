using FemEngine.Formats.Inp.Drafts;
using FemEngine.Formats.Inp.Syntax;
using FemEngine.Formats.Text;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Formats.Inp.Keywords;

/// <summary>What the cards of loads and supports have in common.</summary>
internal sealed class LoadCard
{
    private readonly Card card;
    private readonly DeckDraft deck;

    /// <param name="family">
    /// The keyword that CalculiX counts it as. Abaqus keeps the loads on elements apart from those on surfaces.
    /// </param>
    public LoadCard(Card card, DeckDraft deck, string family)
    {
        (this.card, this.deck) = (card, deck);
        Family = deck.IsAbaqus ? card.Key : family;
        StepDraft? step = family == "BOUNDARY" ? deck.History.OpenStep : deck.History.StepOf(card);
        bool isFirst = step?.Begins(Family) ?? false;
        bool saysNew = card.Choice("OP", "MOD", "NEW") == "NEW";
        IsNew = saysNew && isFirst;
        if (step is not null && saysNew && step.Begins(Family + ", OP=NEW") && !isFirst)
        {
            deck.Findings.Warn(InpWarnings.Ignored, card.Place, $"OP=NEW counts only on a step's first {card.Title}");
        }

        if (card.Lines().Any())
        {
            step?.LoadCards.TryAdd(card.Key, card.Place);
        }

        Timing = TimingOf("AMPLITUDE", "TIME DELAY");
    }

    public string Family { get; }

    /// <summary>Whether it removes what earlier steps applied.</summary>
    public bool IsNew { get; }

    public Timing? Timing { get; }

    public Timing? TimingOf(string amplitude, string delay) => deck.Amplitudes.NamedBy(card, amplitude) is { } named
        ? new Timing(named, card.Number(delay) ?? 0)
        : card.Has(delay) ? throw card.Error($"{delay} shifts an amplitude; add {amplitude}=") : null;

    /// <summary>The faces that a line names: a surface, or elements with a label such as P3.</summary>
    /// <param name="letter">What this keyword's labels start with.</param>
    /// <param name="others">Its other labels, for a message.</param>
    public IEnumerable<LoadedFace> Faces(DataLine line, char letter, string others = "")
    {
        string label = line.Label(1);
        string face = label.StartsWith(letter) ? label[1..] : "?";
        bool isSet =
            deck.Elements.Sets.Find(card.Instance, line.Name(0)) is not null || deck.Elements.IsNumber(line[0]);
        Surface? surface = deck.Surfaces.Find(card.Instance, line.Name(0));
        IEnumerable<Facet> facets = face switch
        {
            "" or "0" when surface is not null || !isSet =>
                deck.Surfaces.Get(card.Instance, line.Name(0), line.Place).Faces(line.Place),
            [>= '1' and <= '9'] when surface is not null && !isSet => surface.Faces(line.Place),
            [>= '1' and <= '9'] => deck.Layout.Faces(deck.ElementsAt(card, line), face[0] - '0', line),
            "" => throw line.Error($"'{line.Name(0)}' is made of elements, so {letter} needs a face number; "
                + $"use {letter}1 to {letter}6, or put the elements in a *SURFACE and name that"),
            _ => throw line.Error($"the label {Spelling.Quote(label)} of {card.Title} is not supported here; "
                + $"use {letter}1 to {letter}6 on elements, {others}or {letter} on a *SURFACE"),
        };
        return facets.Select(facet => new LoadedFace(Family, facet));
    }

    /// <summary>The cells that a line names; all of them if it names none.</summary>
    public CellId[] Cells(DataLine line)
    {
        int[] elements =
            line.IsBlank(0) ? [.. Enumerable.Range(0, deck.ElementTable.Count)] : deck.ElementsAt(card, line);
        return elements.Length > 0 && elements.All(deck.Layout.IsDropped) && !deck.Findings.HasErrors
            ? throw line.Error($"'{line.Name(0)}' only marks a boundary, with no volume to load; name the body's set")
            : deck.Layout.CellsOf(elements);
    }
}
