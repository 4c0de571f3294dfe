using FemEngine.Meshing.Geometry;

namespace FemEngine.Formats.Inp.Syntax;

/// <summary>Replaces parts and instances by the cards of each instance, marked with it.</summary>
internal sealed class Assembly(Findings findings, DeckSize size)
{
    private readonly Dictionary<string, List<Card>> parts = [];
    private readonly HashSet<List<Card>> placedParts = [];
    private readonly List<Card> flat = [];
    private Card? opening;
    private List<Card>? part;
    private Instance? instance;

    public Dictionary<string, Instance> Instances { get; } = [];

    public List<Card> Flatten(IEnumerable<Card> cards)
    {
        foreach (Card card in cards)
        {
            findings.Try(card.Place, () => Add(card));
        }

        if (opening is not null)
        {
            findings.Fail(opening.Place, $"this {opening.Title} is never closed; add *END {opening.Key}");
        }

        return flat;
    }

    private static void Position(Instance instance, DataLine line)
    {
        if (line.Count <= 3)
        {
            instance.Translation = line.Point(0);
            return;
        }

        Point3 axis = line.Point(3) - line.Point(0);
        double angle = double.DegreesToRadians(line.Number(6, "an angle in degrees"));
        instance.Rotation = angle == 0 ? null
            : axis.Length > 0 ? (line.Point(0), axis.Unit, angle)
            : throw line.Error("the two points on the axis of rotation are the same; give different ones");
    }

    private void Add(Card card)
    {
        switch (card.Key)
        {
            case "PART":
                Open(card);
                part = [];
                Register(parts, card, part);
                break;
            case "INSTANCE":
                Open(card);
                Instantiate(card);
                break;
            case "ENDPART" or "ENDINSTANCE":
                bool matches = card.Key == "END" + opening?.Key;
                (opening, part, instance) = (null, null, null);
                if (!matches)
                {
                    throw card.Error($"this {card.Title} closes nothing; remove it");
                }

                break;
            default:
                (part ?? flat).Add(instance is null ? card : card with { Instance = instance });
                break;
        }
    }

    private void Open(Card card)
    {
        if (opening is not null)
        {
            findings.Fail(card.Place, $"the {opening.Title} before this is still open; add *END {opening.Key}");
        }

        (opening, part, instance) = (card, null, null);
    }

    private void Instantiate(Card card)
    {
        var placed = new Instance(card.Required("NAME"));
        instance = placed;
        Register(Instances, card, placed);
        findings.EachLine(card, line => Position(placed, line));
        string name = card.Required("PART");
        List<Card> cards = parts.GetValueOrDefault(Names.Key(name))
            ?? throw card.Error(Names.Undefined("part", name, parts.Keys, "*PART"));
        if (!placedParts.Add(cards))
        {
            size.AddCopy(cards, card.Place);
        }

        flat.AddRange(cards.Select(copied => copied with { Instance = placed }));
    }

    private static void Register<T>(Dictionary<string, T> known, Card card, T item)
    {
        if (!known.TryAdd(Names.Key(card.Required("NAME")), item))
        {
            throw card.Error($"there is already a {card.Title} named '{card.Required("NAME")}'; rename one");
        }
    }
}
