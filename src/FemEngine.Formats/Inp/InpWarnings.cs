namespace FemEngine.Formats.Inp;

/// <summary>The codes of the warnings that reading a deck can give.</summary>
internal static class InpWarnings
{
    public const string ElementReplaced = "element-replaced";
    public const string ElementsDropped = "elements-dropped";
    public const string Renumbered = "renumbered";
    public const string UndefinedMember = "undefined-member";
    public const string Ignored = "input-ignored";
    public const string UnknownOutput = "unknown-output";
    public const string Untied = "nodes-untied";
    public const string SuspectUnits = "suspect-units";
    public const string DecimalComma = "decimal-comma";

    /// <summary>Whether a warning only informs, and gives no reason to doubt the answer.</summary>
    public static bool IsHarmless(string code) => code is ElementsDropped or Renumbered or UnknownOutput;
}
