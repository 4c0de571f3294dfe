using FemEngine.Cli;
using FemEngine.Tests.Formats;
using static FemEngine.Tests.Cli.InpSamples;
using static FemEngine.Tests.Cli.Invocation;

namespace FemEngine.Tests.Cli;

public sealed class CalculixCommandTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("-i", "job")]
    [InlineData("-i ", "job.inp")]
    [InlineData("", "job")]
    public void AJobWritesTheThreeFilesAndNothingToStandardError(string flag, string job)
    {
        scratch.Write("job.inp", Brick + Pull);

        Invocation run = flag is "" ? Fem(scratch[job]) : Fem(flag, scratch[job]);

        Assert.Equal((0, ""), (run.Code, run.Errors));
        Assert.EndsWith(" Job finished\n", run.Output);
        Assert.Equal(["job.dat", "job.frd", "job.inp", "job.sta"], scratch.List());
        string dat = Read("job.dat");
        Assert.StartsWith("\n displacements (vx,vy,vz) for set TOP and time  0.1000000E+01\n\n", dat);
        Assert.Contains("\n         7 -2.000000E-03 -2.000000E-03  1.600000E-02\n", dat);
        Assert.EndsWith(" -8.000000E+00\n", dat);
        Assert.Contains("\n -1         7-2.00000E-03-2.00000E-03 1.60000E-02\n", Read("job.frd"));
        Assert.EndsWith("     1          1     1     1  0.100000E+01  0.100000E+01  0.100000E+01\n", Read("job.sta"));
    }

    [Fact]
    public void APlasticJobRampsItsLoadOverIncrementsAndPrintsThePlasticStrain()
    {
        string brick = Brick.Replace("*DENSITY", "*PLASTIC\n5, 0\n105, 1\n*DENSITY");
        string pull = Pull.Replace("*STATIC", "*STATIC, DIRECT\n0.25, 1")
            .Replace("*END", "*EL PRINT, ELSET=EALL\nPEEQ\n*END");

        Assert.Equal(0, Fem("-i", scratch.Write("job.inp", brick + pull)).Code);

        // The stresses 6 and 8 are 1 and 3 above yield, on a slope of 100.
        Assert.Contains("time  0.7500000E+00\n\n         7   1  1.000000E-02\n", Read("job.dat"));
        Assert.EndsWith("         7   8  3.000000E-02\n", Read("job.dat"));
    }

    [Fact]
    public void NlgeomStaysOnInALaterStep()
    {
        string steps = Pull.Replace("*STEP", "*STEP, NLGEOM") + "*STEP\n*STATIC\n*CLOAD\nTOP, 3, 5.3045\n*END STEP\n";

        Assert.Equal(0, Fem("-i", scratch.Write("job.inp", Brick + steps)).Code);

        // A stretch s of the unit section takes E s (s^2 - 1)/2.
        string top = Read("job.dat").Split('\n').Last(line => line.StartsWith("         7 ", StringComparison.Ordinal));
        double stretch = 1 + double.Parse(top[^13..], System.Globalization.CultureInfo.InvariantCulture) / 2;
        Assert.Equal(21.218, 1000 * stretch * (stretch * stretch - 1) / 2, 1e-4);
    }

    [Fact]
    public void AJobThatStopsKeepsItsFinishedStepAndSaysSo()
    {
        Invocation run = Fem("-i", scratch.Write("job.inp", Brick + Pull + Release));

        Assert.Equal(3, run.Code);
        Assert.Contains("the results up to step 1, increment 1, are in", run.Errors);
        Assert.Contains("*ERROR", run.Output);
        Assert.Contains("1.600000E-02", Read("job.dat"));
        Assert.EndsWith(" -3\n 9999\n", Read("job.frd"));
    }

    [Fact]
    public void ARefusedJobSetsTheEarlierAnswerAsideUntilOneFinishes()
    {
        scratch.Write("job.dat", "old");

        Assert.Equal(2, Fem("-i", scratch.Write("job.inp", Brick + "*NO SUCH CARD\n" + Pull)).Code);
        Assert.Equal(["job.dat.previous", "job.inp"], scratch.List());
        Assert.Equal("old", Read("job.dat.previous"));

        Assert.Equal(0, Fem("-i", scratch.Write("job.inp", Brick + Pull)).Code);
        Assert.Equal(["job.dat", "job.frd", "job.inp", "job.sta"], scratch.List());
    }

    [Fact]
    public void FailedJobsAreMarkedAndKeepTheLastFinishedAnswerWhoeverGaveIt()
    {
        scratch.Write("job.dat", "first");
        string deck = scratch.Write("job.inp", Brick + Pull + Release);
        Assert.Equal((3, 3), (Fem("-i", deck).Code, Fem("-i", deck).Code));
        Assert.Equal("first", Read("job.dat.previous"));
        Assert.Contains("up to step 1", Read("job.unfinished"));

        File.SetLastWriteTimeUtc(scratch.Write("job.dat", "another solver's"), DateTime.UtcNow.AddMinutes(1));
        Assert.Equal(3, Fem("-i", deck).Code);
        Assert.Equal("another solver's", Read("job.dat.previous"));

        Assert.Equal(0, Fem("-i", scratch.Write("job.inp", Brick + Pull)).Code);
        Assert.Equal(["job.dat", "job.frd", "job.inp", "job.sta"], scratch.List());
    }

    [Fact]
    public void AnInvertedElementIsShown()
    {
        string upsideDown = Brick.Replace("1, 2, 3, 4, 5, 6, 7, 80", "5, 6, 7, 80, 1, 2, 3, 4");
        string deck = scratch.Write("job.inp", upsideDown + Pull);

        Invocation run = Fem("-i", deck);

        Assert.Equal(2, run.Code);
        Assert.StartsWith($"{deck}:11: element 7 is inverted", run.Errors);
        Assert.Contains("job-faulty-elements.vtu", scratch.List());
    }

    [Fact]
    public void FrequencyThinsATransientButKeepsItsEnd()
    {
        const string Warm = """
            *STEP
            *HEAT TRANSFER, DIRECT
            0.1, 0.5
            *BOUNDARY
            BASE, 11, 11, 100
            *NODE PRINT, NSET=TOP, FREQUENCY=2
            NT
            *END STEP
            """;

        Assert.Equal(0, Fem("-i", scratch.Write("job.inp", Brick + Warm)).Code);
        Assert.Equal(
            ["0.2000000E+00", "0.4000000E+00", "0.5000000E+00"],
            File.ReadLines(scratch["job.dat"]).Where(line => line.Contains("time")).Select(line => line[^13..]));
        Assert.Equal(2 + 5, File.ReadLines(scratch["job.sta"]).Count());
    }

    [Fact]
    public void FreeCadFindsWhatItLooksFor()
    {
        Assert.Contains("CalculiX", Fem().Output);
        Assert.StartsWith("fem: no command was given", Fem().Errors);
        Assert.Matches(@"^\D*2\.20", Fem("-v").Output);
    }

    [Theory]
    [InlineData("1", true)]
    [InlineData("1,4", true)]
    [InlineData("0", false)]
    [InlineData("many", false)]
    [InlineData("", false)]
    public void ThreadsFollowOpenMp(string setting, bool isOne) =>
        Assert.Equal(isOne ? 1 : Environment.ProcessorCount, CalculixCommand.ThreadCount(setting));

    private string Read(string name) => File.ReadAllText(scratch[name]);
}
