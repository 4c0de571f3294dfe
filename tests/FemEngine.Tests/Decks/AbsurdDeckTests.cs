using System.Text;
using FemEngine.Analysis;
using FemEngine.Decks;
using FemEngine.Decks.Syntax;
using FemEngine.Formats;
using FemEngine.Runs;

namespace FemEngine.Tests.Decks;

/// <summary>Whatever is done to one value of a deck, it is refused, has no solution, or gives finite results.</summary>
public class AbsurdDeckTests
{
    public static TheoryData<string> Kinds => [.. DeckKind.All.Select(kind => kind.Name)];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void ASpoiltExampleIsReadOrRefusedInWords(string kind)
    {
        foreach (Spoilt spoilt in Sample(kind, 60))
        {
            Survive(spoilt, _ => { });
        }
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void AbsurdNumbersAreCheckedAndHandCalculationsStayFinite(string kind)
    {
        bool isQuick = kind is not ("cycloid" or "solid" or "fatigue" or "seal" or "drive" or "linkage");
        foreach (Spoilt spoilt in Sample(kind, isQuick ? 40 : 6).Where(each => each.IsNumber))
        {
            Survive(spoilt, deck =>
            {
                deck.Problem.Check();
                string summary = isQuick ? Encoding.UTF8.GetString(DeckRun.SummaryAlone(deck, new(), null)) : "";
                Assert.DoesNotMatch("NaN|Infinity", summary);
            });
        }
    }

    private static Spoilt[] Sample(string kind, int count)
    {
        Spoilt[] all = [.. Spoilt.AllOf(DeckParser.Parse(DeckKind.Find(kind).Example(), new("deck.yaml", 1), []))];
        new Random(1).Shuffle(all);
        return [.. all.Take(count)];
    }

    private static void Survive(Spoilt spoilt, Action<Deck> use)
    {
        var errors = new List<InputError>();
        Exception failure = Record.Exception(() =>
        {
            Deck deck = Deck.Read((MapNode)spoilt.Deck, errors);
            if (errors.Count == 0)
            {
                use(deck);
            }
        });

        Assert.True(failure is null or InputException or NoSolutionException, $"{spoilt.Change}: {failure}");
        Assert.DoesNotMatch("NaN|Infinity", $"{string.Join('\n', errors)} {failure?.Message}");
    }
}
