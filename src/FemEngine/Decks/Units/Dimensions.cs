using UnitsNet.Units;

namespace FemEngine.Decks.Units;

/// <summary>
/// Every unit that a deck may use. UnitsNet converts them, but the spellings are listed here: its own abbreviations
/// are slow to load and depend on the locale.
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

    public static Dimension Temperature { get; } = new("a temperature", ["degC", "K", "degF"],
    [
        Of("degC °C °С ℃", TemperatureUnit.DegreeCelsius),
        Of("K К", TemperatureUnit.Kelvin),
        Of("degF °F", TemperatureUnit.DegreeFahrenheit),
    ]);

    public static Dimension Percentage { get; } = new("a percentage", ["%"], [new Unit("%", value => value / 100)]);

    public static IReadOnlyList<Dimension> All { get; } =
        [Length, Angle, Force, Torque, Stress, Temperature, Percentage];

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
