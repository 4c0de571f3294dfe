using System.Text.Json.Nodes;
using FemEngine.Analysis;
using FemEngine.Tests.Cli;
using FemEngine.Tests.Decks;
using FemEngine.Tests.Formats;
using static FemEngine.Tests.Cli.Invocation;
using static FemEngine.Tests.Machines.Linkages.LinkageDecks;

namespace FemEngine.Tests.Machines.Linkages;

public sealed class LinkageDeckTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("slider-crank.yaml")]
    [InlineData("linkages/gear-lever.yaml")]
    [InlineData("linkages/four-bar-start.yaml")]
    public void EveryExampleRunsAndBalancesItsEnergy(string example)
    {
        Invocation run = Fem("run", Path.Combine(RunTests.ExampleFolder, example), "--out", scratch["out"]);

        Assert.StartsWith("Verdict: solved\n", run.Output);
        Assert.All(run.Output.Split('\n').SkipLast(2), line => Assert.InRange(line.Length, 0, 80));
        Assert.InRange(
            (double)JsonNode.Parse(File.ReadAllText(scratch["out/summary.json"]))["energy"]["balance_error"], 0, 1e-6);
        Assert.StartsWith("time_s,", File.ReadLines(scratch["out/history.csv"]).First());
        Assert.Contains("tables.h5", scratch.List("out"));
    }

    [Fact]
    public void ANewDeckShakesAsItsMassesDoAtTheOuterDeadCentre()
    {
        string deck = scratch.Write("deck.yaml", Fem("new", "linkage").Output);

        JsonNode summary = JsonNode.Parse(Fem("run", deck, "--out", scratch["out"], "--json").Output);

        // A third of the rod moves with the slider, and the rest with the crank pin.
        double expected = Math.Pow(50 * Math.PI, 2) * (2 * 0.01 + 0.4 * 0.05 + 1.0 * 0.05 * 4 / 3);
        Assert.Equal(expected, (double)summary["shaking"]["peak_force_N"], 1e-6);
        Assert.Equal(expected, (double)summary["joints"][0]["peak_force_N"], 1e-6);
        Assert.Equal(0.00472502, (double)summary["continued_fraction"]["orders"][0]["stroke_error"], 1e-8);
        Assert.Equal(2, Fem("mesh", deck, "--out", scratch["mesh.vtu"]).Code);
        Assert.Equal(2, Fem("export", deck, "--out", scratch["parts.dxf"]).Code);
    }

    [Fact]
    public void ALockIsReportedWithItsAngleAndExitCodeThree()
    {
        Invocation run = Fem("run", scratch.Write("deck.yaml", SliderCrankDeck), "--set",
            "links.1.length=25 mm", "--out", scratch["out"]);

        Assert.Equal(3, run.Code);
        Assert.Contains("locks with 'crank' at 30 deg", run.Errors);
        Assert.Contains("'rod' and 'slider', joined at 'B'", run.Errors);
    }

    // The short rocker and the coupler stand in line where cos a = (40^2 + 100^2 - 120^2) / (2 * 40 * 100).
    [Theory]
    [InlineData("change point with 'crank' at 180 deg", "links.2.length=40 mm")]
    [InlineData("change point with 'crank' at 0 deg (its start)", "links.2.length=40 mm", "links.0.angle=0 deg")]
    [InlineData("locks with 'crank' at 110.49 deg", "links.2.length=20 mm", "links.0.angle=60 deg")]
    public void AFourBarNeverPassesADeadPointInSilence(string words, params string[] settings) =>
        Assert.Contains(words, Assert.Throws<NoSolutionException>(() => Run(FourBarDeck, settings)).Message);

    [Theory]
    [InlineData("0 deg", "'crank' moves no mass")]
    [InlineData("90 deg", "inertia")]
    public void ATorqueOnNoMassIsRefused(string start, string words)
    {
        string deck = SliderCrankDeck.Replace("speed: 100 rad/s", "torque: 3 N*m");

        Assert.Contains(words,
            Assert.Throws<NoSolutionException>(() => Run(deck, "duration=1 s", $"links.0.angle={start}")).Message);
    }

    [Theory]
    [InlineData(
        "through: O", "through: [0 mm, 300 mm]", 5, "cannot be assembled with 'crank' at 0 deg: 'crank', 'rod'")]
    [InlineData("near: {B: [200 mm, 0 mm]}", "", 5, "'near: {B: [-100 mm, 0 mm]}'")]
    [InlineData("[A, B]", "[a, B]", 5, "'rod' and 'slider' are left free")]
    [InlineData("type: sliding", "type: slot", 6, "'slider' is left free")]
    [InlineData("near:", "  - {name: twin, type: sliding, link: slider, through: O, direction: 0 deg}\nnear:",
        9, "'twin' of 'slider' and 'ground' is redundant")]
    [InlineData("100 rad/s}", "100 rad/s}\n  - {link: rod, speed: 1 rpm}", 12, "'rod' cannot be driven")]
    [InlineData("150 mm}", "150 mm, angle: 5 deg}", 5, "the joints settle the angle of 'rod'")]
    [InlineData("150 mm}", "150 mm, mass: 1 kg, inertia: 1 kg*m^2}", 5, "'centre_of_mass' is missing")]
    [InlineData("mass: 2 kg", "mass: 2 kg, inertia: -1 kg*m^2", 6, "0 or more")]
    [InlineData("link: crank", "link: crnk", 11, "did you mean 'crank'?")]
    [InlineData("speed: 100 rad/s", "torque: 1 N*m", 1, "'duration' is missing")]
    [InlineData("inputs:", "turns: 1e6\ninputs:", 10, "limited to 5000 turns")]
    [InlineData("inputs:", "loads: [{at: B, force: 1 N, direction: 0 deg}]\ninputs:", 10, "'rod.B' or 'slider.B'")]
    [InlineData("through: O, direction: 0 deg}", "through: [0 mm, 9 mm], direction: 0 deg}\ncontinued_fraction: 2",
        9, "central slider-crank")]
    public void AFaultIsNamedOnItsLine(string old, string replacement, int line, string words) =>
        SampleDeck.AssertOneError(SampleDeck.Errors(SliderCrankDeck.Replace(old, replacement)), line, words);

    // A script that sorts its keys puts the ground's other point first.
    [Fact]
    public void TheOrderOfALinksPointsDoesNotMatter()
    {
        string deck = PlanetaryDeck.Replace("ground: {O:", "ground: {C: [90 mm, 0 mm], O:");

        // A fixed ring of 80 teeth round a sun of 20 gives the carrier a fifth of the sun's speed.
        Assert.Equal(100, Run(deck).Trace("carrier speed_rpm").Rows[^1], 1e-6);
        Assert.Contains("say which point of 'ground' is meant, with 'centres'",
            SampleDeck.Errors(deck, "ground.O=[1 mm, 0 mm]")[0]);
    }

    [Fact]
    public void GearsNeedACarrier() => Assert.Contains(
        "no third link holds the centres 'O' and 'A' of 'inner'",
        SampleDeck.Errors(PlanetaryDeck.Replace("[O, A]", "[O, B]"))[0]);
}
