namespace FemEngine.Machines.Worksheets;

/// <summary>A reason to doubt a sheet's result.</summary>
public sealed class SheetWarning
{
    internal const string OutsideRange = "outside-range";
    internal const string TakenDiffers = "taken-differs";

    internal SheetWarning(string code, string message) => (Code, Message) = (code, message);

    /// <summary>For programs: "outside-range" or "taken-differs".</summary>
    public string Code { get; }

    /// <summary>For people.</summary>
    public string Message { get; }
}
