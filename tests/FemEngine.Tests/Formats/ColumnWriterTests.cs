using System.Globalization;
using System.Text;
using CsCheck;
using FemEngine.Formats.Text;
using static System.FormattableString;

namespace FemEngine.Tests.Formats;

public class ColumnWriterTests
{
    [Theory]
    [InlineData(0, " 0.00000E+00", "  0.0000000E+00")]
    [InlineData(1, " 1.00000E+00", "  0.1000000E+01")]
    [InlineData(-0.00123456789, "-1.23457E-03", " -0.1234568E-02")]
    [InlineData(9.9999996, " 1.00000E+01", "  0.1000000E+02")]
    [InlineData(1.015625, " 1.01562E+00", "  0.1015625E+01")]
    [InlineData(2e-99, " 2.00000E-99", "  0.2000000E-98")]
    [InlineData(-1e-120, " 0.00000E+00", "  0.0000000E+00")]
    public void NumbersLookAsFortranWritesThem(double value, string scientific, string fraction) =>
        Assert.Equal(scientific + fraction, Written(text => text.Scientific(value, 12, 5).Fraction(value, 15, 7)));

    [Fact]
    public void EverySizeRoundsAsTheFrameworkDoes() => Gen.Select(Gen.Int[-98, 97], Gen.Int).Sample(
        (exponent, seed) =>
        {
            double mantissa = seed % 5 == 0 ? 1 : -1 - 9 * new Random(seed).NextDouble();
            double value = mantissa * Math.Pow(10, exponent);
            string expected = value.ToString("0.000000E+00", CultureInfo.InvariantCulture).PadLeft(14);
            Assert.Equal(expected, Written(text => text.Scientific(value, 14, 6)));
        },
        seed: "0000000000a1", iter: 3000, threads: 1);

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(double.NegativeInfinity)]
    public void WhatIsNotANumberIsNeverWritten(double value) =>
        Assert.Throws<ArithmeticException>(() => Written(text => text.Scientific(value, 12, 5)));

    [Fact]
    public void TextIsCutBetweenLettersAndIntegersLoseNoDigit() =>
        Assert.Equal("ва    -7123456", Written(text => text.Text("вал", 5).Integer(-7, 5).Integer(123456, 3)));

    [Fact]
    public void RowsAllocateNothing()
    {
        var text = new ColumnWriter(Stream.Null);
        long Allocated(int rows)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            for (int row = 0; row < rows; row++)
            {
                text.Text(" -1").Integer(row, 10).Scientific(row / 7.0, 12, 5).Line();
            }

            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Allocated(10);
        Assert.InRange(Allocated(10_000), 0, 10_000);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(2048)]
    [InlineData(40_001)]
    public void RowsFormattedOnSeveralThreadsKeepTheirOrder(int count)
    {
        string rows = string.Concat(Enumerable.Range(0, count).Select(row => Invariant($"{row,7}\n")));

        Assert.Equal($"head\n{rows}foot\n", Written(text =>
        {
            text.Line("head");
            text.Rows(count, new() { MaxDegreeOfParallelism = 3 }, (row, i) => row.Integer(i, 7).Line());
            text.Line("foot");
        }));
    }

    private static string Written(Action<ColumnWriter> write)
    {
        using var stream = new MemoryStream();
        var text = new ColumnWriter(stream);
        write(text);
        text.Flush();
        return Encoding.UTF8.GetString(stream.ToArray());
    }
}
