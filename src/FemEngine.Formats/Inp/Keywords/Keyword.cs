using FemEngine.Formats.Inp.Drafts;
using FemEngine.Formats.Inp.Syntax;
using FemEngine.Formats.Text;

namespace FemEngine.Formats.Inp.Keywords;

/// <summary>Cards are read stage by stage, so that a name may be used above the line that defines it.</summary>
internal enum Stage
{
    Nodes,
    Elements,
    Sets,
    Properties,
    Sections,
    Surfaces,
    NodeSystems,
    Constraints,
    Steps,
}

/// <param name="Parameters">All that it accepts, between commas; "*" for any.</param>
/// <param name="MostLines">How many data lines it reads, if not all.</param>
internal sealed record Keyword(
    string Name, Stage Stage, Action<Card, DeckDraft> Read, string Parameters = "", int? MostLines = null)
{
    private readonly string[] parameters =
        Parameters.Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

    private string[] Keys => field ??= Array.ConvertAll(parameters, parameter => Names.Key(parameter));

    /// <summary>Whether the mesh depends on it.</summary>
    public bool ShapesMesh => Stage is not (Stage.Properties or Stage.NodeSystems or Stage.Constraints or Stage.Steps);

    /// <summary>Whether it would act on the steps before it too.</summary>
    public bool ChangesModel => Stage is Stage.Elements or Stage.Sections or Stage.NodeSystems or Stage.Constraints
        || (Stage == Stage.Properties && Name is not ("AMPLITUDE" or "TIME POINTS"));

    public bool GivesSection => Name is "SOLID SECTION" or "SPRING" or "SHELL SECTION" or "MEMBRANE SECTION";

    public bool Has(string key) => Keys.Contains(key);

    /// <summary>The card with its parameters written in full. Those that are not this keyword's are refused.</summary>
    public Card Checked(Card card, Findings findings)
    {
        if (MostLines is { } most && card.Lines().ElementAtOrDefault(most) is { } surplus)
        {
            findings.Warn(InpWarnings.Ignored, surplus.Place,
                $"*{Name} does not read this line; if it starts another card, give that its keyword, after one *");
        }

        if (Parameters == "*" || card.Parameters.Keys.All(Has))
        {
            return card;
        }

        var full = new Dictionary<string, string>();
        foreach ((string key, string value) in card.Parameters)
        {
            string[] meant = Has(key) ? [key] : Array.FindAll(
                Keys, parameter => key.Length >= 3 && parameter.StartsWith(key, StringComparison.Ordinal));
            if (meant is [string only])
            {
                full[only] = value;
                continue;
            }

            findings.Fail(card.Place, $"the parameter {Spelling.Quote(key)} of *{Name} is not supported; "
                + (parameters.Length == 0 ? "it takes none" : Spelling.Suggest(key, parameters)));
        }

        return card with { Parameters = full };
    }
}
