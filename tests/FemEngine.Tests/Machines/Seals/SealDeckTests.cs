using FemEngine.Decks;
using FemEngine.Formats;
using FemEngine.Machines.Seals;
using FemEngine.Runs.Seal;
using FemEngine.Tests.Decks;

namespace FemEngine.Tests.Machines.Seals;

public class SealDeckTests
{
    public const string Paper = """
        kind: seal
        section: {radial: 100 mm, axial: 10 mm}
        corner_temperatures: [60 degC, 30 degC, 25 degC, 55 degC]
        grooves:
          - {shape: rectangle, at: 30 mm, opening: 6 mm, depth: 3 mm, temperature: 40 degC}
        grid: {spacing: 0.1 mm}
        probes: [{r: 25 mm, z: 4 mm}]

        """;

    public const string Service = """
        kind: seal
        section: {inner_radius: 20 mm, radial: 10 mm, axial: 5 mm, material: bronze}
        service: {face_pressure: 0.5 MPa, speed: 1500 rpm, friction: 0.1}
        fluid: {temperature: 30 degC, convection: 5000 W/(m^2*K)}
        grid: {spacing: 0.2 mm}
        spiral: {pitch: 3 mm, at: 21 mm, shape: triangle, opening: 1 mm, depth: 1 mm}

        """;

    private const string Second = "40 degC}\n  - {shape: triangle, opening: 6 mm, depth: 1 mm, insulated: true, at: ";

    [Theory]
    [InlineData("at: 30", "at: 96", 5, "r = 96 to 102 mm is outside the ring")]
    [InlineData("at: 30", "at: -1", 5, "outside the ring")]
    [InlineData("depth: 3", "depth: 10", 5, "reaches outside the ring")]
    [InlineData("40 degC}", Second + "35 mm}", 6, "overlaps the one at r = 30 to 36 mm")]
    [InlineData("40 degC}", Second + "36 mm}", 6, "touches the one")]
    [InlineData("0.1 mm", "2 mm", 6, "too coarse for a groove's depth of 3 mm")]
    [InlineData("0.1 mm", "0.1 um", 6, "the limit is 5 million")]
    [InlineData("0.1 mm", "0.1 mm, axial_growth: 0.9", 6, "from 1 to 1.5")]
    [InlineData("r: 25 mm, z: 4", "r: 33 mm, z: 8", 7, "inside the groove")]
    [InlineData("r: 25 mm, z: 4", "r: 33 mm, z: 10", 7, "inside the groove")]
    [InlineData("r: 25 mm, z: 4", "r: 25 mm, z: 10.01", 7, "outside the seal")]
    [InlineData("probes: [{r: 25 mm, z: 4", "profiles: [{z: 11", 7, "outside the seal")]
    [InlineData(", 55 degC", "", 3, "give four")]
    [InlineData("55 degC", "-1 K", 3, "below absolute zero")]
    [InlineData(", temperature: 40 degC", "", 5, "needs one of the keys temperature, flux, convection or insulated")]
    [InlineData("40 degC", "40 degC, flux: 1 W/m^2", 5, "cannot go together")]
    [InlineData("temperature: 40 degC", "flux: 1 W/m^2", 2, "needs a 'material'")]
    [InlineData("rectangle", "trapezoid, floor: 7 mm", 5, "wider than the opening")]
    [InlineData("rectangle", "triangle, floor: 1 mm", 5, "only a trapezoid")]
    [InlineData("grid:", "liebmann: {tolerance: 1 K}\ngrid:", 6, "only with 'method: liebmann'")]
    [InlineData("grid:", "mate: {axial: 1 mm, material: steel}\ngrid:", 6, "a mate needs a 'service'")]
    [InlineData("grid:", "model: axisymmetric\nboundaries: {inner: insulated}\ngrid:", 7, "this side is the axis")]
    public void AFaultInThePapersDeckIsReportedOnItsLine(string old, string replacement, int line, string words) =>
        SampleDeck.AssertOneError(Errors(Paper.Replace(old, replacement)), line, words);

    [Theory]
    [InlineData("fluid: {temperature: 30 degC, convection: 5000 W/(m^2*K)}",
        "boundaries: {grooves: insulated}", 4, "nowhere to go")]
    [InlineData("kind: seal", "kind: seal\nmodel: plane", 4, "needs a ring with a radius")]
    [InlineData("pitch: 3", "pitch: 1", 6, "would overlap")]
    [InlineData("pitch: 3 mm", "pitch: 3 mm, turns: 5", 6, "the last turns are outside the ring")]
    [InlineData("pitch: 3 mm", "pitch: 3 mm, turns: 0.2, angle: 90 deg", 6, "ends before it reaches the section")]
    [InlineData("at: 21", "at: 1", 6, "outside the ring")]
    [InlineData("at: 21", "at: 41", 6, "outside the ring")]
    [InlineData("depth: 1 mm", "depth: 1 mm, temperature: face", 6, "the face has no given temperature")]
    [InlineData("grid:", "mate: {inner_radius: 30 mm, radial: 5 mm, axial: 5 mm, material: steel}\ngrid:",
        5, "touches no land")]
    [InlineData("grid:", "boundaries: {face: {temperature: 1 K}}\ngrid:", 5, "the face has the friction heat")]
    [InlineData("bronze", "rigid", 2, "no conductivity")]
    public void AFaultInAServiceDeckIsReportedOnItsLine(string old, string replacement, int line, string words) =>
        SampleDeck.AssertOneError(Errors(Service.Replace(old, replacement)), line, words);

    [Theory]
    [InlineData("", new double[] { 21, 24, 27 })]
    [InlineData("angle: 240 deg, ", new double[] { 23, 26, 29 })]
    [InlineData("angle: 300 deg, ", new[] { 23.5, 26.5 })]
    [InlineData("turns: 2, ", new double[] { 21, 24 })]
    [InlineData("turns: 1.5, angle: 120 deg, ", new double[] { 22, 25 })]
    [InlineData("turns: 1.5, angle: 240 deg, ", new double[] { 23 })]
    public void ASpiralCutsOneGrooveInEachTurn(string keys, double[] starts) => Assert.Equal(
        starts, Design(Service.Replace("pitch:", keys + "pitch:")).Grooves.Select(groove => Math.Round(groove.At, 9)));

    [Theory]
    [InlineData("triangle", 33, 33)]
    [InlineData("triangle, upright_wall: inner", 30, 30)]
    [InlineData("trapezoid", 31.5, 34.5)]
    [InlineData("trapezoid, floor: 2 mm, upright_wall: outer", 34, 36)]
    public void AGroovesFloorIsWhereItsShapeSays(string shape, double from, double to) => Assert.Equal(
        [new(30, 10), new(from, 7), new(to, 7), new(36, 10)],
        Design(Paper.Replace("rectangle", shape)).Grooves[0].Corners(10));

    [Theory]
    [InlineData("0.18 degF")]
    [InlineData("0.1 degC")]
    public void LiebmannsToleranceIsADifferenceOfTemperature(string tolerance) => Assert.Equal(
        0.1, Design($"{Paper}method: liebmann\nliebmann: {{tolerance: {tolerance}}}").Liebmann!.Tolerance, 1e-12);

    private static SealDesign Design(string deck) => ((SealProblem)Deck.Parse(deck, "deck.yaml", []).Problem).Design;

    private static string[] Errors(string deck) =>
        Assert.Throws<InputException>(() => Design(deck)).Message.Split('\n');
}
