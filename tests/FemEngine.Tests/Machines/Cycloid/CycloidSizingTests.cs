using FemEngine.Machines.Cycloid;
using FemEngine.Machines.Cycloid.Sizing;
using FemEngine.Machines.Materials;
using FemEngine.Machines.Worksheets;
using static FemEngine.Machines.Cycloid.Sizing.StepNames;
using static FemEngine.Tests.Analysis.Shapes;

namespace FemEngine.Tests.Machines.Cycloid;

/// <summary>The expected figures are those of Los (2020), recomputed by hand from its own inputs.</summary>
public class CycloidSizingTests
{
    private static readonly SizingRequest Lathe = new(100_000, 2.5, 315, 1100, MaterialLibrary.Find("bearing_steel"));

    private static readonly StageChoices Slow = Chosen(37_400, 0.69, 891.698, 14.64, 85, 338.18, 130.5);
    private static readonly StageChoices Fast = Chosen(20_100, 0.7, 658.709, 15.36, 90, 253.44, 126.66);

    [Theory]
    [InlineData(EquivalentTorque, 29_546, 15_879)]
    [InlineData(Shortening, 0.690271, 0.679648)]
    [InlineData(RingDiameter, 685.61, 563.543)]
    [InlineData(Eccentricity, 14.6493, 15.3699)]
    [InlineData(PinDiameter, 73.2574, 72.2732)]
    [InlineData(RootDiameter, 777.418, 537.989)]
    [InlineData("tip diameter", 835.978, 599.429)]
    [InlineData("thesis's tip curvature radius", 39.8967, 38.167)]
    [InlineData("thesis's root curvature radius", 45.6635, 48.0978)]
    [InlineData(OutputRadius, 261.324, 195.84)]
    [InlineData("thesis's ring pitch", 133.313, 137.871)]
    [InlineData("mesh force along the crank", 64_673.4, 59_322.9)]
    [InlineData("mesh force across the crank", 121_650, 87_239.6)]
    [InlineData("greatest output pin force", 55_296, 39_654.4)]
    [InlineData("summed output pin force", 144_876, 103_894)]
    [InlineData("disk inertia force", 57.7467, 13_230.9)]
    public void TheThesissChoicesGiveItsLargeReducersFigures(string step, double slow, double fast)
    {
        AssertWithin(2e-5, slow, Sheet(21, 52.5, Slow).Find(step).Result);
        AssertWithin(2e-5, fast, Sheet(15, 787.5, Fast).Find(step).Result);
    }

    [Fact]
    public void TheBearingLoadsFollowFromThePrintedInertiaForces()
    {
        const string Inertia = "disk inertia force", Load = "eccentric bearing load";

        AssertWithin(2e-5, 145_391, Sheet(21, 52.5, Slow.Taking(Inertia, 577.68))[Load]);
        AssertWithin(2e-5, 92_620.8, Sheet(15, 787.5, Fast.Taking(Inertia, 13_463))[Load]);
    }

    [Fact]
    public void TheTrueCurvatureRadiiAreThoseOfTheOutline()
    {
        var method = Lathe.Work(new(21, 100_000, 52.5), Slow);
        var profile = new DiskProfile(method.Stage);

        Assert.Equal(35.8, method.Sheet["tip curvature radius"], 0.05);
        Assert.Equal(32.6, Sheet(15, 787.5, Fast)["tip curvature radius"], 0.05);
        AssertWithin(1e-9, -1 / profile.Curvature(0), method.Sheet["root curvature radius"]);
    }

    [Theory]
    [InlineData(21, 5.56, 0.69, 116.76, 1.9182, 116.76, 1.92, 10, 110.6, 102.92)]
    [InlineData(15, 8.33, 0.7, 124.95, 2.9155, 158.27, 2.92, 15, 149.11, 137.43)]
    public void AModuleGivesTheSmallReducersFigures(
        int lobes, double module, double shortening, double ring, double eccentricity,
        double ringTaken, double eccentricityTaken, double pin, double tip, double root)
    {
        Worksheet sheet = Sheet(lobes, 1, new StageChoices().Taking(Module, module).Taking(Shortening, shortening)
            .Taking(RingDiameter, ringTaken).Taking(PinDiameter, pin));

        Assert.Equal(ring, sheet.Find(RingDiameter).Result, 1e-9);
        Assert.Equal(eccentricity, sheet.Find(Eccentricity).Result, 1e-9);
        Assert.Equal(eccentricityTaken, sheet[Eccentricity], 1e-9);
        Assert.Equal(tip, sheet["tip diameter"], 1e-9);
        Assert.Equal(root, sheet[RootDiameter], 1e-9);
    }

    [Fact]
    public void TheWholeReducersFiguresAreTheThesiss()
    {
        Worksheet sheet = ReducerDesign.Of(Lathe with { Torque = 98_594.2, Efficiency = 0.93 }).Sheet;
        StageChoices manyPins = new StageChoices().Taking(DiskTorque, 110).Taking(Eccentricity, 0.71 * 100.08 / 72);

        AssertWithin(2e-5, 0.241546, sheet["thesis's efficiency"]);
        AssertWithin(2e-5, 336.556, sheet[ReducerDesign.InputTorque]);
        AssertWithin(2e-5, 87.2145, Sheet(71, 1, manyPins)["greatest ring pin force"]);
        AssertWithin(2e-5, 28_750, (Lathe with { Disks = 4 }).Work(new(21, 1e5, 1), new()).Sheet[DiskTorque]);
    }

    [Fact]
    public void TheFastStageCarriesTheSlowOnesInputTorque()
    {
        var design = ReducerDesign.Of(Lathe);

        Assert.Equal(new(21, 100_000, 52.5), design.Stages[0].Method.Duty);
        AssertWithin(1e-12, 100_000 / 21.0 * 1.2, design.Stages[1].Method.Duty.Torque);
        Assert.Equal(787.5, design.Stages[1].Method.Duty.CrankSpeed);
        AssertWithin(1e-12, 1 / (1.2 * 1.14), design.Sheet[ReducerDesign.Efficiency]);
        AssertWithin(1e-12, 1e8, design.Stages[0].Method.Stage.Load.Torque);
    }

    // The two are independent: the thesis's constant 680, and Hertz on the true outline.
    [Theory]
    [InlineData("bearing_steel", 1100, 21)]
    [InlineData("bearing_steel", 1100, 59)]
    [InlineData("pla", 40, 21)]
    public void TheRingsFormulaGivesAboutTheAllowablePressure(string material, double allowable, int lobes)
    {
        var request = new SizingRequest(50, 10, lobes, allowable, MaterialLibrary.Find(material));

        AssertWithin(0.05, allowable, request.Work(new(lobes, 50, 1), new()).Sheet[RingPressure]);
    }

    [Theory]
    [InlineData(OutputRadius, 253.44, "inside the root circle")]
    [InlineData(PinDiameter, 125, "undercut the outline")]
    [InlineData(Eccentricity, 21, "loop on itself")]
    public void AChoiceThatCannotBeBuiltIsChangedWithAWarning(string step, double length, string reason)
    {
        StageChoices choices = Fast.Taking(OutputRadius, 195.84).Taking(step, length);

        var design = ReducerDesign.Of(Lathe with { Ratio = 15, Stages = [choices] });

        Assert.Empty(design.Faults);
        Assert.Empty(CycloidLimits.Check(design.Stages[0].Method.Stage));
        Assert.InRange(design.Stages[0].Method.Sheet[step], 0.5 * length, 0.99 * length);
        Assert.Contains(design.Warnings, warning =>
            warning.Code == ReducerDesign.Adjusted && warning.Message.Contains(reason, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(87, new[] { 87 }, false)]
    [InlineData(29.4, new[] { 29 }, true)]
    [InlineData(121, new[] { 11, 11 }, false)]
    [InlineData(97, new[] { 12, 8 }, true)]
    public void ARatioIsSplitEvenlyAndAChangeIsReported(double ratio, int[] lobes, bool isChanged)
    {
        var design = ReducerDesign.Of(Lathe with { Ratio = ratio });

        Assert.Equal(lobes, design.Stages.Select(stage => stage.Method.Duty.Lobes));
        Assert.Equal(isChanged ? [ReducerDesign.Adjusted] : [], design.Warnings.Select(warning => warning.Code));
    }

    // The root's radius is 329.3545 - 45 - 15.36, and a hole's 25 + 15.36. Pins over 125.9 mm undercut it.
    [Theory]
    [InlineData(195.84, 90, 32.7945, new string[0])]
    [InlineData(253.44, 90, -24.8055, new[] { "thinnest wall" })]
    [InlineData(190, 127, 20.1345, new[] { PinDiameter })]
    public void ThePublicSheetChangesNothingAndFailsWhatCannotBeBuilt(
        double circle, double pin, double wall, string[] failed)
    {
        SheetResult stage = new CycloidStageSizing
        {
            TorqueNm = 1000,
            CrankSpeedRpm = 100,
            Lobes = 15,
            AllowableContactStressMPa = 1100,
        }
            .Taking(RingDiameter, 658.709).Taking(Eccentricity, 15.36).Taking(PinDiameter, pin)
            .Taking(OutputRadius, circle).Taking(OutputPinDiameter, 50).Taking(Bore, 200).Calculate();

        Assert.Equal(wall, stage.Checks.Single(check => check.Name == "thinnest wall").Value, 1e-9);
        Assert.Equal(failed, stage.Checks.Where(check => !check.Passes && check.Unit == "mm").Select(c => c.Name));
    }

    private static Worksheet Sheet(int lobes, double crankSpeed, StageChoices choices) =>
        Lathe.Work(new(lobes, Lathe.Torque, crankSpeed), choices).Sheet;

    private static StageChoices Chosen(params double[] values) =>
        new[] { DiskTorque, Shortening, RingDiameter, Eccentricity, PinDiameter, OutputRadius, DiskMass }.Zip(values)
            .Aggregate(new StageChoices(), (choices, choice) => choices.Taking(choice.First, choice.Second));
}
