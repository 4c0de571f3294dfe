using UnitsNet.Units;

namespace FemEngine.Decks.Units;

/// <summary>
/// Every unit that a deck may use. UnitsNet converts the basic ones, and the rest follow from their definitions. The
/// spellings are listed here: its own abbreviations are slow to load and depend on the locale.
/// </summary>
internal static class Dimensions
{
    // Exact by definition, in mm, kg, m/s^2 and N.
    public const double Inch = 25.4, Pound = 0.45359237, Gravity = 9.80665, PoundForce = Pound * Gravity;

    public static Dimension Length { get; } = new("a length", ["mm", "m", "in"],
    [
        Of("mm", LengthUnit.Millimeter),
        Of("um micron microns", LengthUnit.Micrometer),
        Of("cm", LengthUnit.Centimeter),
        Of("m", LengthUnit.Meter),
        Of("in inch inches \"", LengthUnit.Inch),
        Of("ft foot feet", LengthUnit.Foot),
    ]);

    public static Dimension Angle { get; } = new("an angle", ["deg", "rad"],
    [
        Of("deg degree degrees °", AngleUnit.Degree),
        Of("rad radian radians", AngleUnit.Radian),
        Of("mrad", AngleUnit.Milliradian),
        Of("arcmin", AngleUnit.Arcminute),
        Of("rev", AngleUnit.Revolution),
    ]);

    public static Dimension Force { get; } = new("a force", ["N", "kN", "lbf"],
    [
        Of("N", ForceUnit.Newton),
        Of("mN", ForceUnit.Millinewton),
        Of("kN", ForceUnit.Kilonewton),
        Of("MN", ForceUnit.Meganewton),
        Of("kgf", ForceUnit.KilogramForce),
        Of("tf", ForceUnit.TonneForce),
        Of("lbf", ForceUnit.PoundForce),
        Of("kip kips", ForceUnit.KilopoundForce),
    ]);

    public static Dimension Torque { get; } = new("a torque", ["N*m", "N*mm", "lbf*ft"],
    [
        Of("N*m Nm", TorqueUnit.NewtonMeter),
        Of("N*cm Ncm", TorqueUnit.NewtonCentimeter),
        Of("N*mm Nmm mN*m mNm", TorqueUnit.NewtonMillimeter),
        Of("kN*m kNm", TorqueUnit.KilonewtonMeter),
        Of("MN*m MNm", TorqueUnit.MeganewtonMeter),
        Of("kgf*m", TorqueUnit.KilogramForceMeter),
        Of("kgf*cm", TorqueUnit.KilogramForceCentimeter),
        Of("lbf*ft ft*lbf lb*ft ft*lb ft*lbs", TorqueUnit.PoundForceFoot),
        Of("lbf*in in*lbf lb*in in*lb in*lbs", TorqueUnit.PoundForceInch),
    ]);

    public static Dimension Stress { get; } = new("a stress", ["MPa", "GPa", "psi"],
    [
        Of("MPa N/mm^2", PressureUnit.Megapascal),
        Of("GPa kN/mm^2", PressureUnit.Gigapascal),
        Of("kPa", PressureUnit.Kilopascal),
        Of("Pa N/m^2", PressureUnit.Pascal),
        Of("bar", PressureUnit.Bar),
        Of("kgf/mm^2", PressureUnit.KilogramForcePerSquareMillimeter),
        Of("kgf/cm^2", PressureUnit.KilogramForcePerSquareCentimeter),
        Of("psi lbf/in^2", PressureUnit.PoundForcePerSquareInch),
        Of("ksi", PressureUnit.KilopoundForcePerSquareInch),
        Of("Msi Mpsi", 1e6 * PoundForce / (Inch * Inch)),
    ]);

    public static Dimension ContactStiffness { get; } = new("a pressure for each length", ["MPa/mm", "N/mm^3"],
        [Of("MPa/mm N/mm^3", 1), Of("GPa/mm MPa/um kN/mm^3", 1000), Of("Pa/m N/m^3", 1e-9)]);

    public static Dimension Temperature { get; } = new("a temperature", ["degC", "K", "degF"],
    [
        Of("degC deg*C °C C", TemperatureUnit.DegreeCelsius),
        Of("K", TemperatureUnit.Kelvin),
        Of("degF deg*F °F", TemperatureUnit.DegreeFahrenheit),
    ]);

    public static Dimension Percentage { get; } = new("a percentage", ["%"], [new Unit("%", value => value / 100)]);

    public static Dimension Time { get; } = new("a time", ["s", "min", "h"],
        [Of("s sec second seconds", 1), Of("ms", 1e-3), Of("min", 60), Of("h hr", 3600)]);

    public static Dimension Acceleration { get; } = new("an acceleration", ["m/s^2", "g"],
    [
        Of("m/s^2", 1000),
        Of("mm/s^2", 1),
        Of("ft/s^2", 12 * Inch),
        Of("in/s^2", Inch),
        Of("g", 1000 * Gravity),
    ]);

    public static Dimension Speed { get; } = new("a speed of rotation", ["rpm", "rad/s"],
    [
        Of("rpm RPM rev/min r/min 1/min min⁻¹", Math.Tau / 60),
        Of("rad/s", 1),
        Of("rev/s", Math.Tau),
        Of("deg/s °/s", Math.Tau / 360),
    ]);

    public static Dimension Density { get; } = new("a density", ["kg/m^3", "g/cm^3"],
    [
        Of("kg/m^3", 1e-12),
        Of("g/cm^3 kg/dm^3 t/m^3", 1e-9),
        Of("t/mm^3", 1),
        Of("lb/in^3", Pound / 1000 / Math.Pow(Inch, 3)),
        Of("lb/ft^3", Pound / 1000 / Math.Pow(12 * Inch, 3)),
    ]);

    public static Dimension Expansion { get; } = new("an expansion coefficient", ["/K", "um/(m*K)"],
    [
        Of(PerDegree("/K 1/K K⁻¹"), 1),
        Of(PerDegree("um/(m*K) um/m/K ppm/K"), 1e-6),
        Of("/degF 1/degF /°F 1/°F", 1.8),
    ]);

    public static Dimension Gradient { get; } = new("a temperature gradient", ["K/mm", "K/m"],
        [Of(PerDegree("K/mm"), 1), Of(PerDegree("K/m"), 1e-3)]);

    public static Dimension Conductivity { get; } = new("a conductivity", ["W/(m*K)"],
        [Of(PerDegree("W/(m*K) W/m*K W/m/K W/mK"), 1), Of(PerDegree("W/(mm*K)"), 1000)]);

    public static Dimension SpecificHeat { get; } = new("a specific heat", ["J/(kg*K)"],
        [Of(PerDegree("J/(kg*K) J/kg*K J/kg/K J/kgK"), 1e6), Of(PerDegree("kJ/(kg*K) kJ/kg*K J/(g*K)"), 1e9)]);

    public static Dimension Power { get; } = new("a power", ["W", "kW"],
    [
        Of("W", 1000),
        Of("mW", 1),
        Of("kW", 1e6),
        Of("MW", 1e9),
        Of("hp", 550 * 12 * Inch * PoundForce),
        Of("PS", 75 * 1000 * Gravity),
    ]);

    public static Dimension HeatFlux { get; } = new("a heat flux", ["W/m^2", "W/mm^2"],
        [Of("W/m^2", 1e-3), Of("kW/m^2", 1), Of("W/cm^2", 10), Of("W/mm^2", 1000)]);

    public static Dimension PowerDensity { get; } = new("a power for each volume", ["W/m^3", "W/mm^3"],
        [Of("W/m^3", 1e-6), Of("kW/m^3", 1e-3), Of("W/cm^3 MW/m^3", 1), Of("W/mm^3", 1000)]);

    public static Dimension HeatTransfer { get; } = new("a heat transfer coefficient", ["W/(m^2*K)"],
        [Of(PerDegree("W/(m^2*K) W/m^2*K W/m^2/K W/m^2K"), 1e-3), Of(PerDegree("kW/(m^2*K)"), 1)]);

    public static IReadOnlyList<Dimension> All { get; } =
    [
        Length, Angle, Force, Torque, Stress, Temperature, Percentage, Time, Acceleration, Speed, Density, Expansion,
        Gradient, Conductivity, SpecificHeat, Power, HeatFlux, PowerDensity, HeatTransfer, ContactStiffness,
    ];

    // A step of one kelvin is a step of one degree Celsius.
    private static string PerDegree(string spellings) => string.Join(' ', "K degC °C deg".Split(' ')
        .SelectMany(degree => spellings.Replace("K", degree, StringComparison.Ordinal).Split(' ')).Distinct());

    public static Unit Of(string spellings, double factor) => new(spellings, value => factor * value);

    private static Unit Of(string spellings, LengthUnit unit) =>
        new(spellings, value => new UnitsNet.Length(value, unit).Millimeters);

    private static Unit Of(string spellings, AngleUnit unit) =>
        new(spellings, value => new UnitsNet.Angle(value, unit).Radians);

    private static Unit Of(string spellings, ForceUnit unit) =>
        new(spellings, value => new UnitsNet.Force(value, unit).Newtons);

    private static Unit Of(string spellings, TorqueUnit unit) =>
        new(spellings, value => new UnitsNet.Torque(value, unit).NewtonMillimeters);

    private static Unit Of(string spellings, PressureUnit unit) =>
        new(spellings, value => new UnitsNet.Pressure(value, unit).Megapascals);

    private static Unit Of(string spellings, TemperatureUnit unit) =>
        new(spellings, value => new UnitsNet.Temperature(value, unit).DegreesCelsius);
}
