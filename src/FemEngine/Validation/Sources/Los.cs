using FemEngine.Machines.Machining;
using FemEngine.Machines.Transmissions;
using FemEngine.Machines.Worksheets;
using static FemEngine.Validation.Comparison;

namespace FemEngine.Validation.Sources;

/// <summary>The figures of Los (2020) for the lathe and its coupling.</summary>
internal static class Los
{
    public static Comparison[] Lathe()
    {
        var cut = new Turning
        {
            DiameterMm = 5000,
            DepthMm = 30,
            FeedMmPerRev = 0.8,
            SpeedCorrection = 0.34,
            ForceCorrection = 1.02,
        };

        // A belt and seven pairs of gears. Their ratios are not given, and enter none of these figures.
        PowerStage gears = new() { Ratio = 1, Efficiency = 0.96 };
        var gearbox = new PowerTrain
        {
            Stages = [new() { Ratio = 1, Efficiency = 0.95, BearingEfficiency = 1 }, .. Enumerable.Repeat(gears, 7)],
            OutputSpeedRpm = 2.5,
            OutputPowerKW = 25.81,
            LeastSpeedRpm = 2.11,
            GreatestSpeedRpm = 123.4,
            SpeedSteps = 24,
        };
        return
        [
            Figure("cutting speed", "m/min", 33.83, 33.8352, Step(cut, "cutting speed")),
            Figure("faceplate speed", "rpm", 2.15, 2.15368, Step(cut, "spindle speed")),
            Figure("cutting force", "N", 46705, 45789.4, Step(cut, "cutting force"))
                .Erratum("it takes Kp = 1.04 to reach this figure, and 1.02 is stated"),
            Figure("cutting power", "kW", 25.81, 25.8175, Step(cut.Taking("cutting force", 46705), "cutting power")),
            Figure("gearbox efficiency", "", 0.66, 0.665378, Step(gearbox, "overall efficiency")),
            Figure("gearbox motor power", "kW", 35.35, 38.812, Step(gearbox, "shaft 1 power"))
                .Erratum("an efficiency of 0.73 is used where 0.66 has just been found"),
            Figure("speed range", "", 58.48, 58.4834, Step(gearbox, "speed range")),
            Figure("speed step ratio", "", 1.19, 1.19351, Step(gearbox, "step ratio")),
            Figure("faceplate torque", "N*m", 98594.2, 98594.2, Step(gearbox, "shaft 9 torque")),
        ];
    }

    public static Comparison[] Coupling()
    {
        Sheet coupling = new RodCoupling { TorqueNm = 336.58, AllowableStressMPa = 1260, CircleDiameterMm = 150 };
        return
        [
            Figure("coupling design torque", "N*m", 592.38, 592.381, Step(coupling, "design torque")),
            Figure("coupling rod circle", "mm", 151.17, 151.172, Step(coupling, "circle diameter")),
            Figure("coupling rod diameter", "mm", 4.35, 4.63543, Step(coupling, "rod diameter"))
                .Erratum("the stated formula is worked out wrongly"),
        ];
    }
}
