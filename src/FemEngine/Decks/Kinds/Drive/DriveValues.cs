using FemEngine.Decks.Units;

namespace FemEngine.Decks.Kinds.Drive;

/// <summary>Reads a drive's quantities in SI units, where a deck's own are made of millimetres and tonnes.</summary>
internal static class DriveValues
{
    /// <summary>For lengths, torques, powers, inertias, and torsional stiffnesses and dampings alike.</summary>
    public const double ToSi = 1e-3;

    public static double PositiveSi(this DeckValue value, Dimension dimension) => ToSi * value.Positive(dimension);

    public static double NotNegativeSi(this DeckValue value, Dimension dimension) =>
        ToSi * value.NotNegative(dimension);

    public static double Metres(this DeckValue value) => ToSi * value.Length();

    public static double PositiveNumber(this DeckValue value)
    {
        double number = value.Between(double.NegativeInfinity, double.PositiveInfinity);
        value.ReportIf(number <= 0, "this must be greater than 0; each mass counts the way that the motor turns it");
        return number > 0 ? number : double.NaN;
    }

    /// <summary>Above 0 and at most 1, as a number or a percentage.</summary>
    public static double ShareOrPercentage(this DeckValue value) =>
        value.IsPercentage() ? AtMostWhole(value, value.Positive(Dimensions.Percentage)) : value.Share();

    /// <summary>From 0 to 1, as a number or a percentage.</summary>
    public static double DampingRatio(this DeckValue value) =>
        AtMostWhole(value, value.NotNegative(value.IsPercentage() ? Dimensions.Percentage : null));

    /// <summary>From 0 % to 100 %.</summary>
    public static double Percentage(this DeckValue value) =>
        AtMostWhole(value, value.NotNegative(Dimensions.Percentage));

    private static bool IsPercentage(this DeckValue value) => value.Node is Syntax.ScalarNode { Text: [.., '%'] };

    private static double AtMostWhole(DeckValue value, double share)
    {
        value.ReportIf(share > 1, "this must be at most 100 %");
        return share;
    }
}
