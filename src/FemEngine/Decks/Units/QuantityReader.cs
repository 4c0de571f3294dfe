using FemEngine.Formats.Text;
using static FemEngine.Formats.Text.Spelling;

namespace FemEngine.Decks.Units;

/// <summary>A value in the engine's units, or the reason that there is none.</summary>
internal sealed record QuantityReading(double Value, string? Problem = null);

/// <summary>Reads a number and its unit, such as <c>1,92 mm</c>.</summary>
internal static class QuantityReader
{
    // Far outside any machine, and near enough to 1 that products of a few values neither overflow nor vanish.
    public const double Largest = 1e30;
    private const double Smallest = 1e-30;

    /// <param name="dimension">None for a pure number.</param>
    public static QuantityReading Read(string text, Dimension? dimension)
    {
        NumberReading number = NumberReader.ReadStart(text);
        string digits = text[..number.Length];
        string unit = text[number.Length..].Trim();
        string? problem = number.Status switch
        {
            NumberStatus.NotANumber => $"{Quote(text)} is not a number; write {Form(dimension)}",
            NumberStatus.Ambiguous => $"{Quote(text)} is ambiguous, as its comma may mark decimals or thousands; "
                + $"write {digits.Replace(',', '.')} or {string.Concat(digits.Split(','))}",
            NumberStatus.Read when Math.Abs(number.Value) is 0 or (>= Smallest and <= Largest) => null,
            _ => $"{Quote(text)} is outside the range 1e-30 to 1e30; check its exponent",
        };
        if (problem is not null)
        {
            return new QuantityReading(double.NaN, problem);
        }

        if (dimension is null)
        {
            return unit == ""
                ? new QuantityReading(number.Value)
                : new QuantityReading(double.NaN, $"{Quote(text)} is not a plain number; write it without a unit");
        }

        return dimension.Find(unit) is { } known
            ? new QuantityReading(known.Convert(number.Value))
            : new QuantityReading(double.NaN, UnitProblem(text, unit, dimension));
    }

    /// <summary>What a value should look like, to follow "write".</summary>
    public static string Form(Dimension? dimension) =>
        dimension is null ? "a plain number" : $"{dimension.Name} in {List(dimension.Examples, "or")}";

    private static string UnitProblem(string text, string unit, Dimension wanted)
    {
        if (unit == "")
        {
            // A bare 0.03 means 3 % at least as often as 0.03 %, so it is no model for the example.
            string example = wanted == Dimensions.Percentage ? "3 %" : $"{text} {wanted.Examples[0]}";
            return $"{Quote(text)} has no unit; write {Form(wanted)}, such as {Quote(example)}";
        }

        if (SheetDimensions.Every.FirstOrDefault(other => other.Find(unit) is not null) is { } given)
        {
            return $"{Quote(text)} is {given.Name}, the wrong kind of unit; write {Form(wanted)}";
        }

        string? recased = wanted.Recased(UnitSpelling.Plain(unit, isCaseLost: true)).FirstOrDefault();
        return $"unknown unit {Quote(unit)}; "
            + (recased is null ? $"write {Form(wanted)}" : $"letter case counts, so did you mean '{recased}'?");
    }
}
