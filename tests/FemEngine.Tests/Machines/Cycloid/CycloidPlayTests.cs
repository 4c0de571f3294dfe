using FemEngine.Machines;
using FemEngine.Machines.Cycloid;
using FemEngine.Machines.Cycloid.Cycle;
using FemEngine.Machines.Materials;
using FemEngine.Meshing.Geometry;
using MathNet.Numerics.RootFinding;
using static FemEngine.Tests.Analysis.Shapes;
using static FemEngine.Tests.Machines.Cycloid.Stages;

namespace FemEngine.Tests.Machines.Cycloid;

public class CycloidPlayTests
{
    // One mesh gives the forces to a few percent.
    private static readonly CycloidStage Coarse = Example with { Mesh = new(MaxPasses: 1) };

    // A turn of a rigid disk closes each pin by its lever. A Hertz strip of half-width a closes in proportion to
    // F ln(2 d / a), with d about the depth of the support.
    [Fact]
    public void AStiffDiskOnStiffSupportsSharesItsLoadAsHertzsSpringsDo()
    {
        PartMaterial stiff = Steel with { YoungsModulus = 1e3 * Steel.YoungsModulus };
        CycloidStage stage = Example with
        {
            Ring = Example.Ring with { Pin = new(2.5, PartMaterial.Rigid, new(5, Steel)) },
            Disk = Example.Disk with { Material = PartMaterial.Rigid },
            Output = Example.Output with { Pin = new(6.5, Steel) },
            Eccentric = new(20, stiff),
        };
        Seat[] pins = [.. new StagePose(stage, 0).Seats.Take(22)];
        double Force(Seat pin, double turn) => turn * Lever(pin) is > 0 and var closing ? Brent.FindRoot(force => force
            * Math.Log(2 * 2.5 / new HertzLineContact(Steel, PartMaterial.Rigid, pin.Curvature, 12).HalfWidth(force))
            - closing, 1e-20, 1e4) : 0;
        double turn = Brent.FindRoot(at => pins.Sum(pin => Force(pin, at) * Lever(pin)) - 85_000, 1, 200);

        IReadOnlyList<ContactLoad> found = stage.Run().Positions[0].RingPins;

        Assert.All(
            pins, pin => Assert.Equal(Force(pin, turn), found[pin.Index].Force, 0.02 * found.Max(at => at.Force)));
    }

    [Theory]
    [InlineData(0.004, 0, 0)]
    [InlineData(0, 0.004, 0)]
    [InlineData(0.004, 0.002, 33)]
    public void FreePlayIsEachClearanceOverItsLongestLever(double offset, double holeClearance, double degrees)
    {
        CycloidStage stage = WithPlay(Example.Loaded(85, degrees), offset, holeClearance);
        var seating = new Seating(stage, stage.Load.CrankAngle);
        Seat[] exact = [.. new StagePose(Example, stage.Load.CrankAngle).Seats];
        double Turn(int sign) => offset / exact[..22].Max(pin => sign * Lever(pin, stage.Load.CrankAngle))
            + holeClearance / exact[22..30].Max(pin => sign * 36 * Math.Sin(pin.Centre.Angle - stage.Load.CrankAngle));

        AssertWithin(0.005, Turn(1), seating.Touching(1).Play[^1]);
        AssertWithin(0.005, -Turn(-1), seating.Touching(-1).Play[^1]);
    }

    [Fact]
    public void WithClearanceFewerPinsCarryTheSameTorque()
    {
        CycloidResult loose = WithPlay(Coarse, 0.03, 0.02).Run();

        PositionResult at = loose.Positions[0];
        Assert.InRange(
            DiskLoads.InContact(at.RingPins), 2, DiskLoads.InContact(Coarse.Run().Positions[0].RingPins) - 4);
        AssertWithin(0.01, 85_000, new StagePose(Example, 0).Seats.Take(22)
            .Sum(pin => Lever(pin) * at.RingPins[pin.Index].Force));
        Assert.DoesNotContain("jammed", loose.Codes());
    }

    [Fact]
    public void ASecondDiskFitsOddNumbersOfPins()
    {
        CycloidStage stage = Make((15, 50, 4), (2, 10), (5, 28, 4, 5), (13, 15), Polymer);

        var pose = new StagePose(stage with { Disk = stage.Disk with { Count = 2 } }, 0.7);

        Assert.All(pose.Seats, seat => Assert.Equal(0, seat.Gap, 1e-12));
    }

    // With even numbers of pins the second disk is the first, turned by half a turn.
    [Fact]
    public void EachOfTwoDisksIsOneDiskUnderHalfTheTorque()
    {
        CycloidStage one = Make((8, 30, 3), (2, 10), (4, 15, 2, 3), (5, 6), Polymer).Loaded(10, 20);

        PositionResult both = (one.Under(20_000) with { Disk = one.Disk with { Count = 2 } }).Run().Positions[0];

        double[] alone = [.. one.Run().Positions[0].RingPins.Select(pin => pin.Force)];
        for (int pin = 0; pin < 8; pin++)
        {
            Assert.Equal(alone[pin], both.Disks[0].RingPins[pin].Force, 0.01 * alone.Max());
            Assert.Equal(alone[pin], both.Disks[1].RingPins[(pin + 4) % 8].Force, 0.01 * alone.Max());
        }
    }

    [Theory]
    [InlineData(85, "Bonded")]
    [InlineData(-85, "Pressed")]
    [InlineData(85, "Free")]
    public void PowerInIsPowerOutPlusFriction(double torque, string fit)
    {
        Shaft pin = Coarse.Output.Pin with { Friction = 0.1 };
        pin = pin with
        {
            Bushing =
            pin.Bushing with { Fit = Enum.Parse<BushingFit>(fit), Clearance = fit == "Pressed" ? -0.01 : 0 }
        };
        CycloidStage stage = Coarse.Loaded(torque, 10) with
        {
            Ring = Coarse.Ring with { Pin = Coarse.Ring.Pin with { Friction = 0.05 } },
            Output = Coarse.Output with { Pin = pin },
        };

        PositionResult at = stage.Run().Positions[0];

        Assert.Equal(0, PowerFlow.Of(stage, [at]).BalanceError, 0.01);

        // The disk circles the output pins at e N / z for each radian, and a free bushing gears that down.
        double sliding = 1.92 * 22 / 21 * (fit == "Free" ? 5 / 6.5 : 1);
        Assert.InRange(at.OutputPins.Sum(load => load.Loss) / (0.1 * sliding * at.OutputPins.Sum(load => load.Force)),
            0.98, 4 / Math.PI);
    }

    [Fact]
    public void APressedBushingHasLamesStressAndItsFittedSize()
    {
        Shaft pin =
            Example.Output.Pin with { Bushing = new(6.5, Polymer) { Fit = BushingFit.Pressed, Clearance = -0.02 } };

        PositionResult at = (Coarse.Loaded(0.01) with { Output = Example.Output with { Pin = pin } })
            .Run().Positions[0];

        double ratio = (6.5 * 6.5 + 25) / (6.5 * 6.5 - 25), pressure = 0.02 / 5 * 2700 / (0.84 * ratio + 0.56);
        (double radial, double hoop) = (-pressure, pressure * ratio);
        double vonMises = new FemEngine.Analysis.Materials.SymmetricTensor(radial, hoop, 0.4 * (radial + hoop), 0)
            .VonMises;
        AssertWithin(0.05, vonMises, at.Parts.Single(part => part.Part == "output bushings").PeakVonMises);

        // Its growth of 0.014 mm would load every pin by some 500 N, had it been drawn at its fitted size.
        Assert.All(at.OutputPins, load => Assert.InRange(load.Force, 0, 25));
    }

    [Fact]
    public void AYieldingBushingIsJudgedByItsPlasticStrainAndWindsUpFurther()
    {
        PartMaterial soft =
            Polymer with { YieldStrength = 15, Hardening = new(Hardening.Line(15, 2700, 100), false, 0.01) };
        CycloidStage stage =
            Coarse with { Output = Coarse.Output with { Pin = new(5, PartMaterial.Rigid, new(6.5, soft)) } };

        CycloidResult result = stage.Run();

        Assert.Contains("plastic-limit-exceeded", result.Codes());
        Assert.DoesNotContain("yield-exceeded", result.Codes());
        Assert.True(result.Positions[0].Windup > stage.Elastic.Run().Positions[0].Windup);
    }

    [Theory]
    [InlineData(0.0, true)]
    [InlineData(0.031, false)]
    public void APinThatStandsInJamsADiskThatHasTooLittleClearance(double offset, bool jams)
    {
        Point2[] errors = [.. Enumerable.Range(0, 22).Select(pin => new Point2(pin == 7 ? -0.03 : 0, 0))];
        CycloidStage stage = WithPlay(Coarse, offset, 0) with { Ring = Coarse.Ring with { Errors = errors } };

        string[] messages =
            [.. stage.Run().Warnings.Where(warning => warning.Code == "jammed").Select(at => at.Message)];

        Assert.Equal(
            jams, messages.Any(message => message.Contains("cannot clear ring pin 7", StringComparison.Ordinal)));
        Assert.Equal(jams, messages.Length > 0);
    }

    // In line with the crank a pin has no lever, so it overlaps by its radial error less the clearance.
    [Theory]
    [InlineData(true, "ring pin 7")]
    [InlineData(false, "output pin 3")]
    public void AJamThatLastsOnlyAMomentIsFound(bool inRing, string name)
    {
        static PinCircle Moved(PinCircle circle, int moved) => circle with
        {
            Errors = [.. Enumerable.Range(0, circle.Count).Select(pin => new Point2(pin == moved ? -0.101 : 0, 0))],
        };
        CycloidStage stage = WithPlay(Coarse.Loaded(85, 5), inRing ? 0.1 : 0, inRing ? 0 : 0.1);
        stage = inRing ? stage with { Ring = Moved(stage.Ring, 7) } : stage with { Output = Moved(stage.Output, 3) };

        string message = stage.Run().Warnings.Single(warning => warning.Code == "jammed").Message;

        Assert.Contains($"cannot clear {name}", message, StringComparison.Ordinal);
    }

    private static double Lever(Seat pin, double crankAngle = 0) =>
        -(pin.Centre - Point2.Polar(1.92, crankAngle)).Cross(pin.Toward);

    private static CycloidStage WithPlay(CycloidStage stage, double offset, double holeClearance) => stage with
    {
        Disk = stage.Disk with { PinRadiusOffset = offset },
        Output = stage.Output with { Pin = stage.Output.Pin with { Clearance = holeClearance } },
    };
}
