using System.Text.Json.Nodes;
using System.Xml.Linq;
using FemEngine.Tests.Formats;
using static FemEngine.Tests.Cli.InpSamples;
using static FemEngine.Tests.Cli.Invocation;

namespace FemEngine.Tests.Cli;

/// <summary><c>fem run</c> and <c>fem check</c> on .inp decks.</summary>
public sealed class InpRunTests : IDisposable
{
    private const string Warm = """
        *STEP, INC=1000
        *HEAT TRANSFER, DIRECT
        1, 200
        *BOUNDARY
        BASE, 11, 11, 100
        *END STEP

        """;

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void APulledBrickGivesItsClosedFormWithoutUnits()
    {
        Invocation run = Run(Brick + Pull);

        Assert.StartsWith("Verdict: solved\n", run.Output);
        Assert.All(run.Output.Split('\n').SkipLast(2), line => Assert.InRange(line.Length, 0, 80));
        Assert.Equal(
            ["deck.resolved.inp", "fields.h5", "fields.xdmf", "job.dat", "job.frd", "job.sta", "manifest.fem.json",
                "report.h5", "step-1.vtu", "summary.json"],
            scratch.List("out"));
        JsonNode summary = Summary(), step = summary["steps"][0];
        Assert.Equal(("inp", 2, 6), ((string)summary["kind"], (double)summary["volume"], (double)summary["mass"]));
        Assert.Equal(-8, step["reactions"].AsArray().Sum(reaction => (double)reaction["fz"]), 1e-9);
        Assert.Equal(8, (double)step["extremes"]["von_mises"]["min"], 1e-9);
        Assert.Equal(7, (int)step["extremes"]["displacement"]["max_at"]["node"]);
    }

    [Fact]
    public void FreeExpansionRaisesNoDoubtAboutTheMesh()
    {
        Invocation run = Run(Brick + Pull.Replace("*CLOAD\nTOP, 3, 2", "*TEMPERATURE\nNALL, 70"));

        Assert.StartsWith("Verdict: solved\n", run.Output);
    }

    [Fact]
    public void ALongTransientHasOneVtuFileAndEveryFrameInItsSeries()
    {
        Run(Brick + Warm);

        Assert.Single(scratch.List("out"), name => name.EndsWith(".vtu", StringComparison.Ordinal));
        Assert.Equal(200, XDocument.Load(scratch["out/fields.xdmf"]).Descendants("Time").Count());
        JsonNode coldest = Summary()["steps"][0]["extremes"]["temperature"]["min_at"];
        Assert.Equal((2, 1), ((double)coldest["z"], (double)coldest["time"]));
    }

    [Fact]
    public void AxialFrequencyIsThatOfOneConsistentElement()
    {
        Run(Brick + "*STEP\n*FREQUENCY\n1\n*BOUNDARY\nNALL, 1, 2\nBASE, 3\n*END STEP\n");

        // omega^2 = 3 M/(rho L^2), where the confined modulus M is 1200.
        Assert.Equal(Math.Sqrt(300) / Math.Tau, (double)Summary()["steps"][0]["natural_frequencies"][0], 1e-8);
        Assert.Contains("step-1-mode-1.vtu", scratch.List("out"));
    }

    [Fact]
    public void ARunThatStopsKeepsItsFramesApartFromEarlierResults()
    {
        Run(Brick + Pull);
        string earlier = File.ReadAllText(scratch["out/job.dat"]);

        Invocation run = Run(Brick + Pull.Replace("TOP, 3, 2", "TOP, 3, 3") + Release, code: 3);

        Assert.Contains($"up to step 1, increment 1, are in {scratch["out/unfinished"]}", run.Errors);
        Assert.Equal(earlier, File.ReadAllText(scratch["out/job.dat"]));
        Assert.Contains("2.400000E-02", File.ReadAllText(scratch["out/unfinished/job.dat"]));
        Assert.DoesNotContain("summary.json", scratch.List("out/unfinished"));
    }

    [Fact]
    public void AnInvertedElementGetsItsNumberItsLineAndAPicture()
    {
        const string Inverted =
            "*ELEMENT, TYPE=C3D4, ELSET=EALL\n31, 5, 80, 6, 90\n*NODE\n90, 0, 0, 3\n*NSET, NSET=BASE";

        Invocation run = Run(Brick.Replace("*NSET, NSET=BASE", Inverted) + Pull, code: 2);

        string start = $"{scratch["job.inp"]}:13: element 31 is inverted";
        Assert.Contains(start, run.Errors);
        Assert.StartsWith(start, Fem("check", scratch["job.inp"]).Errors);
        var picture = XDocument.Load(scratch["out/unfinished/faulty-elements.vtu"]);
        Assert.Equal([7, 31], VtuWriterTests.Values<int>(picture, "element"));
        Assert.Equal([0, 1], VtuWriterTests.Values<int>(picture, "block"));
        Assert.Equal([1], VtuWriterTests.Values<int>(picture, "faulty"));
    }

    [Fact]
    public void CheckWritesNothingAndWantsAStep()
    {
        string deck = scratch.Write("job.inp", Brick + Pull);

        Assert.Equal(new Invocation(0, $"{deck}: a valid inp deck\n", ""), Fem("check", deck));
        Assert.Contains("no *STEP", Fem("check", scratch.Write("job.inp", Brick)).Errors);
        Assert.Equal(["job.inp"], scratch.List());
    }

    [Fact]
    public void ACoupledStepIsOneFrameOfOneStepAsInCalculix()
    {
        Run(Brick + Pull.Replace("*STATIC", "*COUPLED TEMPERATURE-DISPLACEMENT, STEADY STATE\n*BOUNDARY\nBASE, 11")
            .Replace("*NODE FILE\nU", "*NODE FILE\nU, NT, RFL") + "*STEP\n*STATIC\n*END STEP\n");

        Assert.Equal(["1", "2"], File.ReadLines(scratch["out/job.sta"]).Skip(2).Select(line => line[..6].Trim()));
        Assert.Equal(
            ["DISP", "NDTEMP", "STRESS", "RFL", "DISP", "NDTEMP", "STRESS"],
            File.ReadLines(scratch["out/job.frd"]).Where(line => line is [' ', '-', '4', ..])
                .Select(line => line[5..13].Trim()));
    }

    [Fact]
    public void AnOutputThatIsNotWrittenCastsNoDoubtOnTheNumbers()
    {
        string output = Run(Brick + Pull.Replace("*EL FILE\nS", "*EL FILE\nS, CEEQ")).Output;

        Assert.StartsWith("Verdict: solved\n", output);
        Assert.Contains("cannot write CEEQ", output);
    }

    [Fact]
    public void ABodyThatATieMissesIsReportedWithThatTie()
    {
        const string Loose = "*NODE, NSET=FOOT\n11, 0, 0, 3\n12, 1, 0, 3\n13, 0, 1, 3\n*NODE\n14, 0, 0, 4\n"
            + "*ELEMENT, TYPE=C3D4, ELSET=EALL\n8, 11, 12, 13, 14\n*SURFACE, NAME=SOLE\n8, S1\n"
            + "*SURFACE, NAME=LID\n7, S2\n*TIE, NAME=GLUE\nSOLE, LID\n";

        string errors = Run(Brick + Loose + Pull, code: 3).Errors;

        Assert.Contains("is free to move and to turn in every direction", errors);
        Assert.Contains("3 of the 3 nodes of 'SOLE' are too far from 'LID'", errors);
    }

    [Fact]
    public void CheckGivesTheWarningsOfReading()
    {
        Invocation check = Fem("check", scratch.Write("job.inp", Brick.Replace("C3D8", "C3D8H") + Pull));

        Assert.Equal(0, check.Code);
        Assert.Contains("Warning: element-replaced\n- job.inp:10: C3D8H is solved as C3D8", check.Output);
    }

    [Fact]
    public void AFreeBodyIsReportedAtItsStep()
    {
        string errors = Run(Brick + Pull + Release, code: 3).Errors;

        string start = $"{scratch["job.inp"]}:{(Brick + Pull).Count('\n') + 1}: ";
        Assert.Contains(start, errors);
        Assert.StartsWith(start, Fem("-i", scratch["job"]).Errors);
    }

    [Fact]
    [Trait("Category", "External")]
    public void MeshioAndH5pyReadEveryFrame()
    {
        Run(Brick + Pull + Warm);

        const string Expected = "201 hexahedron 0.016 8.0\n201.0 100.0\n1 [7] 2 200 201.0\n(8, 6) 0.016";
        Assert.Equal(Expected, Outside.Python(scratch["out"], """
            import h5py, meshio
            with meshio.xdmf.TimeSeriesReader("fields.xdmf") as series:
                points, cells = series.read_points_cells()
                _, first, _ = series.read_data(0)
                time, last, _ = series.read_data(200)
            print(series.num_steps, cells[0].type, first["displacement"].max().round(9), first["stress"][5, 2].round(9))
            print(time, last["temperature"].min().round(6))
            f = h5py.File("fields.h5")
            end = f["frames/200"].attrs
            print(f.attrs["format"], f["mesh/element"][:], end["step"], end["increment"], end["time"])
            print(f["frames/0/strain"].shape, meshio.read("step-1.vtu").point_data["displacement"].max().round(9))
            """));
    }

    private Invocation Run(string deck, int code = 0)
    {
        Invocation run = Fem("run", scratch.Write("job.inp", deck), "--out", scratch["out"]);
        Assert.True(run.Code == code, run.Errors);
        return run;
    }

    private JsonNode Summary() => JsonNode.Parse(File.ReadAllText(scratch["out/summary.json"]));
}
