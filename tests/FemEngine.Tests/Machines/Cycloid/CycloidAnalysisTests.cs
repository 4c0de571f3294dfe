using FemEngine.Analysis.Results;
using FemEngine.Machines.Cycloid;
using FemEngine.Machines.Materials;
using static FemEngine.Tests.Analysis.Shapes;
using static FemEngine.Tests.Machines.Cycloid.Stages;

namespace FemEngine.Tests.Machines.Cycloid;

public class CycloidAnalysisTests
{
    private static readonly Lazy<CycloidResult> Solved = new(() => Example.Run());

    private static PositionResult Position => Solved.Value.Positions[0];

    [Fact]
    public void TheExampleConvergesWithoutAWarningAndObeysTheLeverRule()
    {
        Assert.Empty(Solved.Value.Warnings);
        AssertInBalance(Solved.Value);
        Assert.Equal(
            ["disk", "ring pins", "output bushings", "eccentric bushing"], Position.Parts.Select(part => part.Part));
        Assert.InRange(Position.Mesh.SmallestEdge, 0, 0.01);
    }

    [Fact]
    public void TheRingPinsPeakStressIsHertzsBelowTheHardestPressedOne()
    {
        (int index, ContactLoad hardest) = Position.RingPins.Index().MaxBy(pin => pin.Item.HertzPressure);
        PartStress pins = Position.Parts.Single(part => part.Part == "ring pins");

        AssertWithin(0.03, 0.5575 * hardest.HertzPressure.Value, pins.PeakVonMises);
        Assert.Equal($"at ring pin {index}", pins.Where);
        Assert.Equal(650 / pins.PeakVonMises, pins.SafetyFactor);
    }

    [Fact]
    public void TheFieldsHoldThePeaksThatAreReported()
    {
        Assert.Equal(Position.RingPins.Max(pin => pin.PeakPressure), Field("contact_pressure").Max());
        Assert.Equal(Position.Parts.Max(part => part.PeakVonMises), Field("von_mises").Max());

        static double[] Field(string name) => Position.Fields.Fields.Single(field => field.Name == name).Values;
    }

    [Fact]
    public void AReversedTorqueMirrorsTheForces()
    {
        PositionResult mirrored = Example.Loaded(-85).Run().Positions[0];

        AssertWithin(0.002, -Position.Windup, mirrored.Windup);
        Assert.All(Enumerable.Range(0, 22), pin =>
        {
            Assert.Equal(Position.RingPins[pin].Force, mirrored.RingPins[(22 - pin) % 22].Force, 2.0);
            Assert.Equal(
                Position.RingPins[pin].RigidTheoryForce, mirrored.RingPins[(22 - pin) % 22].RigidTheoryForce, 1e-9);
        });
    }

    [Fact]
    public void ThreadsChangeNoForce()
    {
        PositionResult threaded = Example.Run(threads: 2).Positions[0];

        Assert.All(
            Position.RingPins.Zip(threaded.RingPins), pair => Assert.Equal(pair.First.Force, pair.Second.Force, 1e-3));
    }

    [Fact]
    public void AStageAThousandTimesLargerHasTheSameStresses()
    {
        CycloidStage large = Make((22, 58380, 5000), (1920, 12000), (8, 36000, 5000, 6500), (18000, 20000), Polymer)
            .Loaded(85e9);

        PositionResult position = large.Run().Positions[0];

        AssertWithin(0.002, Position.Windup, position.Windup);
        Assert.All(Position.Parts.Zip(position.Parts),
            pair => AssertWithin(0.03, pair.First.PeakVonMises, pair.Second.PeakVonMises));
    }

    [Fact]
    public void ARigidDiskLoadsItsOutputPinsBetweenLinearSpringsAndThinLayers()
    {
        CycloidStage stage = Example with
        {
            Disk = Example.Disk with { Material = PartMaterial.Rigid },
            Eccentric = new Shaft(18, PartMaterial.Rigid, new(20, Steel)),
        };

        CycloidResult result = stage.Run();

        AssertInBalance(result);

        // Three pins carry load, at 45, 90 and 135 degrees. A spring has force ~ approach, a thin layer ~ approach^1.5.
        ContactLoad middle = result.Positions[0].OutputPins[2];
        Assert.Equal(MiddleForce(1), middle.RigidTheoryForce, 1e-9);
        Assert.InRange(middle.Force, MiddleForce(1), MiddleForce(1.5));

        static double MiddleForce(double exponent) => 85_000 / 36.0 / (1 + 2 * Math.Pow(Math.Sqrt(0.5), exponent + 1));
    }

    [Theory]
    [InlineData("all steel")]
    [InlineData("rigid shafts")]
    [InlineData("bushings on steel")]
    public void EveryWayOfBuildingThePinsConvergesInBalance(string build)
    {
        PartMaterial core = build == "rigid shafts" ? PartMaterial.Rigid : Steel;
        bool bushed = build == "bushings on steel";
        CycloidStage stage = Example.Loaded(40, 51) with
        {
            Ring = Example.Ring with { Pin = bushed ? new(3.5, core, new(5, Polymer)) : new(5, core) },
            Output = Example.Output with { Pin = bushed ? new(5, core, new(6.5, Polymer)) : new(5, core) },
            Eccentric = bushed ? new(18, core, new(20, Polymer)) : new(18, core),
        };

        CycloidResult result = stage.Run();

        Assert.Empty(result.Warnings);
        AssertInBalance(result);
        Assert.All(result.Positions[0].OutputPins.Where(pin => !bushed && pin.Force > 200), pin =>
            AssertWithin(0.03, pin.HertzPressure.Value, pin.PeakPressure));
    }

    [Fact]
    public void AnOverloadIsNeverPassedAsSound()
    {
        CycloidResult result = Example.Loaded(12_000).Run();

        Assert.Superset(new HashSet<string> { Warning.YieldExceeded, Warning.LargeStrain, Warning.LargeSliding },
            result.Codes().ToHashSet());
        Assert.All(result.Positions[0].Parts, part => Assert.InRange(part.SafetyFactor.Value, 0, 1));
    }

    [Fact]
    public void ASoftEccentricThatLetsTheDiskSlideIsResolvedAndFlagged()
    {
        CycloidStage stage = Make((22, 58.38, 5), (1.92, 12), (8, 36, 5, 6.5), (12, 20), new("soft", 400, 0.4, 70));

        CycloidResult result = stage.Loaded(96.005, 20).Run();

        Assert.Contains(Warning.LargeSliding, result.Codes());
        Assert.DoesNotContain(Warning.MeshNotConverged, result.Codes());

        // CalculiX 2.20, which also takes the sliding as small, has 710.7 N on pin 10 at a wind-up of 0.004.
        AssertWithin(0.02, 710.7, result.Positions[0].RingPins[10].Force);
        AssertWithin(0.03, 0.004, result.Positions[0].Windup);
    }

    [Fact]
    public void ARigidBushingRidesOnItsElasticPin()
    {
        PositionResult rigid = Solve(PartMaterial.Rigid), stiff = Solve(new PartMaterial("stiff", 2.1e7, 0.3));

        AssertWithin(0.02, stiff.Windup, rigid.Windup);
        AssertWithin(0.03, stiff.Parts[2].PeakVonMises, rigid.Parts[2].PeakVonMises);

        static PositionResult Solve(PartMaterial bushing) =>
            (Example with { Output = Example.Output with { Pin = new(5, Polymer, new(6.5, bushing)) } })
                .Run().Positions[0];
    }

    [Fact]
    public void OnASharpLobeThePressureIsStillWithinThreePercentOfHertz()
    {
        CycloidStage stage = Make((43, 66, 1.5), (1.5, 12), (8, 40, 4, 5), (14, 15), Steel).Loaded(50);

        IReadOnlyList<ContactLoad> pins = stage.Run().Positions[0].RingPins;

        Assert.All(pins.Where(pin => pin.Force > 0.1 * pins.Max(other => other.Force)), pin =>
            AssertWithin(0.03, pin.HertzPressure.Value, pin.PeakPressure));
    }

    [Fact]
    public void APartThatCarriesNothingHasNoStressToConverge()
    {
        var shielded = new Shaft(3, Steel, new Bushing(5, PartMaterial.Rigid));

        CycloidResult result = (Example with { Ring = Example.Ring with { Pin = shielded } }).Run();

        Assert.DoesNotContain(Warning.MeshNotConverged, result.Codes());
        Assert.Null(result.Positions[0].Parts.Single(part => part.Part == "ring pins").SafetyFactor);
    }

    [Fact]
    public void AMeshThatMayNotBeRefinedSaysThatItHasNotConverged()
    {
        CycloidResult result = (Example with { Mesh = new MeshControl(MaxPasses: 1) }).Run();

        Assert.Equal([Warning.MeshNotConverged], result.Codes());
    }

    [Fact]
    public void AMaterialWithoutAStrengthGetsNoSafetyFactorAndAWarning()
    {
        CycloidResult result =
            (Example with { Disk = Example.Disk with { Material = Steel with { YieldStrength = null } } }).Run();

        Assert.Equal([Warning.StrengthUnknown], result.Codes());
        Assert.Null(result.Positions[0].Parts[0].SafetyFactor);
    }

    [Fact]
    public void AStrengthInGigapascalsByMistakeIsNotBelieved()
    {
        var slipped = new Shaft(5, PartMaterial.Rigid, new(6.5, Polymer with { YieldStrength = 70_000 }));

        CycloidResult result = (Example with { Output = Example.Output with { Pin = slipped } }).Run();

        Assert.Contains("slip between MPa and GPa", Assert.Single(result.Warnings).Message, StringComparison.Ordinal);
    }

    // By virtual work the crank takes T/z, and the ring the rest.
    private static void AssertInBalance(CycloidResult result)
    {
        (StageBalance balance, double torque, int lobes) =
            (result.Positions[0].Balance, result.Stage.Load.Torque, result.Stage.Lobes);
        Assert.InRange(balance.ForceError, 0, 1e-7);
        Assert.InRange(balance.MomentError, 0, 1e-7);
        AssertWithin(0.001, -torque * (lobes + 1) / lobes, balance.RingTorque);
        AssertWithin(0.02, torque / lobes, balance.CrankTorque);
    }
}
