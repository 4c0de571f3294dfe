using FemEngine.Formats.Text;

namespace FemEngine.Tests.Formats;

public class NumberReaderTests
{
    [Theory]
    [InlineData("1.92", "", 1.92)]
    [InlineData("1,92", " mm", 1.92)]
    [InlineData("0,300", "", 0.3)]
    [InlineData("1234,567", "", 1234.567)]
    [InlineData("1,920e3", "", 1920)]
    [InlineData("1.920", "", 1.92)]
    [InlineData("\u221285", "Nm", -85)]
    [InlineData("+.5", "", 0.5)]
    [InlineData("1.D3", "", 1000)]
    [InlineData("1.E+000", "", 1)]
    [InlineData("25e\u22122", "", 0.25)]
    [InlineData("30", "deg", 30)]
    [InlineData("100 000", " N*m", 100_000)]
    [InlineData("2\u00A0700,5", "", 2700.5)]
    [InlineData("1,000,000", "", 1e6)]
    [InlineData("1,920.5", "", 1920.5)]
    [InlineData("1.920,5", "", 1920.5)]
    [InlineData("0.250000000000000000000000", "", 0.25)]
    public void NumbersReadAsPeopleTypeThem(string number, string rest, double expected) => Assert.Equal(
        new NumberReading(NumberStatus.Read, expected, number.Length), NumberReader.ReadStart(number + rest));

    [Theory]
    [InlineData("1,920 mm")]
    [InlineData("-210,000")]
    public void ACommaBeforeThreeDigitsIsAmbiguous(string text) =>
        Assert.Equal(NumberStatus.Ambiguous, NumberReader.ReadStart(text).Status);

    [Theory]
    [InlineData("")]
    [InlineData("-")]
    [InlineData(".")]
    [InlineData("e5")]
    [InlineData("NaN")]
    [InlineData(".inf")]
    [InlineData("1.2.3")]
    [InlineData("1 1/2 in")]
    [InlineData("12 34")]
    [InlineData("1,23,456")]
    public void OtherTextIsNotANumber(string text) =>
        Assert.Equal(NumberStatus.NotANumber, NumberReader.ReadStart(text).Status);

    [Fact]
    public void OverflowIsNotInfinity() =>
        Assert.Equal(NumberStatus.OutOfRange, NumberReader.ReadStart("1e999").Status);
}
