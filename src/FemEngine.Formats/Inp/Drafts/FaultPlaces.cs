using FemEngine.Analysis.Model;

namespace FemEngine.Formats.Inp.Drafts;

/// <summary>Finds the line behind a fault of the model, without keeping the deck's text alive.</summary>
internal sealed class FaultPlaces(DeckDraft deck)
{
    private readonly Dictionary<string, InputPlace> byName = deck.Places;
    private readonly ElementTable elements = deck.ElementTable;
    private readonly IReadOnlyList<int[]> blockElements = deck.Layout.BlockElements;

    public InputPlace? Find(ModelException fault) => fault.Cells is [var cell, ..]
        ? elements.Place(blockElements[cell.Block][cell.Cell])
        : byName.GetValueOrDefault(fault.Subject ?? "");
}
