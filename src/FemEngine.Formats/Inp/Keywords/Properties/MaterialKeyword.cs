using FemEngine.Analysis.Materials;
using FemEngine.Formats.Inp.Drafts;
using FemEngine.Formats.Inp.Syntax;

namespace FemEngine.Formats.Inp.Keywords;

internal static class MaterialKeyword
{
    public static void Read(Card card, DeckDraft deck)
    {
        // Even a material without a name takes the cards under it, which would otherwise go to the one before.
        deck.OpenMaterial = new MaterialDraft(new Material(card.Optional("NAME") ?? ""));
        deck.Materials.Add(card with { Instance = null }, deck.OpenMaterial);
        deck.Places[deck.OpenMaterial.Material.Name] = card.Place;
    }
}
