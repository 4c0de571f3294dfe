using FemEngine.Decks;
using FemEngine.Tests.Formats;
using Microsoft.Playwright;
using static FemEngine.Tests.Cli.Invocation;
using static FemEngine.Tests.Reports.ReportDecks;

namespace FemEngine.Tests.Reports;

[Trait("Category", "External")]
public sealed class BrowserTests(Chromium browser) : IClassFixture<Chromium>, IDisposable
{
    private static readonly int[] White = [255, 255, 255];

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    // The cycloid and .inp decks have tests of their own below. A new tab is slow to open, so the rest share one.
    [Fact]
    public async Task EveryKindOpensWithNoErrorAndNoRequest()
    {
        await using OpenReport report = await Open(Fem("new", "v_belt").Output);
        foreach (string kind in DeckKind.All.Select(kind => kind.Name).Except(["cycloid"]))
        {
            Run(scratch, Fem("new", kind).Output);
            await report.Page.ReloadAsync();
            await report.Settle();

            Assert.StartsWith(kind.Replace('_', ' '), await report.Text("header p"));
            Assert.StartsWith("Verdict: ", await report.Text("h2"));
            Assert.Equal(
                (kind, kind is "seal" or "drive" or "linkage", kind is "solid" or "fatigue" or "seal"),
                (kind, await report.Page.IsVisibleAsync(".chart"), await report.Page.IsVisibleAsync("#canvas")));
        }
    }

    [Fact]
    public async Task ACycloidSlidesOverItsPositionsAndZoomsToOneContact()
    {
        await using OpenReport report = await Open(Fem("new", "cycloid").Output,
            "--set", "load.positions=2", "--set", "load.span=10 deg", "--set", "mesh.max_passes=1");
        Assert.Equal(6, await report.Page.Locator(".chart").CountAsync());
        Assert.StartsWith("The scale is logarithmic. The values run from 0 to", await report.Text("#legend-note"));
        string worst = await report.Page.InputValueAsync("#slider");
        Assert.Contains("the worst position", await report.Text("#caption"));
        await report.Do(page => page.FillAsync("#slider", worst == "0" ? "1" : "0"));
        Assert.Matches(@"^Crank angle \d+ deg, deformed", await report.Text("#caption"));

        await report.Do(page => page.SelectOptionAsync("#field", "contact pressure"));
        await report.Do(page => page.ClickAsync("#peak"));

        // Ring pins of radius 5 mm stand on a circle of radius 58.38 mm.
        (double pressure, double[] at) = await report.Probe();
        Assert.Equal((await report.Scale())[^1], pressure, 0.11);
        Assert.InRange(double.Hypot(at[0], at[1]), 53.38, 58.38);
        Assert.StartsWith("0.", await report.Text("#ruler"));
    }

    [Fact]
    public async Task TheProbeTheScaleAndTheColoursGiveTheExactField()
    {
        await using OpenReport report = await Open(Strip);
        await report.Do(page => page.SelectOptionAsync("#field", "displacement x"));

        Assert.Equal("displacement x, mm", await report.Text("#legend-title"));
        Assert.Equal(new[] { 0, 0.01, 0.02, 0.03, 0.04, 0.05 }, await report.Scale());
        foreach (double across in new[] { 0.2, 0.45, 0.9 })
        {
            await report.PointAt(across, 0.52);
            (double value, double[] at) = await report.Probe();
            Assert.Equal((at[0] + 50) / 2000, value, 6e-6);
            Assert.Equal(Math.Sign(across - 0.5), Math.Sign(at[0]));
        }

        // Half way along is the middle of viridis, #21918c; with the scale halved, its end, #fde725.
        Assert.Equal([0x21, 0x91, 0x8c], await report.Colour(0.5, 0.5), (a, b) => Math.Abs(a - b) <= 2);
        await report.Do(page => page.FillAsync("#high", "0.025"));
        Assert.Equal(new[] { 0xfd, 0xe7, 0x25 }, await report.Colour(0.6, 0.5));
    }

    [Fact]
    public async Task EachControlChangesThePictureAndShowAllRestoresIt()
    {
        await using OpenReport report = await Open(Strip);
        await report.Do(page => page.SelectOptionAsync("#field", "displacement"));
        HashSet<string> seen = [await report.Pixels()];
        foreach (string control in new[] { "#lines", "#logarithmic", "#deformed", "#closer", "#whole" })
        {
            await report.Do(page => page.ClickAsync(control));
            Assert.True(seen.Add(await report.Pixels()), control);
        }

        string whole = await report.Pixels();
        await report.Drag(0, 0.3);
        Assert.Equal(White, await report.Colour(0.5, 0.5));
        Assert.NotEqual(White, await report.Colour(0.5, 0.8));
        await report.Page.Mouse.WheelAsync(0, -4000);
        await report.Do(page => Assertions.Expect(page.Locator("#ruler")).ToHaveTextAsync("0.0001 mm"));
        Assert.NotEqual(White, await report.Colour(0.5, 0.1));
        await report.Do(page => page.ClickAsync("#whole"));
        Assert.Equal(whole, await report.Pixels());
    }

    [Fact]
    public async Task ASolidWithAHostileNameTurnsAndSlidesOverItsSteps()
    {
        await using OpenReport report = await Open(HostileCube, "--report");

        // In pure shear the principal stresses are plus and minus the shear, and von Mises is root 3 times it.
        Assert.Equal(173.2, (await report.Scale())[0]);
        await report.Do(page => page.SelectOptionAsync("#field", "third principal stress"));
        await report.PointAt(0.35, 0.6);
        Assert.Equal((-100, 1), await report.Probe() is var (value, at) ? (value, at[2]) : default);

        await report.Do(page => page.FillAsync("#slider", "0"));
        await report.Drag(0.45, 0);
        await report.Drag(0.1, 0);
        await report.PointAt(0.5, 0.55);
        Assert.Equal((-50, 0), await report.Probe() is var (less, behind) ? (less, behind[2]) : default);
        Assert.Equal("Step 1", await report.Text("#caption"));
        Assert.EndsWith($"in {HostileSet}", await report.Text("#probe"));
    }

    [Fact]
    public async Task TheSliderRunsOverModes()
    {
        string deck = Strip[..Strip.IndexOf("loads:", StringComparison.Ordinal)] + "analysis: frequency\nmodes: 3";
        await using OpenReport report = await Open(deck);
        string first = await report.Pixels();

        await report.Do(page => page.FillAsync("#slider", "2"));

        Assert.Matches(@"mode 3, frequency \d+ Hz, deformed", await report.Text("#caption"));
        Assert.NotEqual(first, await report.Pixels());
    }

    [Fact]
    public async Task AHostileNameStaysText()
    {
        await using OpenReport report = await Open(HostileStrip);

        foreach (string place in new[] { ".deck", "#results", "#charts" })
        {
            Assert.Contains(Hostile, await report.Text(place));
        }

        Assert.Equal(0, await report.Page.Locator("img").CountAsync());
    }

    [Fact]
    public async Task ItPrintsItsPictureWithoutItsControls()
    {
        await using OpenReport report = await Open(Strip);

        await report.Page.EmulateMediaAsync(new() { Media = Media.Print });

        Assert.False(await report.Page.IsVisibleAsync("#field"));
        Assert.True(await report.Page.IsVisibleAsync("#bar"));
        Assert.NotEqual(White, await report.Colour(0.5, 0.5));
    }

    [Fact]
    public async Task WithoutWebGlAPlainMessageTakesTheViewersPlace()
    {
        await using OpenReport report =
            await OpenReport.Of(browser, Run(scratch, Strip), "HTMLCanvasElement.prototype.getContext = () => null");

        Assert.Contains("needs a browser with JavaScript and WebGL", await report.Text("#fields"));
        Assert.False(await report.Page.IsVisibleAsync("#canvas"));
    }

    private Task<OpenReport> Open(string deck, params string[] options) =>
        OpenReport.Of(browser, Run(scratch, deck, options));
}
