using FemEngine.Formats.Inp.Drafts;
using FemEngine.Formats.Inp.Syntax;

namespace FemEngine.Formats.Inp.Keywords;

/// <summary>*CONTACT FILE, *CONTACT OUTPUT and *CONTACT PRINT.</summary>
internal static class ContactOutputKeyword
{
    public const string FileFamily = "CONTACT FILE";

    /// <summary>Gaps and stresses are one block of the .frd file, so either asks for both.</summary>
    public static OutputRequest OnFile { get; } = new(OutputTarget.File, ["CDIS"]);

    public static void Read(Card card, DeckDraft deck)
    {
        StepDraft step = deck.History.StepOf(card);
        (OutputMode mode, string family) = card.Key switch
        {
            "CONTACTPRINT" => (OutputMode.History, card.Key),
            "CONTACTFILE" => (OutputMode.Field, FileFamily),
            _ => (step.OutputMode, step.OutputMode == OutputMode.Field ? FileFamily : OutputKeywords.HistoryOutput),
        };
        if (mode == OutputMode.Off)
        {
            return;
        }

        deck.History.Output.Begin(step, family);
        if (OutputKeywords.ReadSchedule(card, deck)
            && OutputVariables.ReadContact(card, deck.Findings, mode == OutputMode.Field) is [_, ..] variables)
        {
            deck.History.Output.Add(family, mode == OutputMode.Field
                ? OnFile
                : new OutputRequest(OutputTarget.ContactPrint, variables) { Pairs = Pairs(card, deck) });
        }
    }

    private static RequestedPair[] Pairs(Card card, DeckDraft deck)
    {
        bool Matches(string? name, Surface surface) =>
            name is null || deck.Surfaces.Get(card.Instance, name, card.Place) == surface;
        (string? slave, string? master) =
            (card.Optional("SLAVE") ?? card.Optional("SECONDARY"), card.Optional("MASTER") ?? card.Optional("MAIN"));
        RequestedPair[] pairs = [.. deck.Contacts.Pairs.Index()
            .Where(pair => Matches(slave, pair.Item.Slave) && Matches(master, pair.Item.Master))
            .Select(pair => new RequestedPair(
                pair.Index, Names.Key(pair.Item.Slave.Name), Names.Key(pair.Item.Master.Name)))];
        if (pairs.Length == 0)
        {
            deck.Findings.Warn(InpWarnings.UnknownOutput, card.Place, $"{card.Title} matches no *CONTACT PAIR");
        }

        return pairs;
    }
}
