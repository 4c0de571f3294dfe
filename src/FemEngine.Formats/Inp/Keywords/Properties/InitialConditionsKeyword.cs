using FemEngine.Formats.Inp.Drafts;
using FemEngine.Formats.Inp.Syntax;

namespace FemEngine.Formats.Inp.Keywords;

internal static class InitialConditionsKeyword
{
    public static void Read(Card card, DeckDraft deck)
    {
        card.Required("TYPE");
        if (card.Choice("TYPE", "TEMPERATURE", "STRESS") == "STRESS")
        {
            InitialStressKeyword.Read(card, deck);
            return;
        }

        deck.Findings.EachLine(card, line =>
        {
            double temperature = TemperatureKeyword.Value(line);
            foreach (int node in deck.NodesAt(card, line))
            {
                deck.InitialTemperatures[node] = temperature;
            }
        });
    }
}
