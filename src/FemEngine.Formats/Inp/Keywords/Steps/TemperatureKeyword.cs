using FemEngine.Formats.Inp.Drafts;
using FemEngine.Formats.Inp.Syntax;

namespace FemEngine.Formats.Inp.Keywords;

/// <summary>*TEMPERATURE. OP=NEW goes back to the initial temperatures.</summary>
internal static class TemperatureKeyword
{
    public static void Read(Card card, DeckDraft deck)
    {
        var load = new LoadCard(card, deck, card.Key);
        if (deck.History.StepOf(card).Procedure is not (null or Procedure.Static or Procedure.Buckle)
            && card.Lines().Any())
        {
            deck.Findings.Warn(InpWarnings.Ignored, card.Place, "*TEMPERATURE acts only in *STATIC steps");
        }

        if (load.IsNew)
        {
            deck.History.Temperatures.Remove(_ => true);
            deck.History.HasSolvedTemperatures = false;
        }

        deck.Findings.EachLine(card, line =>
        {
            double temperature = Value(line);
            foreach (int node in deck.NodesAt(card, line))
            {
                deck.History.Temperatures.Set(node, temperature, load.Timing);
            }
        });
    }

    /// <summary>The gradients that may follow it belong to beams and shells.</summary>
    public static double Value(DataLine line) => line.NumberOr(2, 0) == 0 && line.NumberOr(3, 0) == 0
        ? line.NumberOr(1, 0)
        : throw line.Error("a temperature gradient is not supported; give one temperature, with a decimal point");
}
