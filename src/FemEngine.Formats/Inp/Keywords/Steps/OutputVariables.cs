using FemEngine.Formats.Inp.Syntax;
using FemEngine.Formats.Text;

namespace FemEngine.Formats.Inp.Keywords;

/// <summary>The names of the results that can be asked for.</summary>
internal static class OutputVariables
{
    private static readonly string[] AtNodes = ["U", "RF", "NT", "RFL"];
    private static readonly string[] InPrint = ["S", "E", "ME", "HFL", "ENER", "COORD", "EVOL", "EMAS", "ELSE", "PEEQ"];
    private static readonly string[] OnFile = ["S", "E", "ME", "HFL", "ENER", "ERR", "PEEQ"];

    private static readonly Dictionary<string, string> Synonyms = new()
    {
        ["PE"] = "PEEQ",
        ["UT"] = "U",
        ["RT"] = "RF",
        ["TS"] = "NT",
        ["MISES"] = "S",
        ["LE"] = "E",
        ["NE"] = "E",
        ["EE"] = "ME",
        ["ZZS"] = "S",
    };

    /// <summary>What Abaqus's VARIABLE=PRESELECT gives.</summary>
    public static string[] Usual(bool ofNodes) => ofNodes ? [.. AtNodes] : ["S", "E", "HFL"];

    /// <summary>A component, such as U2 or S11, asks for the whole.</summary>
    public static string[] Read(Card card, Findings findings, OutputTarget target, bool ofNodes)
    {
        // CalculiX takes any variable on either card for the .frd file.
        string[] known = target == OutputTarget.File ? [.. AtNodes, .. OnFile] : ofNodes ? AtNodes : InPrint;
        List<string> variables = card.Has("VARIABLE") ? [.. Usual(ofNodes)] : [];
        foreach (DataLine line in card.Lines())
        {
            var unknown = new List<string>();
            foreach (string label in Enumerable.Range(0, line.Count).Select(line.Label).Except(["", "NOE"]))
            {
                string whole = label.TrimEnd('1', '2', '3');
                whole = Synonyms.GetValueOrDefault(whole, whole);
                (known.Contains(whole) ? variables : unknown).Add(known.Contains(whole) ? whole : label);
            }

            if (unknown.Count > 0)
            {
                findings.Warn(
                    InpWarnings.UnknownOutput, line.Place, $"{card.Title} cannot write {Spelling.List(unknown, "or")}");
            }
        }

        return [.. variables.Distinct()];
    }
}
