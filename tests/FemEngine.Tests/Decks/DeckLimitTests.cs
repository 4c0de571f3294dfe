using FemEngine.Analysis;
using FemEngine.Decks;
using FemEngine.Formats;
using FemEngine.Machines.Solids.Design;
using FemEngine.Machines.Solids.Outlines;
using FemEngine.Runs.Solid;
using FemEngine.Tests.Machines.Linkages;
using FemEngine.Tests.Machines.Solids;
using static System.FormattableString;

namespace FemEngine.Tests.Decks;

/// <summary>What a deck may ask for.</summary>
public class DeckLimitTests
{
    private const string Plate = """
        kind: solid
        model: plane_stress
        thickness: 5 mm
        supports: [{at: left, hold: all}]
        loads: [{at: right, pressure: 1 MPa}]
        mesh: {size: 50 mm}
        parts:
          plate:
            material: steel
            outline:
              - rectangle: {from: [0 mm, 0 mm], to: [100 mm, 100 mm]}

        """;

    private const string Drive = """
        kind: drive
        masses: [{name: rotor, inertia: 1 kg*m^2}, {name: table, inertia: 6 kg*m^2}]
        links: [{from: rotor, to: table, stiffness: 2e5 N*m/rad}]
        motor: {type: curve, drives: rotor, curve: [[0 rpm, 50 N*m], [1800 rpm, 0 N*m]]}
        duration: 2 s

        """;

    [Theory]
    [InlineData("mesh.size=0.01 mm", "mesh.size: The mesh would have more than")]
    [InlineData("mesh.refine=[{at: top, size: 0.01 um}]", "mesh.refine.0.size: The mesh would have more than")]
    [InlineData("parts.plate.outline.0.rectangle.to.1=0.1 um", "parts.plate.outline: The mesh would have more than")]
    [InlineData("accuracy=0.0001 %", "0.001 % or more")]
    [InlineData("thickness=1e12 mm", "thickness: this is beyond any machine")]
    [InlineData("materials.steel.density=7850 g/cm^3", "density: this is beyond any machine")]
    [InlineData("materials.steel.youngs_modulus=1e12 GPa", "youngs_modulus: this is beyond any machine")]
    [InlineData("loads=[{temperature: 1e5 K, stress_free: 20 degC}]", "at most 10000 degC")]
    [InlineData("model=extruded;thickness=1e8 mm", "thickness: the sweep and its section may differ")]
    [InlineData("model=extruded;mesh.layers=10000;mesh.size=10 mm", "mesh.layers: The mesh would have more than")]
    public void ASolidBeyondALimitIsRefusedByItsKey(string settings, string words) =>
        Assert.Contains(words, Refusal(Plate, settings.Split(';')));

    [Theory]
    [InlineData("eccentric.bushing=null;eccentric.diameter=0.014 mm", "eccentric.diameter: this is too small")]
    [InlineData("load.torque=85e6 N*m", "load.torque: this would crush")]
    [InlineData("load.speed=1e9 rpm", "at most 1e7 rpm")]
    [InlineData("model=3d;ring.overhang=5 m", "ring.overhang: this may be at most 100 times")]
    public void AStageBeyondALimitIsRefusedByItsKey(string settings, string words) =>
        Assert.Contains(words, Refusal(SampleDeck.Text, settings.Split(';')));

    [Theory]
    [InlineData("loads=[{at: table, torque: 1 N*m, frequency: 2000 kHz}]", "loads.0.frequency: a run of this drive")]
    [InlineData("solver={method: rk4, step: 1e-8 s}", "solver.step: a run of this drive")]
    [InlineData("links.0.backlash=400 deg", "at most one turn")]
    [InlineData("loads=[&a {at: table, by_time: [[0 s, 1 N*m], [0.01 ms, 2 N*m]], repeat: true}, *a, *a]",
        "loads.2: this brings the tables to")]
    public void ADriveBeyondALimitIsRefusedByItsKey(string setting, string words) =>
        Assert.Contains(words, Refusal(Drive, setting));

    // 3000 rad/s is reached evenly in 30 s, which takes 7162 turns.
    [Theory]
    [InlineData("inputs.0.speed=[[0 s, 0 rad/s], [30 s, 3000 rad/s]];duration=30 s", "limited to 5000 turns")]
    [InlineData("links.2.mass=1e12 kg", "at most 1e9 kg")]
    [InlineData("ground.O.0=1e12 mm", "within 1000000 m")]
    [InlineData("links.0.angle=1e12 deg", "within 10000 turns")]
    public void ALinkageBeyondALimitIsRefusedByItsKey(string settings, string words) =>
        Assert.Contains(words, Refusal(LinkageDecks.SliderCrankDeck, settings.Split(';')));

    // A step can be little longer than inertia over damping, so a second would take some 1e11.
    [Fact]
    public void ALinkageThatCannotFinishIsGivenUpEarly() => Assert.Contains("given up at",
        Assert.Throws<NoSolutionException>(() => LinkageDecks.Run(LinkageDecks.WheelDeck, "duration=1 s",
            "inputs=[{link: wheel, torque: 1 N*m}]", "loads=[{link: wheel, damping: 1e12 N*m*s/rad}]")).Message);

    [Theory]
    [InlineData("probes", "{at: [1 mm, 1 mm]}", 1001, "probes: there may be at most 1000")]
    [InlineData("steps", "{increments: 1000}", 21, "at most 20000 increments")]
    public void ALongListIsRefusedOnItsLine(string key, string item, int count, string words) =>
        SampleDeck.AssertOneError(
            [Refusal($"{Plate}{key}: [{string.Join(", ", Enumerable.Repeat(item, count))}]\nlarge_displacement: true")],
            12, words);

    [Fact]
    public void TheShapeThatPassesTheLimitIsNamed() =>
        SampleDeck.AssertOneError([Refusal(Plate + Holes(2100))], 11 + 2000, "at most 2000 shapes");

    [Fact]
    public void AlternatingBooleansAreRefusedBeforeAnyIsMade() => Assert.Contains("so many booleans", Refusal(
        Plate + string.Concat(Enumerable.Repeat(Holes(1) + Holes(1).Replace("subtract", "union"), 900))));

    [Fact]
    public void AMissAmongManyHolesIsNamed() => SampleDeck.AssertOneError(
        [Refusal(Plate + Holes(20) + Holes(1) + Holes(30)[Holes(20).Length..])], 11 + 21, "this misses the part");

    // Made one by one, ten times the holes took a thousand times the memory.
    [Fact]
    public void AllHolesAreCutAtACostInProportionToTheirNumber()
    {
        static (SolidPart Part, long Bytes) Read(int holes)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            var problem = (SolidProblem)Deck.Parse(Plate + Holes(holes), "deck.yaml", []).Problem;
            return (problem.Design.Parts[0], GC.GetAllocatedBytesForCurrentThread() - before);
        }

        Read(2);
        ((_, long few), (SolidPart part, long many)) = (Read(20), Read(200));

        Assert.InRange(many, few, 20 * few);
        Assert.Equal(200 * Math.PI / 4, 100 * 100 - Drawing.Area(part), 0.5);
        Assert.Contains("circle200", Drawing.EdgesOf(part.Regions[0]).Select(edge => edge.Name));
    }

    // Through 100 mm of steel of 500 mm^2, 1 kW needs about 4000 K.
    [Theory]
    [InlineData("1 kW", "solved")]
    [InlineData("-1 kW", "uncertain")]
    [InlineData("10 kW", "uncertain")]
    public void AnImpossibleTemperatureIsInDoubt(string power, string status)
    {
        SolidRun run = SolidRun.Of(Plate, "analysis=heat", "supports=null", "loads=null",
            $"heat=[{{at: left, temperature: 20 degC}}, {{at: right, power: {power}}}]");

        Assert.Equal((status, status == "uncertain"), (run.Status, run.Warnings.Contains("impossible-temperature")));
    }

    [Fact]
    public void AWorksheetDoesNotHoldByAnAbsurdStrength()
    {
        string deck = DeckKind.Find("static_strength").Example();

        Assert.Equal("holds", SolidRun.Of(deck).Status);
        Assert.Equal("uncertain", SolidRun.Of(deck, "yield_strength=1e12 MPa").Status);
    }

    private static string Holes(int count) => string.Concat(Enumerable.Range(0, count).Select(i => Invariant(
        $"      - subtract: {{circle: {{centre: [{2 + i % 49 * 2} mm, {2 + i / 49 * 2} mm], diameter: 1 mm}}}}\n")));

    private static string Refusal(string text, params string[] settings) =>
        Assert.Throws<InputException>(() => Deck.Parse(text, "deck.yaml", settings).Problem.Check()).Message;
}
