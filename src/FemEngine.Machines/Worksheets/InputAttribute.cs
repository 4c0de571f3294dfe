namespace FemEngine.Machines.Worksheets;

/// <summary>
/// Declares a property as an input of a sheet. Its name ends in its unit, and its key in a deck is the rest, in lower
/// case with underscores. It is a number, a whole number or a flag, perhaps nullable; or a list of numbers, or of
/// records with inputs of their own.
/// </summary>
/// <param name="symbol">As the formulas have it. In a list of records, the item's number follows it.</param>
/// <param name="unit">As a deck spells it; empty for a pure number.</param>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class InputAttribute(string symbol = "", string unit = "") : Attribute
{
    public string Symbol => symbol;

    public string Unit => unit;

    /// <summary>The least that is allowed. Unless it is set, that is anything above 0.</summary>
    public double Least { get; set; } = double.Epsilon;

    public double Most { get; set; } = double.MaxValue;

    /// <summary>The start of the method's range, outside which a value is allowed but earns a warning.</summary>
    public double From { get; set; } = double.NegativeInfinity;

    public double To { get; set; } = double.PositiveInfinity;
}
