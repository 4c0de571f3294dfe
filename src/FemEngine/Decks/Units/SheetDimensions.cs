using static FemEngine.Decks.Units.Dimensions;

namespace FemEngine.Decks.Units;

/// <summary>The quantities that only worksheets have. A sheet names its own units, so any common base serves.</summary>
internal static class SheetDimensions
{
    // In hectares: 43,560 square feet.
    private const double Acre = 43_560 * 0.3048 * 0.3048 / 1e4;

    private static readonly Dimension[] Own =
    [
        new("a feed", ["mm/rev", "in/rev"], [Of("mm/rev mm", 1), Of("in/rev in ipr", 25.4)]),
        new("a mass", ["mg", "g"], [Of("mg", 1), Of("g", 1e3), Of("kg", 1e6)]),
        new("a mass for each length", ["kg/m", "lb/ft"],
            [Of("kg/m", 1), Of("g/m", 1e-3), Of("lb/ft", Pound / 0.3048)]),
        new("an area", ["ha", "acre"],
            [Of("ha", 1), Of("m^2", 1e-4), Of("km^2", 100), Of("acre acres ac", Acre)]),
        new("an area for each time", ["ha/h", "acre/h"],
            [Of("ha/h", 1), Of("m^2/s", 0.36), Of("acre/h ac/h", Acre)]),
        new("a mass for each area", ["t/ha", "kg/m^2"],
        [
            Of("t/ha", 1), Of("dt/ha", 0.1), Of("kg/ha", 1e-3), Of("kg/m^2", 10), Of("lb/acre", Pound / Acre / 1000),
        ]),
        new("a mass for each time", ["kg/h", "kg/s"],
            [Of("kg/h", 1), Of("kg/s", 3600), Of("t/h", 1000), Of("lb/h", Pound)]),
    ];

    /// <summary>These, after those of the other kinds of deck.</summary>
    public static IEnumerable<Dimension> Every => All.Concat(DriveDimensions.All).Concat(Own);

    public static bool IsUnit(string text) =>
        UnitSpelling.Plain(text) is var plain && Every.Any(dimension => dimension.Has(plain));

    /// <summary>The quantity that has a unit which a sheet declares.</summary>
    public static Dimension Having(string unit) => Every.First(dimension => dimension.Find(unit) is not null);
}
