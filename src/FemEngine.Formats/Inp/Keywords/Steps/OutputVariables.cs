using FemEngine.Formats.Inp.Syntax;
using FemEngine.Formats.Text;

namespace FemEngine.Formats.Inp.Keywords;

/// <summary>The names of the results that can be asked for.</summary>
internal static class OutputVariables
{
    private static readonly string[] AtNodes = ["U", "RF", "NT", "RFL"];
    private static readonly string[] InPrint = ["S", "E", "ME", "HFL", "ENER", "COORD", "EVOL", "EMAS", "ELSE", "PEEQ"];
    private static readonly string[] OnFile = ["S", "E", "ME", "HFL", "ENER", "ERR", "PEEQ"];
    private static readonly string[] OfContact = ["CDIS", "CSTR", "CNUM", "CF", "CFN", "CFS"];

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
        ["CDISP"] = "CDIS",
        ["COPEN"] = "CDIS",
        ["CSLIP"] = "CDIS",
        ["CSTRESS"] = "CSTR",
        ["CPRESS"] = "CSTR",
        ["CSHEAR"] = "CSTR",
        ["CFT"] = "CF",
    };

    /// <summary>What Abaqus's VARIABLE=PRESELECT gives.</summary>
    public static string[] Usual(bool ofNodes) => ofNodes ? [.. AtNodes] : ["S", "E", "HFL"];

    /// <summary>A component, such as U2 or S11, asks for the whole.</summary>
    public static string[] Read(Card card, Findings findings, OutputTarget target, bool ofNodes)
    {
        // CalculiX takes any variable on either card for the .frd file.
        string[] known = target == OutputTarget.File ? [.. AtNodes, .. OnFile] : ofNodes ? AtNodes : InPrint;
        return Read(card, findings, known, Usual(ofNodes));
    }

    public static string[] ReadContact(Card card, Findings findings, bool isOnFile) =>
        Read(card, findings, isOnFile ? OfContact[..2] : OfContact, OfContact[..2]);

    private static string[] Read(Card card, Findings findings, string[] known, string[] usual)
    {
        List<string> variables = card.Has("VARIABLE") ? [.. usual] : [];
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
