using static System.FormattableString;

namespace FemEngine.Machines.Worksheets;

/// <summary>A number that goes into a formula.</summary>
public sealed class SheetValue
{
    internal SheetValue(string name, string symbol, double value, string unit) =>
        (Name, Symbol, Value, Unit) = (name, symbol, value, unit);

    /// <summary>An input's key in a deck, or an earlier step's name.</summary>
    public string Name { get; }

    /// <summary>As the formulas have it; empty if none has.</summary>
    public string Symbol { get; }

    /// <summary>In <see cref="Unit"/>.</summary>
    public double Value { get; }

    /// <summary>Empty for a pure number.</summary>
    public string Unit { get; }

    internal static string Words(double value, string unit) => Invariant($"{value + 0.0:G6} {unit}").TrimEnd();
}
