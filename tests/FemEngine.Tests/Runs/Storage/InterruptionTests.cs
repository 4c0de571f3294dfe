using System.Diagnostics;
using System.Security.Cryptography;
using FemEngine.Cli.Service;
using FemEngine.Tests.Cli;
using FemEngine.Tests.Formats;
using static FemEngine.Tests.Cli.InpSamples;
using static FemEngine.Tests.Cli.Invocation;

namespace FemEngine.Tests.Runs.Storage;

/// <summary>Stops a real <c>fem</c> process while it writes over an earlier result.</summary>
public sealed class InterruptionTests : IDisposable
{
    private const string LongWarming = """
        *STEP
        *HEAT TRANSFER, DIRECT
        1e-4, 5
        *BOUNDARY
        BASE, 11, 11, 100
        *NODE PRINT, NSET=NALL
        NT
        *END STEP
        """;

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("run")]
    [InlineData("-i")]
    public void AKillLeavesTheEarlierResultAndTheNextRunClearsUp(string command)
    {
        (string[] arguments, string[] earlier) = RunOnce(command);
        string[] entries = scratch.List();

        using (Process fem = StartWriting([.. ChildRun.Fem, .. arguments]))
        {
            Assert.Contains("another run is writing", Fem(arguments).Errors);
            fem.Kill();
            fem.WaitForExit();
        }

        Assert.Equal(earlier, Results());
        RunOnce(command);
        Assert.Equal(entries, scratch.List());
    }

    [Theory]
    [Trait("Category", "External")]
    [InlineData("run", "INT")]
    [InlineData("-i", "INT")]
    [InlineData("run", "TERM")]
    public void CtrlCLeavesTheEarlierResultAndNothingElse(string command, string signal)
    {
        (string[] arguments, string[] earlier) = RunOnce(command);
        string[] entries = scratch.List();

        // A shell's background job inherits an ignored SIGINT.
        using Process fem = StartWriting(["env", "--default-signal=INT", .. ChildRun.Fem, .. arguments]);
        Outside.Run(scratch.Root, "bash", "-c", $"kill -{signal} {fem.Id}");
        fem.WaitForExit();

        Assert.Equal(130, fem.ExitCode);
        Assert.Equal(earlier, Results());
        Assert.Equal(entries, scratch.List());
    }

    // The disk fills at another file each time, until there is room for them all.
    [Theory]
    [Trait("Category", "External")]
    [InlineData("run job.inp --out .", 16)]
    [InlineData("-i job", 8)]
    public void AFullDiskLeavesTheEarlierResultAndSaysSo(string command, int stepKilobytes)
    {
        scratch.Write("job.inp", Brick + Pull);
        string script = $$"""
            mkdir disk && mount -t tmpfs -o size=1m tmpfs disk && cp job.inp disk && cd disk
            "$@" {{command}} &> /dev/null && sed -i 's/TOP, 3, 2/TOP, 3, 4/' job.inp
            state() { ls -A | grep -v filler | xargs sha256sum; }
            earlier=$(state)
            head -c 2m /dev/zero > filler 2> /dev/null
            until errors=$("$@" {{command}} 2>&1 > /dev/null); do
              echo "$? $([ "$(state)" = "$earlier" ] && echo intact) ${errors##*$'\n'}"
              [ -s filler ] && truncate -s -{{stepKilobytes}}K filler || exit 1
            done
            grep -c 3.200000E-02 job.dat
            """;

        string[] lines = Outside.Run(scratch.Root, "unshare", ["-rm", "bash", "-c", script, "-", .. ChildRun.Fem])
            .TrimEnd().Split('\n');

        Assert.InRange(lines.Length, 3, 20);
        Assert.All(lines[..^1], line =>
            Assert.Matches("^2 intact .*: the results cannot be written here: No space left on device; ", line));
        Assert.Equal("4", lines[^1]);
    }

    // With its code pages mapped twice, the runtime does not start under a limit on files.
    [Theory]
    [Trait("Category", "External")]
    [InlineData("", "-i job &> /dev/full", "0")]
    [InlineData("", "run job.inp --json &> /dev/full", "2")]
    [InlineData("ulimit -f 2; DOTNET_EnableWriteXorExecute=0", "run job.inp 2>&1", "larger than this disk .*\n2")]
    public void AFullLogOrALimitOnFilesGivesAnExitCodeAndNoCrash(string before, string command, string ending)
    {
        scratch.Write("job.inp", Brick + Pull);

        string script = $"{before} \"$@\" {command}; echo $?";
        string said = Outside.Run(scratch.Root, "bash", ["-c", script, "-", .. ChildRun.Fem]);

        Assert.Matches($@"\b{ending}$", said);
    }

    private (string[] Arguments, string[] Results) RunOnce(string command)
    {
        string deck = scratch.Write("job.inp", Brick + Pull);
        string[] arguments = command == "run" ? [command, deck, "--out", scratch.Root] : [command, deck];
        Assert.Equal(0, Fem(arguments).Code);
        return (arguments, Results());
    }

    private Process StartWriting(string[] line)
    {
        scratch.Write("job.inp", Brick + LongWarming);
        var fem = Process.Start(
            new ProcessStartInfo(line[0], line[1..]) { RedirectStandardOutput = true, RedirectStandardError = true });
        fem.BeginOutputReadLine();
        fem.BeginErrorReadLine();
        while (!new DirectoryInfo(scratch.Root).GetFiles("job.dat.partial", SearchOption.AllDirectories)
            .Any(file => file.Length > 0))
        {
            Assert.False(fem.WaitForExit(10));
        }

        return fem;
    }

    private string[] Results() =>
    [
        .. scratch.List().Where(name => name != "job.inp" && !name.StartsWith('.'))
            .Select(name => name + Convert.ToHexString(SHA256.HashData(File.ReadAllBytes(scratch[name])))),
    ];
}
