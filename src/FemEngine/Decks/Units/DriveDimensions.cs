using static FemEngine.Decks.Units.Dimensions;

namespace FemEngine.Decks.Units;

/// <summary>
/// The quantities of motion and of motors. They stand apart so that a stress deck does not wait for them to load.
/// Mechanical ones are in mm, N, tonnes and seconds, as all others; electrical ones in volts, amperes and ohms.
/// </summary>
internal static class DriveDimensions
{
    private static readonly double Pound = UnitsNet.Mass.FromPounds(1).Tonnes;
    private static readonly double PoundForce = UnitsNet.Force.FromPoundsForce(1).Newtons;

    public static Dimension Mass { get; } = new("a mass", ["kg", "g", "lb"],
        [Of("kg кг", 1e-3), Of("g г", 1e-6), Of("t т", 1), Of("lb lbm", Pound)]);

    public static Dimension Inertia { get; } = new("a moment of inertia", ["kg*m^2", "kg*mm^2", "lb*in^2"],
    [
        Of("kg*m^2 kg*m2 kgm^2 kgm2 кг*м^2 кг*м2", 1000),
        Of("g*m^2 г*м^2", 1),
        Of("kg*cm^2 кг*см^2", 0.1),
        Of("kg*mm^2 кг*мм^2", 1e-3),
        Of("g*cm^2", 1e-4),
        Of("lb*in^2", Pound * 25.4 * 25.4),
        Of("lb*ft^2", Pound * 304.8 * 304.8),
    ]);

    public static Dimension Velocity { get; } = new("a velocity", ["m/s", "m/min", "km/h"],
    [
        Of("m/s м/с", 1000),
        Of("mm/s мм/с", 1),
        Of("m/min м/мин", 1000 / 60.0),
        Of("km/h км/ч", 1e6 / 3600),
        Of("in/s", 25.4),
        Of("ft/s", 304.8),
        Of("ft/min", 304.8 / 60),
        Of("mph", 5280 * 304.8 / 3600),
    ]);

    public static Dimension Frequency { get; } = new("a frequency", ["Hz"], [Of("Hz Гц", 1), Of("kHz кГц", 1000)]);

    public static Dimension Stiffness { get; } = new("a force for each length", ["N/mm", "kN/m"],
    [
        Of("N/mm kN/m Н/мм кН/м", 1),
        Of("N/m Н/м", 1e-3),
        Of("N/um kN/mm MN/m", 1000),
        Of("lbf/in", PoundForce / 25.4),
        Of("lbf/ft", PoundForce / 304.8),
    ]);

    public static Dimension Damping { get; } = new("a damping", ["N*s/m", "N*s/mm"],
        [Of("N*s/m Ns/m Н*с/м", 1e-3), Of("N*s/mm Ns/mm", 1), Of("lbf*s/in", PoundForce / 25.4)]);

    public static Dimension TorsionalStiffness { get; } = new("a torsional stiffness", ["N*m/rad", "N*m/arcmin"],
    [
        Of("N*m/rad Nm/rad Н*м/рад", 1000),
        Of("kN*m/rad kNm/rad кН*м/рад", 1e6),
        Of("MN*m/rad", 1e9),
        Of("N*mm/rad Nmm/rad", 1),
        Of("N*m/deg Nm/deg N*m/° Nm/°", 1000 * 180 / Math.PI),
        Of("N*m/arcmin Nm/arcmin", 1000 * 10800 / Math.PI),
        Of("lbf*in/rad in*lbf/rad", PoundForce * 25.4),
        Of("lbf*ft/rad ft*lbf/rad", PoundForce * 304.8),
    ]);

    public static Dimension TorsionalDamping { get; } = new("a torsional damping", ["N*m*s/rad"],
    [
        Of("N*m*s/rad Nm*s/rad Nms/rad N*m*s Nms N*m/(rad/s) Н*м*с/рад Н*м*с", 1000),
        Of("kN*m*s/rad kNms/rad", 1e6),
        Of("N*mm*s/rad", 1),
        Of("lbf*in*s/rad", PoundForce * 25.4),
        Of("lbf*ft*s/rad", PoundForce * 304.8),
    ]);

    public static Dimension Voltage { get; } = new("a voltage", ["V", "kV"], [Of("V В", 1), Of("kV кВ", 1000)]);

    public static Dimension Current { get; } = new("a current", ["A"], [Of("A А", 1), Of("kA кА", 1000)]);

    public static Dimension Resistance { get; } = new("a resistance", ["ohm", "mohm"],
        [Of("ohm ohms Ohm \u03A9 \u2126 Ом", 1), Of("mohm mOhm m\u03A9 m\u2126 мОм", 1e-3)]);

    public static Dimension Inductance { get; } = new("an inductance", ["H", "mH"],
        [Of("H Гн", 1), Of("mH мГн", 1e-3)]);

    public static Dimension FluxLinkage { get; } = new("a flux linkage", ["Wb"], [Of("Wb V*s Вб", 1)]);

    public static IReadOnlyList<Dimension> All { get; } =
    [
        Mass, Inertia, Velocity, Frequency, Stiffness, Damping, TorsionalStiffness, TorsionalDamping, Voltage, Current,
        Resistance, Inductance, FluxLinkage,
    ];
}
