using FemEngine.Analysis.Model;
using FemEngine.Formats.Inp.Drafts;
using FemEngine.Formats.Inp.Keywords;
using FemEngine.Formats.Inp.Syntax;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Formats.Inp;

/// <summary>Reads the input decks of Abaqus and CalculiX.</summary>
internal sealed class InpReader
{
    public const string NoMesh = "this deck has no solid or plane elements, and so no mesh; add some under *ELEMENT";

    private readonly InputPlace start;
    private readonly Findings findings = new();
    private readonly DeckDraft deck;
    private readonly List<(Keyword Keyword, Card Card)> cards = [];
    private readonly List<Card> scanned;
    private SetUses? uses;

    private InpReader(string path, bool isMeshOnly)
    {
        start = new InputPlace(path, 1);
        var size = new DeckSize(findings);
        var scanner = new CardScanner(
            path, findings, size, (keyword, key) => KeywordTable.Find(keyword)?.Has(key) ?? false);
        scanned = scanner.Scan();
        if (!scanner.IsComplete)
        {
            findings.ThrowIfAny();
        }

        var assembly = new Assembly(findings, size);
        deck = new DeckDraft(findings, assembly.Instances)
        {
            IsAbaqus = scanned.Any(card => card.Key is "PART" or "ASSEMBLY" or "PREPRINT"),
            IsMeshOnly = isMeshOnly,
        };
        Recognise(assembly.Flatten(scanned));
    }

    /// <exception cref="InputException">With every error that could be found.</exception>
    public static InpJob Read(string path) => new InpReader(path, isMeshOnly: false).ReadJob();

    /// <inheritdoc cref="Read"/>
    public static (InpJob Job, FlatDeck Text) ReadWithText(string path)
    {
        var reader = new InpReader(path, isMeshOnly: false);
        return (reader.ReadJob(), FlatDeck.Of(reader.scanned));
    }

    /// <summary>Reads only the nodes, elements, sets and surfaces. Elements need no section.</summary>
    /// <exception cref="InputException">With every error that could be found.</exception>
    public static Mesh ReadMesh(string path)
    {
        var reader = new InpReader(path, isMeshOnly: true);
        reader.ReadThroughMesh();
        reader.findings.ThrowIfAny();
        return reader.deck.Layout.Finish() is { Blocks.Count: > 0 } mesh
            ? mesh
            : throw new InputException(reader.start, NoMesh);
    }

    private void Recognise(List<Card> flat)
    {
        var steps = new Allowance(findings, InpLimits.Steps, "steps; use fewer, with an *AMPLITUDE");
        bool hasStepEnded = false;
        foreach (Card card in flat)
        {
            hasStepEnded |= card.Key == "ENDSTEP";
            if (card.Key.Length == 0)
            {
                WarnOfLooseText(card);
            }
            else if (KeywordTable.Find(card.Key) is not { } keyword)
            {
                findings.Fail(card.Place, KeywordTable.Unknown(card));
            }
            else if (!deck.IsMeshOnly || keyword.ShapesMesh)
            {
                cards.Add((keyword, keyword.Checked(card, findings)));
                if (card.Key == "STEP")
                {
                    steps.Spend(1, card.Place);
                    deck.StepCount++;
                }

                if (hasStepEnded && keyword.ChangesModel)
                {
                    findings.Fail(
                        card.Place, $"{card.Title} cannot change the model between steps; put it before the first");
                }
            }
        }
    }

    private void WarnOfLooseText(Card card)
    {
        if (card.Lines().FirstOrDefault() is { } line)
        {
            findings.Warn(InpWarnings.Ignored, line.Place, "this text is under no keyword; start a comment with **");
        }
    }

    private IEnumerable<(Keyword, Card)> CardsOf(Stage stage) => cards.Where(card => card.Keyword.Stage == stage);

    private void ReadStages(params Stage[] stages)
    {
        foreach (Stage stage in stages)
        {
            foreach ((_, Card card) in stage > Stage.Properties ? CardsOf(stage) : [])
            {
                (uses ??= new SetUses(deck)).Count(card);
            }

            foreach ((Keyword keyword, Card card) in CardsOf(stage))
            {
                findings.Try(card.Place, () => keyword.Read(card, deck));
            }
        }
    }

    private void ReadThroughMesh()
    {
        ReadStages(Stage.Nodes, Stage.Elements);
        if (deck.ElementTable.Count == 0)
        {
            findings.Fail(start, "this deck has no elements; add *ELEMENT, or an *INSTANCE of the part that has them");
            findings.ThrowIfAny();
        }

        findings.Try(start, () => deck.Nodes.Separate(findings, start));
        findings.Try(start, () => deck.Elements.Separate(findings, start));
        ReadStages(Stage.Sets, Stage.Properties, Stage.Sections);
        DeckChecks.DropMarkers(deck);
        DeckChecks.CheckFlatness(deck);
        ReadStages(Stage.Surfaces);
    }

    private InpJob ReadJob()
    {
        ReadThroughMesh();
        ReadStages(Stage.NodeSystems, Stage.Constraints);
        CouplingKeyword.RefuseUnfinished(deck);
        RigidBodyKeyword.Finish(deck);
        if (!findings.HasErrorAt(cards.Where(card => card.Keyword.GivesSection).Select(card => card.Card.Place)))
        {
            DeckChecks.CheckSections(deck);
        }

        ReadStages(Stage.Steps);
        StepKeyword.RefuseUnfinished(deck);
        ContactPair[] contacts = deck.Contacts.Finish(deck);
        findings.ThrowIfAny();
        DeckChecks.CheckUnits(deck);
        ConstraintDraft constraints = deck.Constraints;
        var model = new FiniteElementModel(deck.Layout.Finish(), deck.Layout.Sections)
        {
            Springs = [.. constraints.Springs.Values],
            Equations = constraints.Equations,
            Ties = constraints.Ties,
            RigidParts = constraints.RigidParts,
            Couplings = constraints.Couplings,
            Contacts = contacts,
            NodeSystems = constraints.NodeSystems,
            InitialStress = InitialStressKeyword.Finish(deck),
            InitialTemperatures = deck.InitialTemperatures.Count > 0 ? deck.InitialField() : null,
        };
        StepLimits.CheckIncrements(findings, model, deck.History.Steps);
        findings.ThrowIfAny();
        return new InpJob(string.Join('\n', deck.Heading), model, deck.History.Steps, findings.Warnings)
        {
            PlaceOf = new FaultPlaces(deck).Find,
        };
    }
}
