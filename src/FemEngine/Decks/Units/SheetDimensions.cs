using static FemEngine.Decks.Units.Dimensions;

namespace FemEngine.Decks.Units;

/// <summary>The quantities that only worksheets have. A sheet names its own units, so any common base serves.</summary>
internal static class SheetDimensions
{
    private static readonly double Pound = UnitsNet.Mass.FromPounds(1).Kilograms;
    private static readonly double Acre = UnitsNet.Area.FromAcres(1).Hectares;

    private static readonly Dimension[] Own =
    [
        new("a feed", ["mm/rev", "in/rev"], [Of("mm/rev mm мм/об мм", 1), Of("in/rev in ipr", 25.4)]),
        new("a mass", ["mg", "g"], [Of("mg мг", 1), Of("g г", 1e3), Of("kg кг", 1e6)]),
        new("a mass for each length", ["kg/m", "lb/ft"],
            [Of("kg/m кг/м", 1), Of("g/m г/м", 1e-3), Of("lb/ft", Pound / 0.3048)]),
        new("an area", ["ha", "acre"],
            [Of("ha га", 1), Of("m^2 m2 м^2", 1e-4), Of("km^2 km2 км^2", 100), Of("acre acres ac", Acre)]),
        new("an area for each time", ["ha/h", "acre/h"],
            [Of("ha/h га/ч", 1), Of("m^2/s", 0.36), Of("acre/h ac/h", Acre)]),
        new("a mass for each area", ["t/ha", "kg/m^2"],
            [Of("t/ha т/га", 1), Of("kg/ha кг/га", 1e-3), Of("kg/m^2", 10), Of("lb/acre", Pound / Acre / 1000)]),
        new("a mass for each time", ["kg/h", "kg/s"],
            [Of("kg/h кг/ч", 1), Of("kg/s кг/с", 3600), Of("t/h т/ч", 1000), Of("lb/h", Pound)]),
    ];

    /// <summary>These, after those of the other kinds of deck.</summary>
    public static IEnumerable<Dimension> Every => All.Concat(DriveDimensions.All).Concat(Own);

    /// <summary>The quantity that has a unit which a sheet declares.</summary>
    public static Dimension Having(string unit) => Every.First(dimension => dimension.Find(unit) is not null);
}
