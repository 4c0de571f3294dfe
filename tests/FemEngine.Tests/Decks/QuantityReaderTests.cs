using FemEngine.Decks.Units;

namespace FemEngine.Tests.Decks;

public class QuantityReaderTests
{
    // Exact by definition.
    private const double Inch = 25.4;
    private const double Gravity = 9.80665;
    private const double PoundForce = 0.45359237 * Gravity;

    [Theory]
    [InlineData("a length", 12, "12mm", "12 мм", "1,2 cm", "0.012 m", "12000 µm", "12000 μm", "1.2e4um")]
    [InlineData("a length", 6 * Inch, "6 in", "6\"", "0.5 ft")]
    [InlineData("an angle", -Math.PI, "\u2212180°", "-180 deg", "-180º", "-0.5 rev", "-10800 arcmin")]
    [InlineData("an angle", 0.5, "0.5 rad", "500 mrad")]
    [InlineData("a force", 2000, "2 kN", "2000 Н")]
    [InlineData("a force", PoundForce, "1 lbf", "0.45359237 kgf")]
    [InlineData("a torque", 85e3, "85 N*m", "85 N·m", "85Nm", "85 Н·м", "85 N m", "85 N-m", "85 N.m", "85 N * m")]
    [InlineData("a torque", 85e3, "0.085 kN*m", "85 000 N*mm", "8500 N⋅cm")]
    [InlineData("a torque", 12 * Inch * PoundForce, "1 lbf*ft", "1 ft-lb", "12 lbf·in")]
    [InlineData("a torque", 1000 * Gravity, "1 kgf*m", "100 кгс·см")]
    [InlineData("a stress", 2700, "2700 МПа", "2.7 GPa", "2700 N/mm^2", "2700 N / mm²", "2.7e9 Pa", "2.7e6 kPa")]
    [InlineData("a stress", Gravity, "1 kgf/mm^2", "98.0665 bar")]
    [InlineData("a stress", 1000 * PoundForce / (Inch * Inch), "1000 psi", "1 ksi")]
    [InlineData("a temperature", 100, "100 degC", "100 °C", "373.15 K", "212°F")]
    [InlineData("a percentage", 0.03, "3 %", "3%")]
    public void SpellingsOfOneQuantityAgree(string dimension, double expected, params string[] spellings) =>
        Assert.All(spellings, text => Assert.Equal(
            expected,
            QuantityReader.Read(text, Dimensions.All.Single(each => each.Name == dimension)).Value,
            tolerance: 1e-12 * Math.Abs(expected)));

    [Fact]
    public void NoSpellingHasTwoMeaningsOrIsOutOfReach()
    {
        string[] all = [.. Dimensions.All.SelectMany(each => each.Units).SelectMany(unit => unit.Spellings.Split(' '))];

        Assert.Equal(all, all.Select(spelling => UnitSpelling.Plain(spelling)).Distinct());
    }

    [Theory]
    [InlineData("210", "has no unit; write a stress in MPa, GPa or psi, such as '210 MPa'")]
    [InlineData("210 N·m", "is a torque, the wrong kind of unit")]
    [InlineData("210 mPa", "did you mean 'MPa'?")]
    [InlineData("210 kg", "is a mass")]
    [InlineData("210 stone", "unknown unit 'stone'")]
    [InlineData("2,700 MPa", "ambiguous, as its comma may mark decimals or thousands; write 2.700 or 2700")]
    [InlineData("1e308 GPa", "outside the range")]
    [InlineData("1e-99 GPa", "outside the range")]
    [InlineData(".nan", "not a number")]
    public void ADoubtfulQuantityIsRefusedWithItsCause(string text, string cause)
    {
        QuantityReading reading = QuantityReader.Read(text, Dimensions.Stress);

        Assert.Contains(cause, reading.Problem);
        Assert.Equal(double.NaN, reading.Value);
    }

    [Fact]
    public void APureNumberTakesNoUnit() =>
        Assert.Contains("without a unit", QuantityReader.Read("8 mm", null).Problem);
}
