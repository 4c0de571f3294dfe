using System.Text.RegularExpressions;
using FemEngine.Decks;
using FemEngine.Machines.Cycloid;
using FemEngine.Machines.Materials;
using static FemEngine.Tests.Decks.SampleDeck;

namespace FemEngine.Tests.Decks;

public class CycloidDeckTests
{
    [Fact]
    public void DiametersBecomeRadiiInMillimetresAndTheTorqueNewtonMillimetres()
    {
        var steel = new PartMaterial("steel", 210_000, 0.3, 650) { Typical = MaterialValues.YieldStrength };
        var polymer = new PartMaterial("polymer", 2700, 0.4, 70);
        var expected = new CycloidStage(
            new PinCircle(22, 58.38, new Shaft(5, steel)),
            new Disk(1.92, 12, steel),
            new PinCircle(8, 36, new Shaft(5, PartMaterial.Rigid, new Bushing(6.5, polymer))),
            new Shaft(18, PartMaterial.Rigid, new Bushing(20, polymer)),
            new StageLoad(85_000, 0));

        Assert.Equal(expected, Stage());
        Assert.Equal(expected, Stage(DeckKind.Find("cycloid").Example()));
    }

    [Fact]
    public void OptionalKeysAreReadOrDefaulted()
    {
        CycloidStage stage = Stage(
            Text,
            "ring.bushing={outer_diameter: 11 mm, material: Bronze}",
            "output.bushing=null",
            "load={torque: -2 N*m, positions: 1}",
            "accuracy=1 %", "mesh={max_passes: 7}",
            "format=1");

        Assert.Equal(
            new Bushing(5.5, MaterialLibrary.Find("bronze").Keeping(MaterialValues.Strength)), stage.Ring.Pin.Bushing);
        Assert.Null(stage.Output.Pin.Bushing);
        Assert.Equal(new StageLoad(-2000, 0), stage.Load);
        Assert.Equal(new MeshControl(0.01, 7), stage.Mesh);
    }

    [Fact]
    public void AnOverrideChangesOnlyItsOwnKeysUnderAnySpelling()
    {
        PartMaterial material =
            Stage(Text, "disk.material=ALUMINIUM", "materials.Aluminum.yield_strength=0.5 GPa").Disk.Material;

        const MaterialValues Kept = MaterialValues.YoungsModulus | MaterialValues.PoissonsRatio;
        Assert.Equal(MaterialLibrary.Find("aluminium")
            .Keeping(MaterialValues.Strength) with
        { YieldStrength = 500, Typical = Kept }, material);
    }

    [Fact]
    public void ANewMaterialNeedsNoYieldStrength() =>
        Assert.Null(Stage(With(", yield_strength: 70 MPa", "")).Eccentric.ContactMaterial.YieldStrength);

    [Theory]
    [InlineData("1.92 mm", "3 mm", 3, "K = eN/R is 1.131 and must be below 1")]
    [InlineData("1.92 mm", "2.6 mm", 2, "undercut")]
    [InlineData("pins: 8", "pins: 14", 5, "cut each other")]
    [InlineData("72 mm", "95 mm", 6, "cut the outline")]
    [InlineData("13 mm", "9 mm", 9, "no larger than its pin")]
    [InlineData("pins: 22", "pins: 0", 2, "0 ring pins")]
    [InlineData("85 N*m", "0 N*m", 14, "torque is zero")]
    public void AnImpossibleDesignGetsItsLineAndLimit(string old, string replacement, int line, string words) =>
        AssertOneError(Errors(With(old, replacement)), line, words);

    [Theory]
    [InlineData("12 mm", "-12 mm", 3, "disk.width: '-12 mm' is not allowed; it must be greater than 0")]
    [InlineData("pins: 8", "pins: 8.5", 5, "whole number")]
    [InlineData("pins: 8", "pins: 1e12", 5, "whole number")]
    [InlineData("0.4", "0.5", 17, "greater than -1 and less than 0.5")]
    [InlineData("2700 MPa", "0 MPa", 17, "greater than 0")]
    [InlineData("load:", "accuracy: 0.03\nload:", 14, "has no unit")]
    [InlineData("load:", "accuracy: 100 %\nload:", 14, "less than 100 %")]
    [InlineData("load:", "mesh: {max_passes: 0}\nload:", 14, "from 1 to 20")]
    [InlineData("0 deg", "0 deg, positions: 0", 14, "load.positions: ")]
    [InlineData("0 deg", "0 deg, span: 30 deg", 14, "load.span: a span is divided among positions")]
    [InlineData("material: steel", "material: stel", 2, "did you mean 'steel'?")]
    [InlineData("material: polymer", "material: polymr", 9, "did you mean 'polymer'?")]
    [InlineData("material: steel", "material: wood", 2, "bronze, aluminium")]
    [InlineData("poissons_ratio: 0.4, ", "", 17, "'poissons_ratio' is missing from materials.polymer")]
    [InlineData("  steel:", "  Rigid:", 16, "reserved")]
    [InlineData("  steel:", "  STEEL: {}\n  steel:", 17, "already defined")]
    public void ABadValueGetsItsLineAndCause(string old, string replacement, int line, string words) =>
        AssertOneError(Errors(With(old, replacement)), line, words);

    [Fact]
    public void AnyOneSpoiltKeyOrValueGivesOneErrorOnItsLine()
    {
        MatchCollection values = Regex.Matches(Text, @"(?<=: )\w");
        MatchCollection keys = Regex.Matches(Text, @"\w+(?<!steel|polymer):");
        Assert.Equal((25, 33), (values.Count, keys.Count));
        foreach (Match match in values.Concat(keys))
        {
            AssertOneError(Errors(Text.Insert(match.Index, "x")), 1 + Text.AsSpan(0, match.Index).Count('\n'), "'x");
        }
    }

    [Fact]
    public void UnrelatedErrorsAreAllReportedInOrder()
    {
        string text = With("1.92 mm", "3 mm").Replace("36 mm", "36 MPa").Replace("torque", "torqe");

        Assert.Equal(["3", "11", "14"], Errors(text + "mesh:\n").Select(error => error.Split(':')[1]));
    }
}
