using System.Text.Json.Nodes;
using FemEngine.Tests.Cli;
using FemEngine.Tests.Formats;
using static FemEngine.Tests.Cli.Invocation;

namespace FemEngine.Tests.Validation;

public sealed class UserTableTests : IDisposable
{
    private const string Header = "key,expected,tolerance\n";

    private readonly ScratchFolder scratch = new();

    public UserTableTests() => scratch.Write("summary.json", """
        {"kind": "solid", "warnings": [], "verdict": {"status": "holds", "least_safety_factor": null},
         "probes": [{"name": "A", "force_N": 1920.0, "temperature_C": 100}, {"name": "hot end", "force_N": -1.92}],
         "frequencies_Hz": [44.6, 130], "windup_rad": 0.0008, "error_percent": 2}
        """);

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(Header + "probes.0.force_N,1900,2 %\nwindup_rad,0.00081,2%", 1900, 38)]
    [InlineData("probes[0].force_N,1900,25", 1900, 25)]
    [InlineData("Test 7\n\nKey;Expected;Tolerance\nprobes.A.force_N;1900,5;1,5 %\n;;\n", 1900.5, 28.5075)]
    [InlineData("key;value;tol\nprobes.hot end.force_N;-1,925;0,01", -1.925, 0.01)]
    [InlineData("key\texpected\ttolerance, %\tnote\nprobes.hot_end.force_N\t\u22121.9\t±2\tby hand, 1 2", -1.9, 0.038)]
    [InlineData("expected,key,rtol,atol\n130.5,frequencies_Hz.1,0.01,2", 130.5, 2)]
    [InlineData("key,expected,relative tolerance\nfrequencies_Hz.0,44.5,0.01", 44.5, 0.445)]
    [InlineData(Header + "probes.0.force_N,1.9 kN,0.03", 1900, 30)]
    [InlineData("key,expected,unit,tolerance\nprobes.0.temperature_C,213.8,degF,3.6", 101, 2)]
    [InlineData("quantity,key,expected,tolerance,remarks\nthrust,probes.0.force_N,1910,1 %,rig 2", 1910, 19.1)]
    [InlineData("key,expected,tolerance_percent\nprobes.0.force_N,1900,2", 1900, 38)]
    [InlineData("key,expected,tolerance%\nprobes.0.force_N,1900,2", 1900, 38)]
    [InlineData(Header + "error_percent,2.1 %,10 %", 2.1, 0.21)]
    [InlineData(",KEY,,EXPECTED (KN),TOLERANCE\n,probes.0.force_N,,1.9,2 %\n,Total,,1.9,", 1900, 38)]
    [InlineData("key;expected;tolerance\n-;кН;%\nprobes.0.force_N;1,9;2", 1900, 38)]
    [InlineData(",probes.0.force_N,,1900,25", 1900, 25)]
    [InlineData(Header + "probes.0.force_N,1920,0", 1920, 0)]
    public void ATableIsReadAsPeopleWriteIt(string table, double expected, double tolerance)
    {
        Invocation run = Against(table, "--json");

        Assert.Equal((0, ""), (run.Code, run.Errors));
        JsonNode check = JsonNode.Parse(run.Output)["checks"][0];
        Assert.Equal(expected, (double)check["expected"], 1e-9);
        Assert.Equal(tolerance, (double)check["tolerance"], 1e-9);
    }

    [Fact]
    public void AValueBeyondItsToleranceOrMissingFromTheRunFailsWithItsLine()
    {
        Invocation run =
            Against(Header + "windup_rad,0.0008,1 %\nprobes.0.force_N,1900,1 %\nverdict.least_safety_factor,2,1 %");

        Assert.Equal(3, run.Code);
        Assert.Contains("Agree: 1. Fail: 2.", run.Output);
        Assert.Contains("table.csv:3: probes.0.force_N fails: it is off by 20, and 19 is allowed", run.Errors);
        Assert.Contains("table.csv:4: verdict.least_safety_factor fails", run.Errors);
    }

    [Theory]
    [InlineData("probes.0.forse_N,1,1 %", "did you mean 'probes.0.force_N'?")]
    [InlineData("probe.1.force_N,1,1 %", "did you mean 'probes.1.force_N'?")]
    [InlineData("temperature_C,1,1 %", "did you mean 'probes.0.temperature_C'?")]
    [InlineData("probes.2.force_N,1,1 %", "probes has 2 items")]
    [InlineData("probes.0,1,1 %", "such as 'probes.0.force_N'")]
    [InlineData("verdict.status,1,1 %", "not a number")]
    [InlineData("windup_rad,0.0008,0.01", "as large as the value")]
    [InlineData("windup_rad,0.0008,-1 %", "negative")]
    [InlineData("windup_rad,0.0008", "no tolerance")]
    [InlineData("windup_rad,,", "no expected value")]
    [InlineData("windup_rad,#N/A,1 %", "not a number")]
    [InlineData("windup_rad,3 mm,1 %", "cannot be converted")]
    [InlineData("probes.0.force_N,\"1,920\",1 %", "ambiguous")]
    public void ARowThatCannotBeComparedIsRefusedWhereverItStands(string row, string words)
    {
        const string Good = "frequencies_Hz.0,44.6,1 %";

        Assert.All([(Table: $"{row}\n{Good}", Line: 2), (Table: $"{Good}\n{row}", Line: 3)], order =>
        {
            Invocation run = Against(Header + order.Table);
            Assert.Equal((2, ""), (run.Code, run.Output));
            Assert.StartsWith($"{scratch["table.csv"]}:{order.Line}: ", run.Errors);
            Assert.Contains(words, run.Errors);
        });
    }

    [Theory]
    [InlineData("key,expected,tolerence\nwindup_rad,1,1 %", "is that what 'tolerence' is?")]
    [InlineData("key,expected,expected,tol\nwindup_rad,1,1,1 %", "two columns")]
    [InlineData("windup_rad,0,0008,1 %", "no column is headed 'key'")]
    [InlineData(Header, "no row has a value and a tolerance")]
    public void SoIsATableThatCannotBeRead(string table, string words) => Assert.Contains(words, Against(table).Errors);

    [Fact]
    public void TheResultIsAFolderOrASummaryAndNothingElse()
    {
        string deck = scratch.Write("rotor.yaml", Fem("new", "rotor").Output);
        string table = scratch.Write("table.csv", Header + "results.tip_speed_m_per_s,169.646 km/h,0.001 %");
        Fem("run", deck, "--out", scratch["out"]);

        Assert.Equal(0, Fem("validate", scratch["out"], "--against", table).Code);
        Assert.Equal(0, Fem("validate", scratch["out/summary.json"], "--against", table).Code);
        Assert.Contains("not a run's summary", Fem("validate", deck, "--against", table).Errors);
        Assert.Contains("no such file", Fem("validate", scratch["absent"], "--against", table).Errors);
    }

    private Invocation Against(string table, params string[] options) =>
        Fem(["validate", scratch["summary.json"], "--against", scratch.Write("table.csv", table), .. options]);
}
