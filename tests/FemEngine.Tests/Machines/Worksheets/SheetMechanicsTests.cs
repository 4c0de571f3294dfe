using CsCheck;
using FemEngine.Machines;
using FemEngine.Machines.Belts;
using FemEngine.Machines.Gears;
using FemEngine.Machines.Joints;
using FemEngine.Machines.Machining;
using FemEngine.Machines.Materials;
using FemEngine.Machines.SafetyFactors;
using FemEngine.Machines.Transmissions;
using FemEngine.Machines.Worksheets;
using static FemEngine.Tests.Analysis.Shapes;

namespace FemEngine.Tests.Machines.Worksheets;

/// <summary>The sheets against mechanics, on inputs unlike those of their sources.</summary>
public class SheetMechanicsTests
{
    private const double Degree = Math.PI / 180;

    // At the pitch point the flanks are cylinders, and a helical pair's lines of contact are w/cos(base helix) long.
    [Theory]
    [InlineData(0)]
    [InlineData(25)]
    public void TheContactStressOfGearsIsHertzs(double helix)
    {
        SheetResult pair = new CylindricalGears
        {
            TorqueNm = 200,
            SpeedRpm = 100,
            ModuleMm = 4,
            PinionTeeth = 21,
            WheelTeeth = 64,
            FaceWidthMm = 50,
            HelixAngleDeg = helix,
            SharingFactor = 1,
            FaceFactor = 1,
            DynamicFactor = 1,
            ContactRatioFactor = 1,
            MaterialFactor = Math.Sqrt(210_000 / 0.91 / Math.PI),
        }.Calculate();

        double cos = Math.Cos(helix * Degree),
        cosBase = Math.Cos(Math.Asin(Math.Sin(helix * Degree) * Math.Cos(20 * Degree)));
        double angle = Math.Atan(Math.Tan(20 * Degree) / cos), radius = 2 * 21 / cos;
        double force = 200_000 / (radius * Math.Cos(angle) * cosBase);
        PartMaterial steel = new("steel", 210_000, 0.3, null);
        var hertz =
            new HertzLineContact(steel, steel, (1 + 21 / 64.0) * cosBase / (radius * Math.Sin(angle)), 50 / cosBase);
        AssertWithin(1e-9, hertz.PeakPressure(force), pair["contact stress"].Result);
        AssertWithin(1e-9, force, Length(pair, "tangential force", "radial force", "axial force"));
    }

    // The overlap is w sin(20)/(4 pi): 0.27217 for 10 mm, and above 1 for 50. A whole one lowers the stress by 1/7.
    [Theory]
    [InlineData(10, 0.961119)]
    [InlineData(50, 0.857143)]
    public void AHelixEasesBendingOnlyAsFarAsItsTeethOverlap(double width, double factor)
    {
        var pair = new CylindricalGears
        {
            TorqueNm = 200,
            SpeedRpm = 100,
            ModuleMm = 4,
            PinionTeeth = 21,
            WheelTeeth = 64,
            FaceWidthMm = width,
            HelixAngleDeg = 20,
        };

        Assert.Equal(factor, pair.Calculate()["helix factor"].Result, 1e-6);
    }

    // Tredgold: the mean section acts as spur gears of ratio u^2, so the stress goes as sqrt(Ft sqrt(u^2 + 1)/(w dm
    // u)).
    [Theory]
    [InlineData(60, 0.285)]
    [InlineData(100, 0.2)]
    public void TheContactStressOfBevelGearsScalesAsTredgoldsSpurGears(int wheelTeeth, double widthRatio)
    {
        static double OverTredgold(int teeth, double ratio)
        {
            double u = teeth / 20.0, width = ratio * 2.5 * double.Hypot(20, teeth), mean = 100 * (1 - ratio / 2);
            SheetResult pair = new SpiralBevelGears
            {
                TorqueNm = 300,
                ModuleMm = 5,
                PinionTeeth = 20,
                WheelTeeth = teeth,
                FaceWidthMm = width,
                Hardness = 50,
            }.Calculate();
            double normal = 6e5 / mean / (Math.Cos(20 * Degree) * Math.Cos(35 * Degree));
            AssertWithin(1e-9, normal, Length(pair, "tangential force", "radial force", "axial force"));
            AssertWithin(1e-9, normal, Length(pair, "tangential force", "reverse radial force", "reverse axial force"));
            return pair["contact stress"].Result / Math.Sqrt(6e5 / mean * double.Hypot(u, 1) / (width * mean * u));
        }

        AssertWithin(1e-3, OverTredgold(20, 0.285), OverTredgold(wheelTeeth, widthRatio));
    }

    // A rod of length l, clamped at both ends and offset by v, takes 12 E I v/l^3 and bears 3 E d v/l^2.
    [Fact]
    public void TheRodsOfACouplingAreClampedBeams()
    {
        var rods =
            new RodCoupling { TorqueNm = 80, AllowableStressMPa = 900, CircleDiameterMm = 90, RodDiameterMm = 3 };
        SheetResult coupling = (rods with { Rods = 20 }).Calculate();

        double length = coupling["free length"].Result, offset = 45 * coupling["design twist"].Result;
        double force = 12 * 210_000 * (Math.PI * 81 / 64) * offset / Math.Pow(length, 3);
        AssertWithin(1e-9, 1.1 * 1.6 * 80_000, 20 * force * 45);
        AssertWithin(1e-9, 3 * 210_000 * 3 * offset / (length * length), coupling["bending stress"].Result);
    }

    [Theory]
    [InlineData(100, 300)]
    [InlineData(300, 100)]
    public void ABeltHasItsTrueLengthAndWrapAndItsShaftLoadDoesNotGrowWithItsNumber(double driver, double driven)
    {
        var belt = new VBelt
        {
            PowerKW = 5,
            SpeedRpm = 960,
            DriverDiameterMm = driver,
            DrivenDiameterMm = driven,
            CentreDistanceMm = 400,
            BeltHeightMm = 8,
            RatedPowerKW = 2,
            BeltMassKgPerM = 0,
        };
        SheetResult result = belt.Calculate();

        double slant = Math.Asin(100 / 400.0);
        AssertWithin(2e-4, 800 * Math.Cos(slant) + 200 * Math.PI + 200 * slant, result["belt length"].Result);
        AssertWithin(0.01, 180 - 2 * slant / Degree, result["wrap angle"].Result);
        Assert.InRange(result["shaft load"].Result / result["tangential force"].Result, 1.4, 2);
        AssertWithin(1e-12, result["shaft load"].Result, (belt with { Belts = 7 }).Calculate()["shaft load"].Result);
    }

    [Fact]
    public void AMotorsTorqueIsTheLoadsOverTheRatioAndTheEfficiency()
    {
        SheetResult train = new PowerTrain
        {
            Stages =
                [new() { Ratio = 3, Efficiency = 0.9, BearingEfficiency = 1 }, new() { Ratio = 0.5, Efficiency = 0.8 }],
            OutputSpeedRpm = 300 / Math.PI,
            OutputTorqueNm = 100,
            OutputPowerKW = 2,
            InertiaKgM2 = 6,
            RunUpTimeSeconds = 2,
        }.Calculate();

        AssertWithin(1e-12, (100 + 200 + 30) / (1.5 * 0.72 * 0.99), train["shaft 1 torque"].Result);
    }

    [Fact]
    public void TwiceTheSpeedLeavesAToolAThirtySecondOfItsLife()
    {
        var cut = new Turning { DiameterMm = 200, DepthMm = 2, FeedMmPerRev = 1 };

        SheetResult fast = (cut with { SpindleSpeedRpm = 2 * cut.Calculate()["spindle speed"].Result }).Calculate();

        AssertWithin(1e-12, 60 / 32.0, fast["actual tool life"].Result);
        Assert.False(Assert.Single(fast.Checks).Passes);
    }

    // The throat is a thin ring of area A, with the section moduli A d/4 in bending and A d/2 in torsion.
    [Fact]
    public void AWeldOfTheLeastLegIsAThinRingAtItsAllowableStress()
    {
        var weld = new RingWeld
        {
            DiameterMm = 80,
            AllowableStressMPa = 90,
            TorqueNm = 900,
            BendingMomentNm = 700,
            AxialForceN = 2e4,
        };
        double leg = weld.Calculate()["least leg"].Result, area = Math.PI * 80 * 0.7 * leg;

        AssertWithin(1e-12, 90, double.Hypot(9e5 / (40 * area), 7e5 / (20 * area) + 2e4 / area));
        Assert.Equal(0, Assert.Single((weld with { LegMm = leg }).Calculate().Checks).Margin);
    }

    // With limits in the ratio of sqrt(3), the ellipse is von Mises's.
    [Fact]
    public void ASmoothShaftUnderReversedLoadsFollowsVonMises()
    {
        var shaft = new ShaftFatigue
        {
            DiameterMm = 10,
            BendingMomentNm = 8,
            TorqueNm = 12,
            TorqueReverses = true,
            EnduranceLimitMPa = 300,
            TorsionEnduranceLimitMPa = 300 / Math.Sqrt(3),
            BendingConcentration = 1,
            TorsionConcentration = 1,
            SizeFactor = 1,
        };

        AssertWithin(1e-12, 300 / Math.Sqrt(80 * 80 + 3 * 60 * 60), shaft.Calculate()["safety factor"].Result);
        AssertWithin(1e-12, 300 / 80.0, (shaft with { TorqueNm = null }).Calculate()["safety factor"].Result);
    }

    [Fact]
    public void TheFlywheelSearchFindsWhatTryingEveryPairFinds() => Gen.Int.Sample(
        seed =>
        {
            var random = new Random(seed);
            var gears = new GearFlywheel
            {
                InertiaKgM2 = Math.Pow(10, 8 * random.NextDouble() - 5),
                OnWheelShaft = random.Next(2) == 0,
                GreatestWheelDiameterMm = random.Next(2) == 0 ? null : random.Next(100, 1500),
                MostPinionTeeth = random.Next(17, 60),
            };
            (double Mass, double Inertia)[] pairs = [.. EveryPair(gears)];
            (double Mass, double Inertia)[] enough = Array.FindAll(pairs, pair => pair.Inertia >= gears.InertiaKgM2);

            SheetResult found = gears.Calculate();

            Assert.Equal(enough.Length > 0, Assert.Single(found.Checks).Passes);
            (double mass, double inertia) = enough.Length > 0 ? enough.Min() : pairs.MaxBy(pair => pair.Inertia);
            AssertWithin(1e-9, mass, found["total mass"].Result);
            AssertWithin(1e-9, inertia, found["inertia"].Result);
        },
        seed: "0000000000a1", iter: 25, threads: 1);

    // Two solid discs, in metres.
    private static IEnumerable<(double, double)> EveryPair(GearFlywheel gears) =>
        from module in (double[])[1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10]
        from ratio in (decimal[])[1, 1.25m, 1.6m, 2, 2.5m, 3.15m, 4, 5, 6.3m]
        from helix in Enumerable.Range(8, 8).Prepend(0)
        from factor in helix == 0 ? (double[])[0.125, 0.15, 0.175, 0.2, 0.225, 0.25] : [0.25, 0.315, 0.4, 0.5]
        from teeth in Enumerable.Range(17, gears.MostPinionTeeth - 16)
        let small = module * teeth / Math.Cos(helix * Degree) / 2000
        let large = small / teeth * (double)Math.Round(ratio * teeth, MidpointRounding.AwayFromZero)
        where !(2000 * large > gears.GreatestWheelDiameterMm + 1e-9)
        let perSquare = 7820 * Math.PI * factor * (small + large)
        let onPinion = perSquare / 2 * (Math.Pow(small, 4) + Math.Pow(large, 4) * Math.Pow(small / large, 2))
        select (perSquare * (small * small + large * large),
            onPinion * (gears.OnWheelShaft ? Math.Pow(large / small, 2) : 1));

    private static double Length(SheetResult result, params string[] steps) =>
        Math.Sqrt(steps.Sum(step => Math.Pow(result[step].Result, 2)));
}
