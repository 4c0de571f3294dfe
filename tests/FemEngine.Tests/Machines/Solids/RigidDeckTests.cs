using System.Globalization;
using FemEngine.Tests.Cli;
using FemEngine.Tests.Formats;

namespace FemEngine.Tests.Machines.Solids;

/// <summary>A block under a smooth rigid platen, solved as it is and written as a deck for CalculiX.</summary>
public sealed class RigidDeckTests : IDisposable
{
    private const string Block = """
        kind: solid
        model: plane_stress
        thickness: 2 mm
        parts:
          block: {material: own, outline: {rectangle: {from: [5 mm, 0 mm], to: [15 mm, 20 mm]}}}
          platen: {material: rigid, outline: {rectangle: {from: [3 mm, 20 mm], to: [17 mm, 25 mm]}}}
        materials:
          own: {youngs_modulus: 100 GPa, poissons_ratio: 0, yield_strength: 500 MPa}
        contacts: [{between: [block, platen.bottom]}]
        supports: [{at: block.bottom, hold: y}, {at: block.left, hold: x}]
        steps:
          - {supports: [{at: platen, hold: x, move: {y: -0.04 mm}}]}
          - {supports: [{at: platen, hold: x, move: {y: -0.02 mm}}]}
        mesh: {size: 5 mm, max_passes: 1}
        """;

    private const string Guided = "steps=[{supports: [{at: platen, hold: [x, z], move: {y: -0.02 mm}}]}]";
    private const string Pushed =
        "steps=[{supports: [{at: platen, hold: x}], loads: [{at: platen, force: {y: -2 kN}}]}]";

    // CalculiX needs a part that only contact holds to overlap from the start.
    private const string Sunk = "parts.platen.outline.rectangle.from=[3 mm, 19.9999 mm]";

    private readonly ScratchFolder folder = new();

    public static TheoryData<string[]> Variants =>
    [
        Array.Empty<string>(),
        new[] { "model=axisymmetric", "thickness=null" },
        new[] { "model=extruded", "mesh={size: 5 mm}", "supports.0.hold=all", Guided },
        new[] { Pushed, Sunk },
    ];

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(Variants))]
    public void TheWrittenDeckSqueezesTheBlockByHookesLaw(string[] settings) => Assert.Equal(100,
        SolidRun.OfFile(Written(settings)).Find("steps").EnumerateArray().Last()
            .GetProperty("extremes").GetProperty("von_mises").GetProperty("max").GetDouble(), 0.01);

    [Theory]
    [Trait("Category", "External")]
    [MemberData(nameof(Variants))]
    public void CalculixSolvesTheWrittenDeck(string[] settings)
    {
        Written(settings);
        Outside.Calculix(folder.Root, "job");
        double[] sinking = [.. File.ReadAllText(folder["job.dat"])
            .Split(" displacements")[^1].Split(" statistics")[0].Split("time")[1].Split('\n')
            .Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries)).Where(words => words.Length == 4)
            .Select(words => -double.Parse(words[2], CultureInfo.InvariantCulture))];
        Assert.Equal(0.02, sinking.Max(), 4e-4);

        // The block's middle sinks half as far as its top.
        Assert.Contains(sinking, each => Math.Abs(each - 0.01) < 2e-4);
    }

    [Theory]
    [InlineData(0, false)]
    [InlineData(0.2, true)]
    public void ASquareEdgeOnARigidFlatIsSingularOnlyWithFriction(double friction, bool isSingular) =>
        Assert.Equal(isSingular, SolidRun.Of(Block, FormattableString.Invariant($"contacts.0.friction={friction}"))
            .Warnings.Contains("singular-peak"));

    [Theory]
    [InlineData("-0.04 mm", "holds")]
    [InlineData("0.04 mm", "uncertain")]
    public void APlatenMayBeLiftedOffOnceItHasPressed(string first, string status) => Assert.Equal(status,
        SolidRun.Of(Block, $"steps.0.supports.0.move.y={first}", "steps.1.supports.0.move.y=1 mm").Status);

    // No node of the block lies under the punch's edge.
    [Fact]
    public void APunchsEdgeIsFoundAlongItsWholeLength()
    {
        var run = SolidRun.Of(Block, "model=extruded", "thickness=10 mm", "mesh={size: 3 mm, layers: 4}",
            "parts.platen.outline.rectangle.to=[8.3 mm, 25 mm]", "supports.0.hold=all", Guided);
        Assert.Contains(run.Find("singularities").EnumerateArray(), each =>
            each.GetProperty("cause").GetString() == "contact-edge" && each.GetProperty("nodes").GetInt32() >= 5);
    }

    private string Written(string[] settings)
    {
        var run = Invocation.Fem(["mesh", folder.Write("deck.yaml", Block), "--out", folder["job.inp"],
            .. settings.SelectMany(each => new[] { "--set", each })]);
        Assert.True(run.Code == 0, run.Errors);
        return folder["job.inp"];
    }
}
