using UnitsNet.Units;

namespace FemEngine.Decks.Units;

/// <summary>
/// Every unit that a deck may use. UnitsNet converts all but the plain multiples. The spellings are listed here: its
/// own abbreviations are slow to load and depend on the locale.
/// </summary>
internal static class Dimensions
{
    public static Dimension Length { get; } = new("a length", ["mm", "m", "in"],
    [
        Of("mm мм", LengthUnit.Millimeter),
        Of("um мкм", LengthUnit.Micrometer),
        Of("cm см", LengthUnit.Centimeter),
        Of("m м", LengthUnit.Meter),
        Of("in inch inches \" ″", LengthUnit.Inch),
        Of("ft", LengthUnit.Foot),
    ]);

    public static Dimension Angle { get; } = new("an angle", ["deg", "rad"],
    [
        Of("deg degree degrees ° град", AngleUnit.Degree),
        Of("rad radian radians рад", AngleUnit.Radian),
        Of("mrad", AngleUnit.Milliradian),
        Of("arcmin", AngleUnit.Arcminute),
        Of("rev", AngleUnit.Revolution),
    ]);

    public static Dimension Force { get; } = new("a force", ["N", "kN", "lbf"],
    [
        Of("N Н", ForceUnit.Newton),
        Of("kN кН", ForceUnit.Kilonewton),
        Of("kgf кгс", ForceUnit.KilogramForce),
        Of("lbf", ForceUnit.PoundForce),
    ]);

    public static Dimension Torque { get; } = new("a torque", ["N*m", "N*mm", "lbf*ft"],
    [
        Of("N*m Nm Н*м Нм", TorqueUnit.NewtonMeter),
        Of("N*cm Ncm Н*см", TorqueUnit.NewtonCentimeter),
        Of("N*mm Nmm Н*мм Нмм", TorqueUnit.NewtonMillimeter),
        Of("kN*m kNm кН*м кНм", TorqueUnit.KilonewtonMeter),
        Of("kgf*m кгс*м", TorqueUnit.KilogramForceMeter),
        Of("kgf*cm кгс*см", TorqueUnit.KilogramForceCentimeter),
        Of("lbf*ft ft*lbf lb*ft ft*lb", TorqueUnit.PoundForceFoot),
        Of("lbf*in in*lbf lb*in in*lb", TorqueUnit.PoundForceInch),
    ]);

    public static Dimension Stress { get; } = new("a stress", ["MPa", "GPa", "psi"],
    [
        Of("MPa МПа N/mm^2 N/mm2 Н/мм^2 Н/мм2", PressureUnit.Megapascal),
        Of("GPa ГПа kN/mm^2 kN/mm2", PressureUnit.Gigapascal),
        Of("kPa кПа", PressureUnit.Kilopascal),
        Of("Pa Па N/m^2 N/m2 Н/м^2", PressureUnit.Pascal),
        Of("bar бар", PressureUnit.Bar),
        Of("kgf/mm^2 кгс/мм^2", PressureUnit.KilogramForcePerSquareMillimeter),
        Of("psi lbf/in^2", PressureUnit.PoundForcePerSquareInch),
        Of("ksi", PressureUnit.KilopoundForcePerSquareInch),
    ]);

    public static Dimension ContactStiffness { get; } = new("a pressure for each length", ["MPa/mm", "N/mm^3"],
        [Of("MPa/mm N/mm^3 N/mm3 МПа/мм", 1), Of("GPa/mm MPa/um kN/mm^3", 1000), Of("Pa/m N/m^3", 1e-9)]);

    public static Dimension Temperature { get; } = new("a temperature", ["degC", "K", "degF"],
    [
        Of("degC °C °С ℃", TemperatureUnit.DegreeCelsius),
        Of("K К", TemperatureUnit.Kelvin),
        Of("degF °F", TemperatureUnit.DegreeFahrenheit),
    ]);

    public static Dimension Percentage { get; } = new("a percentage", ["%"], [new Unit("%", value => value / 100)]);

    public static Dimension Time { get; } = new("a time", ["s", "min", "h"],
        [Of("s sec с", 1), Of("ms мс", 1e-3), Of("min мин", 60), Of("h ч", 3600)]);

    public static Dimension Acceleration { get; } = new("an acceleration", ["m/s^2", "g"],
    [
        Of("m/s^2 m/s2 м/с^2", 1000),
        Of("mm/s^2 mm/s2", 1),
        Of("ft/s^2", UnitsNet.Acceleration.FromFeetPerSecondSquared(1).MillimetersPerSecondSquared),
        Of("g", UnitsNet.Acceleration.FromStandardGravity(1).MillimetersPerSecondSquared),
    ]);

    public static Dimension Speed { get; } = new("a speed of rotation", ["rpm", "rad/s"],
        [Of("rpm rev/min об/мин", Math.Tau / 60), Of("rad/s рад/с", 1), Of("rev/s", Math.Tau)]);

    public static Dimension Density { get; } = new("a density", ["kg/m^3", "g/cm^3"],
    [
        Of("kg/m^3 kg/m3 кг/м^3", 1e-12),
        Of("g/cm^3 g/cm3 kg/dm^3 t/m^3 г/см^3", 1e-9),
        Of("t/mm^3", 1),
        Of("lb/in^3", UnitsNet.Density.FromPoundsPerCubicInch(1).TonnesPerCubicMillimeter),
    ]);

    public static Dimension Expansion { get; } = new("an expansion coefficient", ["/K", "um/(m*K)"],
        [Of(PerDegree("/K 1/K"), 1), Of(PerDegree("um/(m*K) um/m/K ppm/K"), 1e-6), Of("/degF 1/degF /°F 1/°F", 1.8)]);

    public static Dimension Gradient { get; } = new("a temperature gradient", ["K/mm", "K/m"],
        [Of(PerDegree("K/mm"), 1), Of(PerDegree("K/m"), 1e-3)]);

    public static Dimension Conductivity { get; } = new("a conductivity", ["W/(m*K)"],
        [Of(PerDegree("W/(m*K) W/m/K W/mK Вт/(м*К)"), 1), Of(PerDegree("W/(mm*K)"), 1000)]);

    public static Dimension SpecificHeat { get; } = new("a specific heat", ["J/(kg*K)"],
        [Of(PerDegree("J/(kg*K) J/kg/K J/kgK Дж/(кг*К)"), 1e6), Of(PerDegree("kJ/(kg*K) J/(g*K)"), 1e9)]);

    public static Dimension Power { get; } = new("a power", ["W", "kW"],
        [Of("W Вт", 1000), Of("mW мВт", 1), Of("kW кВт", 1e6), Of("hp", 745_699.872)]);

    public static Dimension HeatFlux { get; } = new("a heat flux", ["W/m^2", "W/mm^2"],
        [Of("W/m^2 W/m2 Вт/м^2", 1e-3), Of("kW/m^2 kW/m2", 1), Of("W/cm^2", 10), Of("W/mm^2", 1000)]);

    public static Dimension PowerDensity { get; } = new("a power for each volume", ["W/m^3", "W/mm^3"],
        [Of("W/m^3 W/m3 Вт/м^3", 1e-6), Of("kW/m^3", 1e-3), Of("W/cm^3 MW/m^3", 1), Of("W/mm^3", 1000)]);

    public static Dimension HeatTransfer { get; } = new("a heat transfer coefficient", ["W/(m^2*K)"],
        [Of(PerDegree("W/(m^2*K) W/m^2/K W/m^2K W/m2K Вт/(м^2*К)"), 1e-3), Of(PerDegree("kW/(m^2*K)"), 1)]);

    public static IReadOnlyList<Dimension> All { get; } =
    [
        Length, Angle, Force, Torque, Stress, Temperature, Percentage, Time, Acceleration, Speed, Density, Expansion,
        Gradient, Conductivity, SpecificHeat, Power, HeatFlux, PowerDensity, HeatTransfer, ContactStiffness,
    ];

    // A step of one kelvin is a step of one degree Celsius.
    private static string PerDegree(string spellings) => string.Join(' ', "K degC °C".Split(' ')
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
