using FemEngine.Analysis.Materials;
using FemEngine.Formats.Inp.Drafts;
using FemEngine.Formats.Inp.Syntax;

namespace FemEngine.Formats.Inp.Keywords;

/// <summary>*DENSITY, *SPECIFIC HEAT, *CONDUCTIVITY and *EXPANSION.</summary>
internal static class PropertyKeywords
{
    public static void ReadDensity(Card card, DeckDraft deck) =>
        Change(card, deck, material => material with { Density = NotNegative(card, deck, 1) });

    public static void ReadSpecificHeat(Card card, DeckDraft deck) =>
        Change(card, deck, material => material with { SpecificHeat = NotNegative(card, deck, 1) });

    public static void ReadConductivity(Card card, DeckDraft deck) =>
        Change(card, deck, material => material with { Conductivity = NotNegative(card, deck, TensorWidth(card)) });

    public static void ReadExpansion(Card card, DeckDraft deck) => Change(card, deck, material => material with
    {
        Expansion = PropertyTable.Read(card, TensorWidth(card), deck.Findings),
        ExpansionOrigin = card.Number("ZERO") ?? 0,
    });

    private static void Change(Card card, DeckDraft deck, Func<Material, Material> change)
    {
        MaterialDraft draft = deck.MaterialOf(card);
        draft.Material = change(draft.Material);
        if (deck.IsAbaqus && card.Key == "CONDUCTIVITY" && draft.Material.Conductivity is { Width: 6 } given)
        {
            // Abaqus lists 11, 12, 22, 13, 23, 33.
            double[][] rows =
                Array.ConvertAll(given.Rows, row => new[] { row[0], row[2], row[5], row[1], row[3], row[4] });
            draft.Material = draft.Material with { Conductivity = given with { Rows = rows } };
        }
    }

    private static int TensorWidth(Card card) => card.Choice("TYPE", "ISOTROPIC", "ORTHOTROPIC", "ANISOTROPIC") switch
    {
        "ISOTROPIC" => 1,
        "ORTHOTROPIC" => 3,
        _ => 6,
    };

    private static Table NotNegative(Card card, DeckDraft deck, int width)
    {
        Table table = PropertyTable.Read(card, width, deck.Findings);
        return width < 6 && table.Rows.Any(row => row.Min() < 0)
            ? throw card.Error($"{card.Title} cannot be negative; check its values")
            : table;
    }
}
