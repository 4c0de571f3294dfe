namespace FemEngine.Formats.Inp;

/// <summary>The most that a deck may hold or stand for. Each is above real use, and is listed in limits.md.</summary>
internal static class InpLimits
{
    // These three count each included file as often as it is included, and each part as often as it is placed.
    public const int Megabytes = 1000;
    public const int Lines = 50_000_000;
    public const int Cards = 1_000_000;

    public const int Includes = 10_000;
    public const int IncludeDepth = 50;
    public const int DataLineLength = 10_000_000;
    public const int KeywordLineLength = 5_000;
    public const int Steps = 100_000;
    public const int Modes = 10_000;
    public const int GeneratedPoints = 2_000_000;
    public const int ShiftedPoints = 20_000_000;
    public const int Errors = 100;
    public const int WarningsOfCode = 1_000;

    /// <summary>The size of a number. Beyond it even a volume overflows.</summary>
    public const double Number = 1e100;

    public const double ShortestPeriod = 1e-50;

    /// <summary>The members that sets get from ranges and from other sets, with repeats.</summary>
    /// <param name="meshSize">The number of nodes and elements.</param>
    public static long SetMembers(long meshSize) => 50_000_000 + 10 * meshSize;

    /// <summary>The members that cards reach by naming sets; and, apart from those, what the steps carry.</summary>
    public static long Uses(long meshSize) => 50_000_000 + 100 * meshSize;
}
