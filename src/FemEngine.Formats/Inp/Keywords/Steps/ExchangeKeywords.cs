using FemEngine.Formats.Inp.Drafts;
using FemEngine.Formats.Inp.Syntax;

namespace FemEngine.Formats.Inp.Keywords;

/// <summary>*FILM, *SFILM, *RADIATE and *SRADIATE. A second line on a face replaces the first.</summary>
internal static class ExchangeKeywords
{
    public static void ReadFilm(Card card, DeckDraft deck) =>
        Read(card, deck, deck.History.Films, "FILM", "a film coefficient of 0 or more", double.MaxValue);

    public static void ReadRadiation(Card card, DeckDraft deck)
    {
        Read(card, deck, deck.History.Radiation, "RADIATION", "an emissivity from 0 to 1", 1);
        if (card.Lines().Any() && (deck.StefanBoltzmann is not > 0 || deck.AbsoluteZero is null))
        {
            throw card.Error(
                "radiation needs two constants; add *PHYSICAL CONSTANTS, ABSOLUTE ZERO=, STEFAN BOLTZMANN=");
        }
    }

    private static void Read(Card card, DeckDraft deck, Exchange exchange, string family, string what, double most)
    {
        var load = new LoadCard(card, deck, family);
        Timing? ofCoefficient = load.TimingOf($"{family} AMPLITUDE", $"{family} TIME DELAY");
        if (deck.History.OpenStep is { Ramps: true, Procedure: Procedure.TransientHeat } && load.Timing is null)
        {
            throw card.Error($"{card.Title} under the step's AMPLITUDE=RAMP is not supported; give it an *AMPLITUDE");
        }

        if (load.IsNew)
        {
            exchange.Sinks.Remove(face => face.Family == load.Family);
            exchange.Coefficients.Remove(face => face.Family == load.Family);
        }

        deck.Findings.EachLine(card, line =>
        {
            LoadedFace[] faces = [.. load.Faces(line, family[0])];
            line.AllowFields(4);
            (double sink, double coefficient) = (line.NumberOr(2, 0), line.Number(3, what));
            if (coefficient < 0 || coefficient > most)
            {
                throw line.Error($"the last value is out of range; give the sink temperature, then {what}");
            }

            foreach (LoadedFace face in faces)
            {
                exchange.Sinks.Set(face, sink, load.Timing);
                exchange.Coefficients.Set(face, coefficient, ofCoefficient);
            }
        });
    }
}
