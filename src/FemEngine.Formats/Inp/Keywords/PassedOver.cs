using FemEngine.Formats.Inp.Drafts;
using FemEngine.Formats.Inp.Syntax;

namespace FemEngine.Formats.Inp.Keywords;

/// <summary>The keywords that cannot change the answer of any procedure here.</summary>
internal static class PassedOver
{
    private static readonly string[] Settings =
    [
        "ASSEMBLY", "END ASSEMBLY", "PREPRINT", "CONTROLS", "SOLVER CONTROLS", "SECTION CONTROLS", "FILE FORMAT",
        "MONITOR", "PRINT", "CONTACT CONTROLS",
    ];

    private static readonly string[] OtherPhysics =
    [
        "DAMPING", "DEPVAR", "ELECTRICAL CONDUCTIVITY", "MAGNETIC PERMEABILITY", "FLUID CONSTANTS",
        "SPECIFIC GAS CONSTANT", "CONTACT DAMPING",
    ];

    private static readonly string[] Requests =
    [
        "SECTION PRINT", "SECTION FILE", "FACE PRINT", "ENERGY PRINT", "ENERGY FILE", "ENERGY OUTPUT",
        "INTEGRATED OUTPUT", "MODAL OUTPUT", "RADIATION OUTPUT",
    ];

    public static IEnumerable<Keyword> Keywords =>
    [
        .. Settings.Concat(OtherPhysics).Select(name => new Keyword(name, Stage.Steps, Nothing, "*")),
        .. Requests.Select(name => new Keyword(name, Stage.Steps, WarnOfRequest, "*")),
    ];

    public static Action<Card, DeckDraft> Nothing => (_, _) => { };

    private static void WarnOfRequest(Card card, DeckDraft deck) =>
        deck.Findings.Warn(InpWarnings.UnknownOutput, card.Place, $"{card.Title} is not supported, and writes nothing");
}
