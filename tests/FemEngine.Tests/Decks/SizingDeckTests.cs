using System.Text.Json.Nodes;
using CsCheck;
using FemEngine.Decks;
using FemEngine.Formats;
using FemEngine.Machines.Cycloid;
using FemEngine.Machines.Cycloid.Sizing;
using FemEngine.Machines.Worksheets;
using FemEngine.Runs.CycloidSizing;
using FemEngine.Tests.Cli;
using FemEngine.Tests.Formats;
using static System.FormattableString;
using static FemEngine.Tests.Analysis.Shapes;
using static FemEngine.Tests.Cli.Invocation;

namespace FemEngine.Tests.Decks;

public sealed class SizingDeckTests : IDisposable
{
    private const string Text = """
        kind: cycloid_sizing
        torque: 100 N*m
        speed: 50 rpm
        ratio: 29
        allowable_contact_stress: 1100 MPa
        material: bearing_steel

        """;

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void ANewDeckWritesAStageThatRunsAndHolds()
    {
        string deck = scratch.Write("sizing.yaml", Fem("new", "cycloid_sizing").Output);

        Invocation sizing = Fem("run", deck, "--out", scratch["out"]);
        Invocation stage = Fem("run", scratch["out/stage-2.yaml"], "--out", scratch["stage"]);

        Assert.StartsWith("Verdict: solved\n", sizing.Output);
        Assert.All(sizing.Output.Split('\n').SkipLast(2), line => Assert.InRange(line.Length, 0, 80));
        Assert.Equal(0, Fem("check", scratch["out/stage-1.yaml"]).Code);
        Assert.StartsWith("Verdict: holds\n", stage.Output);
        JsonNode summary = JsonNode.Parse(File.ReadAllText(scratch["out/summary.json"]));
        Assert.Equal([21, 15], summary["stages"].AsArray().Select(sized => (int)sized["lobes"]));
        Assert.Equal(315 * 4.6, (double)summary["input_speed_rpm"], 1e-6);
    }

    [Fact]
    public void SizesThatAreTooSmallAreKeptAndCalledOverloaded()
    {
        string deck = scratch.Write("sizing.yaml", Text + "stages: [{ring_diameter: 50 mm}]");

        Invocation run = Fem("run", deck, "--out", scratch["out"]);

        Assert.StartsWith("Verdict: overloaded\n", run.Output);
        Assert.Contains("circle_diameter: 50 mm", File.ReadAllText(scratch["out/stage-1.yaml"]));
        Assert.Equal(2, Fem("mesh", deck, "--out", scratch["mesh.vtu"]).Code);
    }

    // Steel of 650 MPa first yields under 1163.5 MPa. A quarter of the torque gives half of the pressure.
    [Theory]
    [InlineData("1400 MPa", 0.79, true)]
    [InlineData("1000 MPa", 0.79, false)]
    [InlineData("800 MPa", 0.25, true)]
    public void APressureBeyondFirstYieldUnderTheGreatestTorqueIsOverloaded(string allowable, double duty, bool yields)
    {
        JsonNode summary = JsonNode.Parse(Fem(
            "run", scratch.Write("sizing.yaml", Text), "--out", scratch["out"], "--json", "--set", "material=steel",
            "--set", $"allowable_contact_stress={allowable}", "--set", Invariant($"duty_factor={duty}")).Output);

        Assert.Equal(yields ? "overloaded" : "solved", (string)summary["verdict"]["status"]);
        Assert.Equal(
            yields ? "yield-exceeded" : null, (string)summary["warnings"].AsArray().SingleOrDefault()?["code"]);
        Assert.Equal(1163.5, (double)summary["stages"][0]["checks"][2]["limit"], 1e-6);
    }

    [Fact]
    public void OtherUnitsGiveTheSameDeck() => Assert.Equal(
        StageDeck.Text(Design(Text), 0),
        StageDeck.Text(Design(Text, "torque=0.1 kN*m", "allowable_contact_stress=1.1 GPa"), 0));

    [Fact]
    public void AMaterialOfTheUsersOwnReachesTheStagesDeck()
    {
        const string Own = "{youngs_modulus: 7 GPa, poissons_ratio: 0.35, yield_strength: 90 MPa, density: 1.2 g/cm^3}";
        string text = Text.Replace("bearing_steel", "'resin #2'", StringComparison.Ordinal);

        CycloidStage stage = SampleDeck.Stage(StageDeck.Text(Design($"{text}materials:\n  'resin #2': {Own}"), 0));

        Assert.Equal(new("resin #2", 7000, 0.35, 90), stage.Disk.Material);
    }

    [Theory]
    [InlineData("ratio: 29", "ratio: 3", 4, "from 6 to 7569")]
    [InlineData("ratio: 29", "ratio: 29\nstages: [{lobes: 21}]", 4, "change the ratio or the lobes")]
    [InlineData("ratio: 29", "ratio: 29\nstages: [{}, {}]", 4, "change the number of stages")]
    [InlineData("ratio: 29", "ratio: 29\nstages: [{}, {}, {}]", 5, "one stage or two")]
    [InlineData("ratio: 29", "ratio: 29\nstages: [{output_pin_diameter: 40 mm}]", 5, "do not fit")]
    [InlineData("1100 MPa", "1100 Pa", 2, "check the units")]
    [InlineData("50 rpm", "50 mm", 3, "speed")]
    [InlineData("bearing_steel", "rigid", 6, "elastic material")]
    public void ARequestThatCannotBeMetIsRefusedOnItsLine(string old, string replacement, int line, string words) =>
        SampleDeck.AssertOneError(
            SampleDeck.Errors(Text.Replace(old, replacement, StringComparison.Ordinal)), line, words);

    [Fact]
    public void EveryRequestWithoutChoicesGivesValidDecksWithinTheAllowableStress() => Gen.Int.Sample(
        seed =>
        {
            ReducerDesign design = Design(Text, Duty(new Random(seed)));

            AssertDecksAreTheStages(design);
            Assert.All(design.Stages, stage => Assert.InRange(stage.Pressure / design.Request.AllowableStress, 0.8, 1));
        },
        seed: "0000000000a1", iter: 150, threads: 1);

    [Fact]
    public void RandomChoicesGiveValidDecksOrARefusalOfThatStage()
    {
        const int Requests = 300;
        int refused = 0;
        Gen.Int.Sample(
            seed =>
            {
                var random = new Random(seed);
                string[] duty = Duty(random);
                string stages = string.Join(", ", Design(Text, duty).Stages.Select(stage => Choices(stage, random)));
                try
                {
                    AssertDecksAreTheStages(Design($"{Text}stages: [{stages}]", duty));
                }
                catch (InputException refusal) when (refusal.Errors[0].Place.File == "sizing.yaml")
                {
                    Assert.Matches(@"^sizing.yaml:7: stages.\d: stage \d cannot be built: .+; ", refusal.Message);
                    refused++;
                }
            },
            seed: "0000000000a1", iter: Requests, threads: 1);

        Assert.InRange(refused, 1, Requests / 2);
    }

    private static ReducerDesign Design(string text, params string[] settings) =>
        ReducerDesign.Of(((SizingProblem)Deck.Parse(text, "sizing.yaml", settings).Problem).Request);

    private static string[] Duty(Random random) =>
    [
        Invariant($"torque={Math.Pow(10, 1.5 + 4 * random.NextDouble())} N*m"),
        Invariant($"ratio={6 * Math.Pow(500, random.NextDouble())}"),
        Invariant($"allowable_contact_stress={random.Next(300, 1500)} MPa"),
        Invariant($"disks={random.Next(1, 3)}"),
        Invariant($"width_factor={0.05 + 0.15 * random.NextDouble()}"),
    ];

    // Some of the sizes, each from half to twice what the method would take.
    private static string Choices(StageFit stage, Random random)
    {
        string[] sizes =
        [
            StepNames.RingDiameter, StepNames.Eccentricity, StepNames.PinDiameter, StepNames.OutputRadius,
            StepNames.OutputPinDiameter, StepNames.Bore,
        ];
        IEnumerable<string> chosen = sizes.Where(_ => random.Next(4) == 0).Select(size => Invariant(
            $", {Worksheet.Key(size)}: {stage.Method.Sheet[size] * Math.Pow(2, 2 * random.NextDouble() - 1)} mm"));
        return Invariant($"{{output_pins: {random.Next(3, 14)}{string.Concat(chosen)}}}");
    }

    // Reading a cycloid deck checks every limit of its geometry.
    private static void AssertDecksAreTheStages(ReducerDesign design) => Assert.All(design.Stages, (fit, index) =>
    {
        (CycloidStage sized, CycloidStage read) = (fit.Method.Stage, SampleDeck.Stage(StageDeck.Text(design, index)));
        Assert.All(Figures(sized).Zip(Figures(read)), pair => AssertWithin(1e-8, pair.First, pair.Second));
        AssertWithin(1e-8, 1000 * fit.Method.Duty.Torque, read.Load.Torque);
    });

    private static double[] Figures(CycloidStage stage) =>
    [
        stage.Ring.Count, stage.Ring.Radius, stage.Disk.Count, stage.Disk.Eccentricity, stage.Disk.Width,
        stage.Output.Count, stage.Output.Radius, stage.Load.Speed.Value, .. stage.Shafts.Select(shaft => shaft.Radius),
    ];
}
