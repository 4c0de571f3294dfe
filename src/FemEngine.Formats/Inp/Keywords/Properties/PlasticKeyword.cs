using FemEngine.Analysis.Materials;
using FemEngine.Formats.Inp.Drafts;
using FemEngine.Formats.Inp.Syntax;

namespace FemEngine.Formats.Inp.Keywords;

/// <summary>*PLASTIC and *CYCLIC HARDENING, whose lines hold a stress, a plastic strain and a temperature.</summary>
internal static class PlasticKeyword
{
    public static void Read(Card card, DeckDraft deck)
    {
        MaterialDraft draft = deck.MaterialOf(card);
        string hardening = card.Choice("HARDENING", "ISOTROPIC", "KINEMATIC", "COMBINED");
        if (hardening == "COMBINED" && deck.IsAbaqus)
        {
            throw card.Error("Abaqus's HARDENING=COMBINED is not supported; use ISOTROPIC or KINEMATIC");
        }

        HardeningCurves curves = Curves(card);
        HardeningCurves first = curves with { Curves = Array.ConvertAll(curves.Curves, c => Table.Constant(c.At(0))) };
        draft.TakesCyclicHardening = hardening == "COMBINED";
        draft.Material =
            draft.Material with { Plasticity = hardening == "ISOTROPIC" ? new(curves) : new(first, curves) };
    }

    public static void ReadCyclic(Card card, DeckDraft deck)
    {
        MaterialDraft draft = deck.MaterialOf(card);
        draft.Material = draft is { TakesCyclicHardening: true, Material.Plasticity: { } plasticity }
            ? draft.Material with { Plasticity = plasticity with { Size = Curves(card) } }
            : throw card.Error("*CYCLIC HARDENING must follow *PLASTIC, HARDENING=COMBINED");
    }

    private static HardeningCurves Curves(Card card)
    {
        var points = new List<(double Stress, double Strain, double Temperature)>();
        foreach (DataLine line in card.Lines())
        {
            line.AllowFields(3);
            (double stress, double strain, double temperature) =
                (line.Number(0, "a yield stress"), line.NumberOr(1, 0), line.NumberOr(2, 0));
            bool starts = points.Count == 0 || temperature > points[^1].Temperature;
            bool goesOn = !starts && temperature == points[^1].Temperature && strain > points[^1].Strain;
            points.Add(stress > 0 && (starts ? strain == 0 : goesOn) ? (stress, strain, temperature) : throw line.Error(
                "each line is a positive stress, then a plastic strain that rises from 0; temperatures must rise too"));
        }

        var curves = points.GroupBy(point => point.Temperature).ToList();
        return curves.Count == 0 ? throw card.Error($"{card.Title} has no yield stress; give at least one") : new(
            [.. curves.Select(curve => curve.Key)],
            [.. curves.Select(
                curve => new Table([.. curve.Select(p => p.Strain)], [.. curve.Select(p => new[] { p.Stress })]))]);
    }
}
