using FemEngine.Analysis.Results;

namespace FemEngine.Machines;

/// <summary>The temperatures that a part can have, in degrees Celsius.</summary>
internal static class Temperatures
{
    public const double AbsoluteZero = -273.15;

    /// <summary>Every solid has melted well below this.</summary>
    public const double Hottest = 10_000;

    public static bool ArePossible(double least, double greatest) =>
        least >= AbsoluteZero - 1e-6 && greatest <= Hottest;

    /// <summary>The warning that a field earns if no part could have it.</summary>
    public static Warning[] Doubts(double least, double greatest) => ArePossible(least, greatest) ? [] :
    [
        new("impossible-temperature",
            $"The temperature reaches {Warning.Figure(greatest > Hottest ? greatest : least, 3)} degC, "
            + "which no part can have. Check the size, sign and unit of each heat input, and the cooling.")
        {
            Doubt = "no part can have such a temperature",
        },
    ];
}
