using FemEngine.Formats;
using FemEngine.Sweeps;
using FemEngine.Tests.Formats;

namespace FemEngine.Tests.Sweeps;

public class VariationTests
{
    [Theory]
    [InlineData("a=10,12,14 mm", "10 mm|12 mm|14 mm")]
    [InlineData("a=10mm, 1 in", "10mm|1 in")]
    [InlineData("a=1,5;2,5 mm", "1,5 mm|2,5 mm")]
    [InlineData("a=1\",2\"", "1\"|2\"")]
    [InlineData("a=steel,42CrMo4", "steel|42CrMo4")]
    [InlineData("a=null,{b: 1, c: [2, 3]},'x, y'", "null|{b: 1, c: [2, 3]}|'x, y'")]
    public void AListIsSplitAsItWasMeant(string option, string values) =>
        Assert.Equal(values.Split('|'), Variation.Listed(option).Rows.Select(row => row.Single()));

    [Theory]
    [InlineData("a=1,5 mm,2,5 mm", "semicolons")]
    [InlineData("a=1,,2", "empty value")]
    [InlineData("a", "no key or no value")]
    public void AListThatCouldMeanTwoThingsIsRefused(string option, string words) =>
        Assert.Contains(words, Assert.Throws<InputException>(() => Variation.Listed(option)).Errors[0].Message);

    // Even over +-t the deviation is t / sqrt(3). A normal one that is cut at three deviations keeps 0.9866 of its own.
    [Theory]
    [InlineData("a=12+-0.3 mm", false, 0.1732)]
    [InlineData("a=12 mm ± 2.5 %", false, 0.1732)]
    [InlineData("a=12 mm +/- 0.3 mm", true, 0.09866)]
    public void AToleranceHasItsSpread(string option, bool isNormal, double deviation)
    {
        string[][] rows = Variation.Scattered([option], 20_000, 7, isNormal).Rows;

        double[] misses = Array.ConvertAll(rows, row => Variation.Quantity(row[0]).Value.Number - 12);
        Assert.InRange(misses.Max(Math.Abs), 0.28, 0.3);
        Assert.Equal(0, misses.Average(), 0.03 * deviation);
        Assert.Equal(deviation, Math.Sqrt(misses.Average(miss => miss * miss)), 0.02 * deviation);
        Assert.EndsWith(" mm", rows[0][0]);
        Assert.Equal(rows[..5], Variation.Scattered([option], 5, 7, isNormal).Rows);
    }

    [Theory]
    [InlineData("disk.width (mm),disk.material\n1.5,steel\n2 in,pla\n")]
    [InlineData("\uFEFFMy cases\r\n\r\ndisk.width [mm];disk.material;\r\n1,5;steel;\r\n;;\r\n2 in;pla;")]
    [InlineData("cases\ndisk.width\tdisk.material\n1.5 mm\tsteel\n# a remark\n2 in\tpla\n")]
    public void ATableOfCasesReadsAsItsCleanTwin(string text)
    {
        using var scratch = new ScratchFolder();

        Variation cases = CaseList.Read(scratch.Write("cases.csv", text));

        Assert.Equal(["disk.width", "disk.material"], cases.Keys);
        Assert.Equal([(1.5, "mm"), (2, "in")], cases.Rows.Select(row => Variation.Quantity(row[0]).Value));
        Assert.Equal(["steel", "pla"], cases.Rows.Select(row => row[1]));
    }

    [Fact]
    public void ARowWithDecimalCommasAmongCommasIsRefusedWithItsLine()
    {
        using var scratch = new ScratchFolder();
        string file = scratch.Write("cases.csv", "width (mm),pins\n2,8\n1,5,8\n");

        Assert.Equal(3, Assert.Throws<InputException>(() => CaseList.Read(file)).Errors.Single().Place.Line);
    }
}
