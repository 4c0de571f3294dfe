using FemEngine.Formats.Inp.Drafts;
using FemEngine.Formats.Inp.Syntax;

namespace FemEngine.Formats.Inp.Keywords;

/// <summary>Well-known keywords that change the physics and are not supported, each with what to do.</summary>
internal static class Refusals
{
    public static IReadOnlyList<Keyword> Keywords { get; } =
    [
        .. Each(Stage.Properties, RefuseIfUsed, "DEFORMATION PLASTICITY", "CREEP",
            "HYPERELASTIC", "HYPERFOAM", "VISCOELASTIC", "USER MATERIAL", "LATENT HEAT"),
        .. Each(Stage.Constraints, Refuse("mesh the part with solid or plane elements"), "BEAM SECTION",
            "BEAM GENERAL SECTION", "SHELL SECTION", "SHELL GENERAL SECTION", "MEMBRANE SECTION"),
        .. Each(Stage.Steps, Refuse("name the surfaces that touch in a *CONTACT PAIR"), "CONTACT"),
        .. Each(Stage.Steps, Refuse("model the whole part"), "CYCLIC SYMMETRY MODEL", "SELECT CYCLIC SYMMETRY MODES",
            "SUBMODEL"),
        .. Each(Stage.Steps, Refuse("use *EQUATION, *RIGID BODY or *COUPLING"), "MPC"),
        .. Each(Stage.Steps, Refuse("give each thickness its own *SOLID SECTION"), "NODAL THICKNESS"),
        .. Each(Stage.Steps, RefuseProcedure, "DYNAMIC", "MODAL DYNAMIC", "STEADY STATE DYNAMICS", "COMPLEX FREQUENCY",
            "VISCO", "CFD", "ELECTROMAGNETICS", "SENSITIVITY", "SUBSTRUCTURE GENERATE", "NO ANALYSIS"),
    ];

    private static IEnumerable<Keyword> Each(Stage stage, Action<Card, DeckDraft> read, params string[] names) =>
        names.Select(name => new Keyword(name, stage, read, "*"));

    private static Action<Card, DeckDraft> Refuse(string advice) =>
        (card, _) => throw card.Error($"{card.Title} is not supported; {advice}");

    private static void RefuseIfUsed(Card card, DeckDraft deck) => deck.MaterialOf(card).Refusals.Add(
        new InputError(card.Place, $"{card.Title} is not supported; remove it if a linear material will do"));

    private static void RefuseProcedure(Card card, DeckDraft deck)
    {
        deck.History.OpenStep?.Procedure = Procedure.Refused;
        throw card.Error(
            $"{card.Title} is not supported; the procedures are *STATIC, *FREQUENCY, *BUCKLE and *HEAT TRANSFER");
    }
}
