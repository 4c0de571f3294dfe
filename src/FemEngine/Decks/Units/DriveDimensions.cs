using static FemEngine.Decks.Units.Dimensions;

namespace FemEngine.Decks.Units;

/// <summary>
/// The quantities of motion and of motors. They stand apart so that a stress deck does not wait for them to load.
/// Mechanical ones are in mm, N, tonnes and seconds, as all others; electrical ones in volts, amperes and ohms.
/// </summary>
internal static class DriveDimensions
{
    private const double Foot = 12 * Inch;

    public static Dimension Mass { get; } = new("a mass", ["kg", "g", "lb"],
        [Of("kg", 1e-3), Of("g", 1e-6), Of("t", 1), Of("lb lbs lbm", Pound / 1000)]);

    public static Dimension Inertia { get; } = new("a moment of inertia", ["kg*m^2", "kg*mm^2", "lb*in^2"],
    [
        Of("kg*m^2 kgm^2", 1000),
        Of("g*m^2", 1),
        Of("kg*cm^2", 0.1),
        Of("kg*mm^2", 1e-3),
        Of("g*cm^2", 1e-4),
        Of("lb*in^2", Pound / 1000 * Inch * Inch),
        Of("lb*ft^2", Pound / 1000 * Foot * Foot),
    ]);

    public static Dimension Velocity { get; } = new("a velocity", ["m/s", "m/min", "km/h"],
    [
        Of("m/s", 1000),
        Of("mm/s", 1),
        Of("m/min", 1000 / 60.0),
        Of("km/h", 1e6 / 3600),
        Of("in/s", Inch),
        Of("ft/s", Foot),
        Of("ft/min", Foot / 60),
        Of("mph", 5280 * Foot / 3600),
    ]);

    public static Dimension Frequency { get; } = new("a frequency", ["Hz"], [Of("Hz", 1), Of("kHz", 1000)]);

    public static Dimension Stiffness { get; } = new("a force for each length", ["N/mm", "kN/m"],
    [
        Of("N/mm kN/m", 1),
        Of("N/m", 1e-3),
        Of("N/um kN/mm MN/m", 1000),
        Of("lbf/in", PoundForce / Inch),
        Of("lbf/ft", PoundForce / Foot),
    ]);

    public static Dimension Damping { get; } = new("a damping", ["N*s/m", "N*s/mm"],
        [Of("N*s/m Ns/m", 1e-3), Of("N*s/mm Ns/mm", 1), Of("lbf*s/in", PoundForce / Inch)]);

    public static Dimension TorsionalStiffness { get; } = new("a torsional stiffness", ["N*m/rad", "N*m/arcmin"],
    [
        Of("N*m/rad Nm/rad", 1000),
        Of("kN*m/rad kNm/rad", 1e6),
        Of("MN*m/rad", 1e9),
        Of("N*mm/rad Nmm/rad", 1),
        Of("N*m/deg Nm/deg N*m/° Nm/°", 1000 * 180 / Math.PI),
        Of("N*m/arcmin Nm/arcmin", 1000 * 10800 / Math.PI),
        Of("lbf*in/rad in*lbf/rad", PoundForce * Inch),
        Of("lbf*ft/rad ft*lbf/rad", PoundForce * Foot),
    ]);

    public static Dimension TorsionalDamping { get; } = new("a torsional damping", ["N*m*s/rad"],
    [
        Of("N*m*s/rad Nm*s/rad Nms/rad N*m*s Nms N*m/(rad/s)", 1000),
        Of("kN*m*s/rad kNms/rad", 1e6),
        Of("N*mm*s/rad", 1),
        Of("lbf*in*s/rad", PoundForce * Inch),
        Of("lbf*ft*s/rad", PoundForce * Foot),
    ]);

    public static Dimension Voltage { get; } = new("a voltage", ["V", "kV"], [Of("V", 1), Of("kV", 1000)]);

    public static Dimension Current { get; } = new("a current", ["A"], [Of("A", 1), Of("kA", 1000)]);

    public static Dimension Resistance { get; } = new("a resistance", ["ohm", "mohm"],
        [Of("ohm ohms Ohm \u03A9", 1), Of("mohm mOhm m\u03A9", 1e-3)]);

    public static Dimension Inductance { get; } = new("an inductance", ["H", "mH"],
        [Of("H", 1), Of("mH", 1e-3)]);

    public static IReadOnlyList<Dimension> All { get; } =
    [
        Mass, Inertia, Velocity, Frequency, Stiffness, Damping, TorsionalStiffness, TorsionalDamping, Voltage, Current,
        Resistance, Inductance,
    ];
}
