using FemEngine.Formats.Inp.Drafts;
using FemEngine.Formats.Inp.Syntax;

namespace FemEngine.Formats.Inp.Keywords;

/// <summary>
/// The requests for results. They cannot change an answer, so what is unknown in one is only a warning.
/// </summary>
internal static class OutputKeywords
{
    public const string HistoryOutput = "HISTORY";

    private const string NodeFile = "NODE FILE", ElementFile = "EL FILE";

    public static void ReadNodePrint(Card card, DeckDraft deck) =>
        Add(card, deck, card.Key, OutputTarget.NodePrint, ofNodes: true);

    public static void ReadElementPrint(Card card, DeckDraft deck) =>
        Add(card, deck, card.Key, OutputTarget.ElementPrint, ofNodes: false);

    public static void ReadNodeFile(Card card, DeckDraft deck) => AddFile(card, deck, ofNodes: true);

    public static void ReadElementFile(Card card, DeckDraft deck) => AddFile(card, deck, ofNodes: false);

    /// <summary>
    /// *OUTPUT, which says whether the cards after it are fields, for the .frd, or histories, for the .dat.
    /// </summary>
    public static void ReadOutput(Card card, DeckDraft deck)
    {
        OutputDraft output = deck.History.Output;
        bool isOn = card.Has("HISTORY") ? card.Number("FREQUENCY") != 0 : ReadSchedule(card, deck);
        if (deck.History.OpenStep is not { } step || !(card.Has("FIELD") || card.Has("HISTORY")))
        {
            return;
        }

        step.OutputMode = !isOn ? OutputMode.Off : card.Has("FIELD") ? OutputMode.Field : OutputMode.History;
        string[] families =
            card.Has("FIELD") ? [NodeFile, ElementFile, ContactOutputKeyword.FileFamily] : [HistoryOutput];
        Array.ForEach(families, family => output.Begin(step, family));
        if (step.OutputMode == OutputMode.Field && card.Has("VARIABLE"))
        {
            output.Add(NodeFile,
                new OutputRequest(OutputTarget.File, OutputVariables.Usual(ofNodes: true)) { IsGlobal = true });
            output.Add(ElementFile,
                new OutputRequest(OutputTarget.File, OutputVariables.Usual(ofNodes: false)) { IsGlobal = true });
            if (deck.Contacts.Pairs.Count > 0)
            {
                output.Add(ContactOutputKeyword.FileFamily, ContactOutputKeyword.OnFile);
            }
        }
    }

    private static void AddFile(Card card, DeckDraft deck, bool ofNodes)
    {
        OutputMode mode = card.Key.EndsWith("FILE", StringComparison.Ordinal)
            ? OutputMode.Field
            : deck.History.StepOf(card).OutputMode;
        if (mode == OutputMode.Field)
        {
            Add(card, deck, ofNodes ? NodeFile : ElementFile, OutputTarget.File, ofNodes);
        }
        else if (mode == OutputMode.History)
        {
            Add(card, deck, HistoryOutput, ofNodes ? OutputTarget.NodePrint : OutputTarget.ElementPrint, ofNodes);
        }
    }

    private static void Add(Card card, DeckDraft deck, string family, OutputTarget target, bool ofNodes)
    {
        deck.History.Output.Begin(deck.History.StepOf(card), family);
        if (!ReadSchedule(card, deck)
            || OutputVariables.Read(card, deck.Findings, target, ofNodes) is not [_, ..] variables)
        {
            return;
        }

        bool ofCells = target == OutputTarget.ElementPrint;
        Numbering numbering = ofCells ? deck.Elements : deck.Nodes;
        string? name = card.Optional(ofCells ? "ELSET" : "NSET");
        IndexSet? set = name is null ? null : numbering.Sets.Find(null, name);
        if (name is not null && set is null)
        {
            throw card.Error(numbering.Sets.Undefined(name));
        }

        deck.History.Output.Add(family, new OutputRequest(target, variables)
        {
            SetName = set is null ? null : Names.Key(set.Name),
            Nodes = target == OutputTarget.File ? set?.Members.OrderBy(node => numbering.Numbers[node]).ToArray()
                : ofCells ? null : set?.Members,
            Cells = !ofCells ? null : set is null ? deck.Layout.AllCells : deck.Layout.CellsOf(set.Members),
            Totals = card.Has("TOTALS")
                ? Enum.Parse<OutputTotals>(card.Choice("TOTALS", "YES", "NO", "ONLY"), true)
                : OutputTotals.No,
            IsGlobal = card.IsYes("GLOBAL", fallback: target == OutputTarget.File),
        });
    }

    /// <returns>Whether the card writes anything: FREQUENCY=0 turns it off.</returns>
    public static bool ReadSchedule(Card card, DeckDraft deck)
    {
        OutputDraft output = deck.History.Output;
        double? frequency = card.Number("FREQUENCY");
        if (frequency >= 1)
        {
            (output.Frequency, output.TimePoints) = ((int)Math.Min(frequency.Value, int.MaxValue), null);
        }

        output.TimePoints = deck.TimePoints.NamedBy(card, "TIME POINTS") ?? output.TimePoints;
        return frequency != 0;
    }
}
