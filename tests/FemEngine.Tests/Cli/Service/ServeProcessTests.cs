using System.Diagnostics;
using System.Net;
using System.Text.RegularExpressions;
using FemEngine.Cli.Service;
using FemEngine.Tests.Formats;
using static FemEngine.Tests.Cli.Service.Client;

namespace FemEngine.Tests.Cli.Service;

/// <summary>The service as users start it, with other programs as its clients.</summary>
public sealed class ServeProcessTests : IDisposable
{
    private readonly ScratchFolder scratch = new();
    private readonly Process server;
    private readonly string url;

    public ServeProcessTests()
    {
        server = Process.Start(
            new ProcessStartInfo(
                ChildRun.Fem[0], [.. ChildRun.Fem[1..], "serve", "--port", "0", "--jobs", "2", "--queue", "2"])
            {
                RedirectStandardOutput = true,
                Environment = { ["TMPDIR"] = scratch.Root, ["TMP"] = scratch.Root },
            });
        url = server.StandardOutput.ReadLine().Split(' ')[^1];
    }

    [Fact]
    public async Task TwentyClientsGetTheirOwnAnswersOrA429AndTheMemoryComesBack()
    {
        using var client = new Client(url);
        var files = new[] { new { name = "ballast.bin", base64 = new byte[9_000_000] } };
        await client.Run(new { deck = Weld });
        long before = Resident();

        Answer[] submitted = await Task.WhenAll(Enumerable.Range(1, 20)
            .Select(torque => new { deck = Weld, files, set = new[] { $"torque={torque} N*m" } })
            .Select(job => Task.Run(() => client.Post("jobs", job))));

        Assert.InRange(submitted.Count(answer => answer.Status == HttpStatusCode.Accepted), 4, 20);
        foreach ((int index, Answer answer) in submitted.Index())
        {
            if (answer.Status == HttpStatusCode.TooManyRequests)
            {
                Assert.Equal(("2", 1), (answer.Headers["Retry-After"], answer.Errors.Length));
                continue;
            }

            await client.End(answer);
            Assert.Equal(ShearFlow(index + 1), ShearFlowIn(await client.Get($"{answer.Job}/summary")), 1e-9);
        }

        // Unpacking one body takes 45 MB.
        await Until(() => Task.FromResult(Resident() < before + 20_000_000));
    }

    // On Linux a process's working folder can be read until it ends.
    [Fact]
    [Trait("Category", "External")]
    public async Task AJobEndsWhenItsServiceIsKilled()
    {
        using var client = new Client(url);
        Answer job = await client.Post("jobs", LongJob);
        await Until(async () => (await client.Get(job.Job)).Json.GetProperty("progress").GetArrayLength() > 0);
        string[] working = Outside.Run("/", "sh", "-c", "ls -l /proc/[0-9]*/cwd || true").Split('\n');
        string link = Assert.Single(working, line => line.Contains(job.Json.GetProperty("id").GetString()));
        string child = Regex.Match(link, "/proc/[0-9]+/cwd").Value;
        Assert.True(Directory.Exists(child));

        server.Kill();

        await Until(() => Task.FromResult(!Directory.Exists(child)));
    }

    [Fact]
    [Trait("Category", "External")]
    public void ThePythonExampleRunsADeckAndSavesItsFiles()
    {
        scratch.Write("brick.inp", InpSamples.Brick);
        scratch.Write("pull.inp", "*INCLUDE, INPUT=brick.inp\n" + InpSamples.Pull);
        File.Copy(Path.Combine(RunTests.ExampleFolder, "client.py"), scratch["client.py"]);

        string verdict = Outside.Python(scratch.Root, "import client, sys; "
            + $"sys.argv += ['pull.inp', 'brick.inp', '--report', '--out', 'out', '--url', '{url}']; client.main()");

        Assert.StartsWith("solved: ", verdict);
        Assert.Contains("1.600000E-02", File.ReadAllText(scratch["out/pull.dat"]));
        Assert.True(File.Exists(scratch["out/report.html"]));
    }

    public void Dispose()
    {
        server.Kill(entireProcessTree: true);
        server.WaitForExit();
        server.Dispose();
        scratch.Dispose();
    }

    private long Resident()
    {
        server.Refresh();
        return server.WorkingSet64;
    }
}
