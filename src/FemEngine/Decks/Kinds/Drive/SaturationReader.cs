using FemEngine.Analysis.Results;
using FemEngine.Decks.Units;
using FemEngine.Machines.Drives.Motors;

namespace FemEngine.Decks.Kinds.Drive;

/// <summary>Reads an induction motor's magnetising curve: a polynomial beyond a knee, or a no-load test.</summary>
internal sealed class SaturationReader(DeckSection motor)
{
    private const double GreatestMismatch = 0.02;
    private const string Example = "[[100 V, 2.1 A], [220 V, 5.5 A]]";

    private static readonly string[] Polynomial = ["knee_current", "a1", "a2", "a3"];

    private static readonly Dimension Cubic =
        new("an inductance for each current squared", ["H/A^2"], [Dimensions.Of("H/A^2 Wb/A^3", 1)]);

    private static readonly Dimension Quintic =
        new("an inductance for each current to the fourth", ["H/A^4"], [Dimensions.Of("H/A^4 Wb/A^5", 1)]);

    private readonly DeckSection? section = motor.OptionalSection("saturation", [.. Polynomial, "no_load_test"]);

    /// <summary>Whether the curve also gives the magnetising reactance.</summary>
    public bool IsMeasured => section?.Has("no_load_test") == true;

    public InductionMotor Apply(InductionMotor plain) =>
        section is null ? plain : IsMeasured ? Measured(section, plain) : Fitted(section, plain);

    private static InductionMotor Fitted(DeckSection section, InductionMotor plain)
    {
        DeckValue knee = section.Required("knee_current", "add it with a1, a2 and a3, or give a 'no_load_test'");
        double current = knee.Positive(DriveDimensions.Current);
        var curve = new PolynomialSaturation(
            plain.MagnetisingReactance / plain.AngularFrequency,
            current,
            section.Required("a1").Quantity(DriveDimensions.Inductance),
            section.Required("a2").Quantity(Cubic),
            section.Optional("a3")?.Quantity(Quintic) ?? 0);
        knee.ReportIf(Math.Abs(curve.Mismatch) > GreatestMismatch, "the polynomial misses the straight part by "
            + $"{Warning.Percent(Math.Abs(curve.Mismatch))} at the knee, and may by 2 %; check it against the "
            + "magnetising reactance, and that currents and fluxes are peak values");
        knee.ReportIf(
            curve.At(Math.BitIncrement(current)).Slope <= 0, "the polynomial must rise at the knee; check it");
        return plain with { Saturation = curve };
    }

    private InductionMotor Measured(DeckSection section, InductionMotor plain)
    {
        section.Refuse("the no-load test gives the whole curve; remove this", Polynomial);
        motor.Refuse("the no-load test gives this; remove it", "magnetising_reactance");
        DeckValue test = section.Required("no_load_test");
        int known = test.Errors.Count;
        (double Voltage, double Current)[] points =
        [
            .. test.Items().Select(row => row.Pair(Example) is var (voltage, current)
                ? (voltage.NotNegative(DriveDimensions.Voltage), current.NotNegative(DriveDimensions.Current))
                : default).Order(),
        ];
        if (test.Errors.Count > known || double.IsNaN(plain.StatorResistance * plain.StatorLeakage * plain.Frequency))
        {
            return plain;
        }

        var curve = MeasuredSaturation.OfNoLoadTest(plain, points);
        if (points.Count(point => point.Current > 0) < 2 || !curve.Rises)
        {
            test.Report($"write two or more line voltages and currents, as in {Example}; the current must rise with "
                + "the voltage, and so must what the stator's impedance leaves of the voltage");
            return plain;
        }

        return plain with { Saturation = curve, MagnetisingReactance = curve.At(0).Slope * plain.AngularFrequency };
    }
}
