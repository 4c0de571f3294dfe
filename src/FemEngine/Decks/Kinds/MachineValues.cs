using FemEngine.Decks.Units;
using FemEngine.Machines;

namespace FemEngine.Decks.Kinds;

/// <summary>
/// Reads the quantities that many kinds share, each within a range that no machine leaves. Beyond it lie slips of
/// units, and sizes whose results would be round-off. A value that is refused reads as NaN.
/// </summary>
internal static class MachineValues
{
    private const double MostTurns = 10_000, FastestTurning = 1e7 * Math.Tau / 60;

    /// <summary>A size, and not a coordinate.</summary>
    public static double Length(this DeckValue value) =>
        value.Within(value.Positive(Dimensions.Length), 1e-6, 1e9, "from 0.001 um to 1000000 m");

    public static double Duration(this DeckValue value) =>
        value.Within(value.Positive(Dimensions.Time), 1e-9, 1e10, "from 1e-9 s to 1e10 s");

    public static double Angle(this DeckValue value) => value.Within(
        value.Quantity(Dimensions.Angle), -MostTurns * Math.Tau, MostTurns * Math.Tau, "within 10000 turns");

    /// <param name="speed">As the value reads, with whichever signs it may have.</param>
    public static double Turning(this DeckValue value, double speed) =>
        value.Within(speed, -FastestTurning, FastestTurning, "at most 1e7 rpm");

    public static double Coordinate(this DeckValue value) =>
        value.Within(value.Quantity(Dimensions.Length), -1e9, 1e9, "within 1000000 m");

    public static double Mass(this DeckValue value) =>
        value.Within(value.NotNegative(DriveDimensions.Mass), 0, 1e6, "at most 1e9 kg");

    /// <param name="inertia">As the value reads.</param>
    public static double Inertia(this DeckValue value, double inertia) =>
        value.Within(inertia, double.NegativeInfinity, 1e18, "at most 1e15 kg*m^2");

    public static double Strength(this DeckValue value) =>
        value.Within(value.Positive(Dimensions.Stress), 1e-6, 1e6, "from 1 Pa to 1000 GPa");

    public static double Temperature(this DeckValue value) =>
        value.Temperature(value.Quantity(Dimensions.Temperature));

    /// <param name="temperature">One of those that the value gives.</param>
    public static double Temperature(this DeckValue value, double temperature)
    {
        value.ReportIf(temperature < Temperatures.AbsoluteZero - 1e-9, "this is below absolute zero");
        return value.Within(temperature, double.NegativeInfinity, Temperatures.Hottest, "at most 10000 degC");
    }

    /// <summary>The error that a mesh or a grid is allowed, as a fraction.</summary>
    public static double Accuracy(this DeckValue value)
    {
        double accuracy = value.Fraction();
        value.ReportIf(accuracy < 0.999e-5, "no mesh can be shown to be so accurate; ask for 0.001 % or more");
        return accuracy;
    }

    /// <param name="number">As the value reads.</param>
    /// <param name="range">In words.</param>
    public static double Within(this DeckValue value, double number, double least, double most, string range)
    {
        bool isOutside = number < least || number > most;
        value.ReportIf(isOutside, $"this is beyond any machine, and must be {range}; check its exponent and its unit");
        return isOutside ? double.NaN : number;
    }
}
