using FemEngine.Tests.Cli;
using FemEngine.Tests.Formats;

namespace FemEngine.Tests.Machines.Solids;

public class SolidErrorTests
{
    private const string Deck = """
        kind: solid
        model: plane_stress
        thickness: 5 mm
        parts:
          plate:
            material: steel
            outline:
              - rectangle: {width: 200 mm, height: 100 mm}
              - subtract: {circle: {diameter: 20 mm}, name: hole}
        supports:
          - {at: left, hold: all}
        loads:
          - {at: right, force: {x: 20 kN}}
        probes:
          - {at: [0 mm, 10 mm]}

        """;

    [Theory]
    [InlineData("at: left", "at: lfet", 11, "nothing is named 'lfet'; the names are")]
    [InlineData("at: left", "at: {x: 300 mm}", 11, "x runs from -100 to 100 mm")]
    [InlineData("at: left", "at: [50 mm, 0 mm]", 11, "is not on an outline")]
    [InlineData("at: left, hold: all", "at: [left, top], hold: normal", 11, "one flat or cylindrical face")]
    [InlineData("hold: all", "hold: z", 11, "use all, x, y or normal")]
    [InlineData("hold: all", "hold: all, move: {x: 1 mm}", 11, "'x' is held twice")]
    [InlineData("[0 mm, 10 mm]", "[0 mm, 9 mm]", 15, "is outside the parts")]
    [InlineData("[0 mm, 10 mm]", "[0 mm, 10,5 mm]", 15, "decimal comma")]
    [InlineData("at: right", "at: left", 13, "would never reach the part")]
    [InlineData("{x: 20 kN}", "20 kN", 13, "name the direction")]
    [InlineData("{x: 20 kN}", "{z: 20 kN}", 13, "unknown key 'z'")]
    [InlineData("at: right, force: {x: 20 kN}", "at: [100 mm, 0 mm], pressure: 1 MPa", 13, "needs a face")]
    [InlineData("force: {x: 20 kN}", "gravity: {y: -1 g}", 13, "does not go with 'gravity'")]
    [InlineData("loads:\n  - {at: right, force: {x: 20 kN}}", "analysis: frequency", 13, "would ignore this")]
    [InlineData(
        "probes:\n  - {at: [0 mm, 10 mm]}", "heat: [{at: top, temperature: 0 degC}]", 14, "temperature: solved")]
    [InlineData("diameter: 20 mm", "diameter: 20 m", 9, "nothing is left")]
    [InlineData("diameter: 20 mm", "diameter: 20 mm, centre: [1 m, 0 m]", 9, "misses the part")]
    [InlineData("subtract: {circle: {diameter: 20 mm}, name: hole}", "circle: {diameter: 20 mm}", 9,
        "say what this circle does")]
    [InlineData("height: 100 mm", "height: 100 mm, fillet: 60 mm", 8, "too short for its fillets")]
    [InlineData("rectangle: {width: 200 mm, height: 100 mm}",
        "polygon: [[0 m, 0 m], [1 m, 1 m], [1 m, 0 m], [0 m, 1 m]]", 8, "cross")]
    [InlineData("rectangle: {width: 200 mm, height: 100 mm}", "polygon: {file: none.csv}", 8, "there is no file")]
    [InlineData(
        "supports:", "  pin: {material: steel, outline: {circle: {diameter: 30 mm}}}\nsupports:", 10, "overlap")]
    [InlineData("supports:", "  pin: {material: steel, outline: {rectangle: {width: 4 mm, height: 4 mm}}}\nsupports:",
        12, "several parts have")]
    [InlineData("material: steel", "material: rigid", 6, "every part is rigid")]
    [InlineData("thickness: 5 mm", "thickness: 5 mm\nmesh: {size: 1 um}", 4, "more than")]
    [InlineData("thickness: 5 mm", "thickness: 5 mm\nmesh: {layers: 3}", 4, "only an extruded or a revolved")]
    public void CheckAndRunNameTheLineAndTheCause(string old, string replacement, int line, string words)
    {
        using var folder = new ScratchFolder();
        string path = folder.Write("deck.yaml", Deck.Replace(old, replacement, StringComparison.Ordinal));
        var check = Invocation.Fem("check", path);
        Assert.Equal(2, check.Code);
        Assert.StartsWith($"{path}:{line}: ", check.Errors);
        Assert.Contains(words, check.Errors);
        Assert.Equal(check, Invocation.Fem("run", path, "--out", folder["out"]));
    }

    [Fact]
    public void ABodyThatIsFreeToMoveIsNamedWithItsDirection()
    {
        using var folder = new ScratchFolder();
        var run = Invocation.Fem(
            "run", folder.Write("deck.yaml", Deck), "--out", folder["out"], "--set", "supports.0.hold=x");
        Assert.Equal(3, run.Code);
        Assert.Contains("plate is free to move in y", run.Errors);
    }
}
