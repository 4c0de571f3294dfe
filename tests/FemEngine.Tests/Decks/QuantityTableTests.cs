using System.Text;
using CsCheck;
using FemEngine.Decks;
using FemEngine.Decks.Syntax;
using FemEngine.Decks.Units;
using FemEngine.Formats;
using FemEngine.Formats.Csv;
using FemEngine.Tests.Formats;

namespace FemEngine.Tests.Decks;

/// <summary>Tables of two quantities, which outlines, histories, load curves and S-N curves all are.</summary>
public sealed class QuantityTableTests : IDisposable
{
    private static readonly (double, double)[] Clean = [(0, 0), (1.5, -2500), (3, 1_234_500)];

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("time (s),torque (N*m)\n0,0\n1.5,-2.5\n3,1234.5\n")]
    [InlineData("TIME (S),TORQUE (N*M)\r0,0\r1.5,-2.5\r3,1234.5")]
    [InlineData("Time（s）,Torque（Nm）\n0,0\n1.5,\u22122.5\n3,\"1,234.5\"")]
    [InlineData("sep=;\r\ntime [s];torque [N·m];\r\n0;0;\r\n;;\r\n1,5;-2,5;\r\n3;1.234,5;\r\n;;\r\n")]
    [InlineData(";;;\n;t, с;;M, Н·м\n;0;;0\n;1,5;;-2,5\n;3;;1\u00A0234,5")]
    [InlineData(",0,,0\n,1.5,,-2.5\n,3,,1234.5", ", time_unit: s, torque_unit: Nm")]
    [InlineData("\"time (s)\", \"torque (Nm)\"\n\"0\", \"0\"\n\"1,5\", \"-2,5\"\n\"3\", \"1234,5\"")]
    [InlineData("Shaft of 2\" dia.\ntime (s),torque (Nm),note\n0,0,\"a\nb\"\n1.5,-2.5,6\" key\n3,1234.5")]
    [InlineData("Rate;1000;Channels;2\nRun;7\n\ntime\u00A0(s);torque (Nm)\n0;0\n1,5;-2,5;peak\n3;1234,5")]
    [InlineData("Rig,Values\ntime,torque\n[ms],(kN·m)\n0,0\n1500,-0.0025\n3000,1.2345")]
    [InlineData("time (s),torque (Nm)\ns,-\n0,0\n1.5,-2.5\n3,1234.5")]
    [InlineData("point,time_s,shaft_torque_kN_m\nA,0,0\nB,1.5,-0.0025\nC,3,1.2345\nTotal,4.5,1.232")]
    [InlineData("МОМЕНТ (Н·М);ЧАС (С)\n0;0\n-2,5;1,5\n1234,5;3\nРазом;4,5")]
    [InlineData("M in Nm\tZeit / s\n0\t0\n-2,5\t1,5\n1,2345·10^3\t3")]
    [InlineData("```csv\n######\nZeit (s),n (rpm),M (Nm)\n0,9,0\n######\n1.5,9,-2.5\n3,9,1234.5\n```")]
    [InlineData("shaft torque,test-time\n0,0\n-2.5,1.5\n1234.5,3", ", time_unit: s, torque_unit: Nm")]
    [InlineData("Time, t;Torque, Nm\n0;0\n1,5;-2,5\n3;1234,5", ", time_unit: s")]
    [InlineData("T (Nm),t (s)\n0,0\n-2.5,1.5\n1234.5,3")]
    [InlineData("# it's a \" mark\n# torque (Nm),time (s)\n0,0\n#peak\n-2.5,1.5\n1234.5,3")]
    [InlineData("#\ttime (s)\ttorque (Nm)\n1\t0\t0\n2\t1.5\t-2.5\n3\t3\t1234.5")]
    [InlineData("time (s)   torque (Nm)\n 0   0\n 1.5  -2.5\n 3  1234.5")]
    [InlineData("| time (s) | torque (Nm) |\n|---|---:|\n| 0 | 0 |\n| 1.5 | -2.5 |\n| 3 | 1234.5 |")]
    [InlineData("time (s),torque (Nm)\n0.000,\t0\n1.500,\t-2.5\n3.000,\t1234.5")]
    [InlineData("0 s,0 Nm\n1500 ms,-2.5 N m\n0.05 min,1234.5 Н·м")]
    public void ATableReadsAsItsCleanTwin(string table, string keys = "") =>
        AssertClean(Encoding.UTF8.GetBytes(table), keys);

    [Theory]
    [InlineData(1251, "Випробування №2, 20 °C\nЧас, с;Момент, Н·м")]
    [InlineData(1251, "t (с);M (Н·м)")]
    [InlineData(1252, "Prüfung bei 20 °C, Ø 12\nZeit (s);Moment (N·m)")]
    [InlineData(1200, "Час, с;Момент, Н·м")]
    [InlineData(1201, "Час, с;Момент, Н·м")]
    [InlineData(12000, "Час, с;Момент, Н·м")]
    public void SoDoesOneInAnotherEncodingWithNoMark(int codePage, string header) => AssertClean(
        (CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage))
            .GetBytes($"{header}\r\n0;0\r\n1,5;-2,5\r\n3;1234,5\r\n"));

    [Theory]
    [InlineData("time (s);torque (Nm)\n0;0\n1;10.000\n2;100.000", 3, "write 10.0000 or 10000")]
    [InlineData("time (s)\ttorque (Nm)\n0\t10.000\n1\t1.000.000", 2, "is ambiguous")]
    [InlineData("time (s),torque (Nm)\n0,0\n1,\"1,920\"", 3, "write 1,9200 or 1920")]
    [InlineData("time (s);torque (Nm)\n0,5;0,5\n1,5;about 2,5\n2,5;1,5", 3, "'about 2,5' is not a number")]
    [InlineData("time (s),torque (Nm)\nn.a.,n.a.\n1,2\n3,4", 2, "'n.a.' is not a number")]
    [InlineData("time (s),torque (Nm)\n0,0\n1,\"2\n3,4", 3, "is not a number")]
    [InlineData("time (s),torque (Nm)\n0,0\n1,(2.5)\n3,4", 3, "is not a number")]
    [InlineData("time (s),torque (Nm)\n0,0\n1,2.5-\n3,4", 3, "unit")]
    [InlineData("0,0\n1,2\ntime (s),torque (Nm)\n3,4\n5,6", 1, "stands above the header")]
    [InlineData("time (s),torque (Nm),torque (Nm)\n0,0,0\n1,2,3", 1, "two columns are headed 'torque'")]
    [InlineData("time (s),a (Nm),b\n0,0,0\n1,2,3", 1, "more than two columns")]
    [InlineData("time (s),torque (Nm)\n0,0\n2,1\n\n1.5,1", 5, "must rise from row to row, and '1.5' does not")]
    [InlineData("time (s),torque (Nm)\n0,0\n#####,1\n2,1", 3, "is not a number")]
    [InlineData("time (s),a (Nm),b (Nm)\n0,0,0\n1,2,3", 1, "more than two columns")]
    [InlineData("time (s),torque (Nm)\nms,Nm\n0,0\n1,2", 2, "the heading above it says 's'")]
    [InlineData("time (s),torque x1000 (Nm)\n0,0\n1,2", 1, "has a factor")]
    [InlineData("time (s),torque_kN\n0,0\n1,2", 1, "'kN' is not the unit of a torque")]
    [InlineData("n,time (s),torque (Nm)\nA,0,0\nB,1,2\nMax,1,2", 4, "seems to sum up")]
    [InlineData("time (s),torque (Nm)\n0,0\n1,2\0", 3, "zero byte")]
    [InlineData("PK\u0003\u0004", 1, "save it as CSV")]
    [InlineData("", 1, "no row of two numbers")]
    public void ATableInDoubtIsRefusedAtItsLine(string table, int line, string words) =>
        AssertRefused(table, line, words);

    [Fact]
    public void SoIsOnePastALimit()
    {
        AssertRefused("0,0\n" + new string(',', CsvText.MaxRowLength + 1), 2, "limit of 100000 characters");
        AssertRefused($"0,0\n1,\"{new string('\n', CsvText.MaxRowLength)}\"", 2, "limit of 100000 characters");
        AssertRefused(string.Join(',', new int[CsvTable.MaxColumns + 1]), 1, "limit of 1000 columns");
        AssertRefused(new string('\n', CsvText.MaxLines) + "0,0", CsvText.MaxLines + 1, "limit of 2000000 lines");
    }

    [Fact]
    public void AMangledTableGivesFiniteNumbersOrALineThatExists()
    {
        const string Table =
            "sep=;\nRig 2\n# a, b\ntime;torque;note\n(s);[Nm];-\n0;0;\"a;b\"\n1,5;-2,5\n3;1e3\nTotal;4\n";
        var edits = Gen.Select(Gen.Int[0, 99], Gen.Int[0, 12], Gen.Char[";,\t |\n\"#()[]-.0e%/_м°"].Array[0, 3])
            .Array[1, 5];
        var random = new PCG(1, 2);
        for (int trial = 0; trial < 500; trial++)
        {
            string text = Table;
            foreach ((int share, int removed, char[] added) in edits.Generate(random, null, out _))
            {
                int start = share * text.Length / 100;
                text = text.Remove(start, Math.Min(removed, text.Length - start)).Insert(start, new string(added));
            }

            ((double At, double Value)[] rows, List<InputError> errors) = Read(Encoding.UTF8.GetBytes(text), "");

            Assert.True(rows?.All(row => double.IsFinite(row.At + row.Value)) ?? errors.Count > 0, text);
            Assert.All(errors, error => Assert.InRange(error.Place.Line, 1, 1 + text.Count('\n')));
        }
    }

    [Theory]
    [InlineData("POWER (KW)", 1e6)]
    [InlineData("POWER (MW)", 1e9)]
    [InlineData("power (mw)", 1)]
    [InlineData("ПОТУЖНІСТЬ (МВТ)", 1e9)]
    public void LostCaseNeverTurnsMegaIntoMilli(string heading, double milliwatts)
    {
        var column = new CsvColumn(Dimensions.Power, "unit", "power");

        Assert.Equal(milliwatts, column.UnitOf(heading[(heading.IndexOf('(') + 1)..^1]).Convert(1));
        Assert.Null(DriveDimensions.Resistance.InHeading("MOHM"));
        Assert.Null(Dimensions.Stress.InHeading("mPa"));
    }

    private void AssertClean(byte[] table, string keys = "")
    {
        ((double, double)[] rows, List<InputError> errors) = Read(table, keys);

        Assert.Empty(errors);
        Assert.Equal(Clean, rows.Select(row => (Math.Round(row.Item1, 9), Math.Round(row.Item2, 6))));
    }

    private void AssertRefused(string table, int line, string words)
    {
        InputError error = Assert.Single(Read(Encoding.UTF8.GetBytes(table), "").Errors);

        Assert.Contains(words, error.Message);
        Assert.Equal(new InputPlace(folder["load.csv"], line), error.Place);
    }

    private ((double, double)[] Rows, List<InputError> Errors) Read(byte[] table, string keys)
    {
        File.WriteAllBytes(folder["load.csv"], table);
        (InputPlace place, List<InputError> errors) = (new(folder["deck.yaml"], 1), []);
        var value = new DeckValue("load", place, DeckParser.Parse($"{{file: load.csv{keys}}}", place, errors), errors);
        CsvColumn torque = new(Dimensions.Torque, "torque_unit", "torque");
        return (RisingTable.Read(value, new(Dimensions.Time, "time_unit", "time", "t"), torque, mayJump: true), errors);
    }
}
