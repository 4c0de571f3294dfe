using System.Text;
using System.Xml.Linq;
using static System.Net.HttpStatusCode;
using static FemEngine.Tests.Cli.Service.Client;

namespace FemEngine.Tests.Cli.Service;

public sealed class JobTests
{
    [Fact]
    public async Task ABareDeckIsSolvedWithItsSettingsAndThenDeleted()
    {
        await using var service = new LocalService();
        Client client = service.Client;

        Answer submitted = await client.PostText("jobs?set=torque=500%20N*m", Weld, "text/plain");
        Answer job = await client.End(submitted);

        Assert.Equal(("done", $"/{job.Job}"), (job.State, submitted.Headers["Location"]));
        Assert.Equal(ShearFlow(500), ShearFlowIn(await client.Get($"{job.Job}/summary")), 1e-8);
        foreach (string name in job.Json.GetProperty("files").EnumerateArray().Select(file => file.GetString()))
        {
            Answer file = await client.Get($"{job.Job}/files/{name}");
            Assert.Equal((OK, "nosniff"), (file.Status, file.Headers["X-Content-Type-Options"]));
            Assert.StartsWith("sandbox", file.Headers["Content-Security-Policy"]);
            Assert.DoesNotContain("allow-same-origin", file.Headers["Content-Security-Policy"]);
            Assert.DoesNotContain(service.Folder, file.Text);
        }

        Assert.Equal(NotFound, (await client.Get($"{job.Job}/files/..%2Fdeck.yaml")).Status);
        Assert.Equal(BadRequest, (await client.Get($"{job.Job}?wait=NaN")).Status);
        Assert.Equal(NoContent, (await client.Send("DELETE", job.Job, null)).Status);
        Assert.Equal(NotFound, (await client.Get(job.Job)).Status);
        Assert.Empty(Directory.GetFileSystemEntries(service.Folder));
    }

    [Fact]
    public async Task AnInpDeckReadsTheFilesThatCameWithIt()
    {
        await using var service = new LocalService();

        Answer job = await service.Client.Run(new
        {
            name = "decks/тяга.inp",
            deck = "*INCLUDE, INPUT=..\\parts\\brick.inp\n" + InpSamples.Pull,
            report = true,
            files = new[] { new { name = "parts/brick.inp", base64 = Encoding.Unicode.GetBytes(InpSamples.Brick) } },
        });

        Assert.Empty(job.Errors);
        Assert.Contains("1.600000E-02", (await service.Client.Get($"{job.Job}/files/тяга.dat")).Text);
        Assert.Equal(OK, (await service.Client.Get($"{job.Job}/files/report.html")).Status);
    }

    [Fact]
    public async Task AFailedJobGivesEachErrorWithItsFileAndLine()
    {
        await using var service = new LocalService();

        Answer job = await service.Client.Run(new { deck = Weld.Replace("100 mm", "100 N") + "legg: 6 mm\n" });
        Answer summary = await service.Client.Get($"{job.Job}/summary");

        Assert.Equal(("failed", 2), (job.State, job.Json.GetProperty("exit_code").GetInt32()));
        Assert.Collection(job.Errors,
            error => Assert.StartsWith("deck.yaml:2: diameter:", error),
            error => Assert.StartsWith("deck.yaml:5: unknown key 'legg'", error));
        Assert.Equal(Conflict, summary.Status);
    }

    [Fact]
    public async Task AJsonDeckIsCheckedAndLeavesNothingBehind()
    {
        await using var service = new LocalService();
        var deck = new { kind = "ring_weld", diameter = "100 mm", allowable_stress = "95 MPa", torque = "1 N*m" };

        Answer check = await service.Client.Post("check", new { deck });

        Assert.Equal((OK, 0), (check.Status, check.Errors.Length));
        Assert.Empty(Directory.GetFileSystemEntries(service.Folder));
    }

    [Fact]
    public async Task TheDrawingNamesEachPartWithItsSizes()
    {
        await using var service = new LocalService();
        string deck = Stage.Replace("polymer", "<script>");

        Answer drawing = await service.Client.Post("drawing", new { deck, set = new[] { "ring.pins=20" } });

        XElement[] parts = [.. XElement.Parse(drawing.Text).Descendants()];
        Assert.Superset(
            new HashSet<string>
            {
                "20 ring pins", "Ø10 on Ø116.76 mm, steel", "Disk, 19 lobes", "8 output pins", "holes Ø16.84 mm",
                "eccentricity 1.92 mm", "bushing Ø40 mm, <script>",
            },
            parts.Where(part => part.Name.LocalName == "text").Select(text => text.Value).ToHashSet());
        Assert.Equal(20 + 8 + 1, parts.Count(part => part.Attribute("fill")?.Value == "#aab4bd"));
    }

    [Fact]
    public async Task AFullQueueRefusesAndCancellingFreesIt()
    {
        await using var service = new LocalService(new() { Jobs = 1, Queue = 1 });
        Client client = service.Client;
        (Answer running, Answer waiting) = (await client.Post("jobs", LongJob), await client.Post("jobs", LongJob));
        await Until(async () => (await client.Get(running.Job)).Json.GetProperty("progress").GetArrayLength() > 0);

        Answer refused = await client.Post("jobs", LongJob);

        Assert.Equal((TooManyRequests, "2"), (refused.Status, refused.Headers["Retry-After"]));
        Assert.Equal(
            ("running", "queued"), ((await client.Get(running.Job)).State, (await client.Get(waiting.Job)).State));
        Assert.Equal("cancelled", (await client.PostText($"{waiting.Job}/cancel", "")).State);
        Assert.Equal("cancelled", (await client.PostText($"{running.Job}/cancel", "")).State);
        Assert.Equal(Accepted, (await client.Post("jobs", LongJob)).Status);
        Assert.Equal(Accepted, (await client.Post("jobs", LongJob)).Status);
    }

    [Fact]
    public async Task AJobIsStoppedAtTheTimeLimit()
    {
        await using var service = new LocalService(new() { RunSeconds = 1 });

        Assert.Contains("time limit of 1 s", Assert.Single((await service.Client.Run(LongJob)).Errors));
    }

    [Fact]
    public async Task AJobIsStoppedAtTheDiskLimit()
    {
        await using var service = new LocalService(new() { DiskMegabytes = 1 });

        Answer job = await service.Client.Run(new { deck = Weld + "#" + new string('x', 1_100_000) });

        Assert.Contains("limit of 1 MB", Assert.Single(job.Errors));
    }

    [Fact]
    public async Task AJobThatNeedsTooMuchMemoryFailsAlone()
    {
        await using var service = new LocalService(new() { MemoryMegabytes = 64 });

        Answer job = await service.Client.Run(new { deck = "** " + new string('x', 24_000_000) });

        Assert.Contains("ran out of memory", Assert.Single(job.Errors));
    }

    [Theory]
    [InlineData(1, 3600)]
    [InlineData(100, 0)]
    public async Task EndedJobsGoByNumberAndByAge(int kept, int seconds)
    {
        await using var service = new LocalService(new() { KeptJobs = kept, KeptFor = TimeSpan.FromSeconds(seconds) });
        Client client = service.Client;
        (Answer first, Answer second) = (await client.Post("jobs", LongJob), await client.Post("jobs", LongJob));

        await client.PostText($"{first.Job}/cancel", "");
        await client.PostText($"{second.Job}/cancel", "");

        await Until(async () => (await client.Get((seconds == 0 ? second : first).Job)).Status == NotFound);
        Assert.Equal(seconds == 0 ? 0 : 1, Directory.GetDirectories(service.Folder).Length);
        Assert.Equal(NotFound, (await client.Get(first.Job)).Status);
    }
}
