using FemEngine.Machines.Belts;
using FemEngine.Machines.Gears;
using FemEngine.Machines.Transmissions;
using FemEngine.Machines.Worksheets;
using static FemEngine.Validation.Comparison;

namespace FemEngine.Validation.Sources;

/// <summary>The figures of Kolchin (2024).</summary>
internal static class Kolchin
{
    public static Comparison[] Figures() =>
    [
        .. Train(), .. Belt(), .. Helical(), .. Bevel(),
        Missing("start-up of the drive", "", null, "no inertia but the table's, no stiffness and no motor constant " +
            "is given, and the thesis does not solve its model"),
    ];

    private static Comparison[] Train()
    {
        PowerStage[] stages =
        [
            new() { Ratio = 1.157, Efficiency = 0.94 }, new() { Ratio = 1, Efficiency = 0.98 },
            new() { Ratio = 1, Efficiency = 0.98 }, new() { Ratio = 6.72, Efficiency = 0.97 },
        ];
        var train = new PowerTrain { Stages = stages, OutputSpeedRpm = 127 };
        Sheet table = train with { TableMassKg = 804, TableRadiusMm = 1280, RunUpTimeSeconds = 6 };
        Sheet shafts = (train with { OutputPowerKW = 46.3 }).Taking("shaft 4 speed", 856).Taking("shaft 1 speed", 990);
        return
        [
            Figure("table inertia", "kg*m^2", 658, 658.637, Step(table, "output inertia")),
            Figure("run-up torque", "N*m", 1474, 1459.9, Step(table, "run-up torque"))
                .Erratum("the angular acceleration is taken as 2.24 rad/s^2, and 13.3/6 is 2.22"),
            Figure("table power", "kW", 46.3, 19.6042, Step(table.Taking("run-up torque", 1474), "shaft 5 power"))
                .Erratum("the angular speed is taken as 31.4 rad/s, where 13.3 has just been found"),
            Figure("drive efficiency", "", 0.841, 0.841187, Step(shafts, "overall efficiency")),
            Figure("overall ratio", "", 7.78, 7.77504, Step(shafts, "overall ratio")),
            Figure("shaft 5 power", "kW", 46.3, 46.3, Step(shafts, "shaft 5 power"))
                with { Note = "it is the printed table power, from which the other shafts start" },
            Figure("shaft 5 torque", "N*m", 3480, 3481.61, Step(shafts, "shaft 5 torque")),
            Figure("shaft 4 power", "kW", 48.2, 48.2141, Step(shafts, "shaft 4 power")),
            Figure("shaft 4 torque", "N*m", 538, 537.903, Step(shafts, "shaft 4 torque")),
            Figure("shaft 3 power", "kW", 49.7, 49.695, Step(shafts, "shaft 3 power")),
            Figure("shaft 3 torque", "N*m", 555, 554.424, Step(shafts, "shaft 3 torque")),
            Figure("shaft 2 power", "kW", 51.2, 51.2214, Step(shafts, "shaft 2 power")),
            Figure("shaft 2 torque", "N*m", 570, 571.454, Step(shafts, "shaft 2 torque")),
            Figure("shaft 1 power", "kW", 55, 55.0413, Step(shafts, "shaft 1 power")),
            Figure("shaft 1 torque", "N*m", 530, 530.954, Step(shafts, "shaft 1 torque")),
        ];
    }

    private static Comparison[] Belt()
    {
        // The belt's height is not given, and enters none of these figures.
        var belt = new VBelt
        {
            PowerKW = 55,
            SpeedRpm = 990,
            DriverDiameterMm = 230,
            Ratio = 1.157,
            DrivenDiameterMm = 266,
            CentreDistanceMm = 308.4,
            BeltHeightMm = 10,
            RatedPowerKW = 11.79,
            AddedPowerKW = 0.683,
            WrapFactor = 0.98,
            LengthFactor = 0.83,
            Belts = 4,
        };
        return
        [
            Figure("belt driven pulley", "mm", 260.8, 260.788, Step(belt, "driven diameter")),
            Figure("belt speed", "m/s", 11.9, 11.9223, Step(belt, "belt speed")),
            Figure("belt length", "mm", 888.6, 1285.8, Step(belt with { CentreDistanceMm = 252.7 }, "belt length"))
                .Erratum("the stated formula is worked out wrongly"),
            Figure("belt wrap angle", "deg", 173, 172.996, Step(belt, "wrap angle")),
            Figure("power per belt", "kW", 10.273, 10.273, Step(belt, "power per belt")),
            Figure("belts needed", "", 4.8, 5.63562, Step(belt, "belts needed"))
                .Erratum("the division is wrong, and then four belts are fitted where six are needed"),
            Figure("belt pretension", "N", 3746, 3746.59,
                Step(belt.Taking("belt speed", 11.9), "pretension of the set")),
            Figure("belt shaft load", "N", 26971, 29912.1,
                Step(belt.Taking("pretension per belt", 3746), "shaft load"))
                .Erratum("the product is worked out wrongly; it also counts the whole set's pretension once for " +
                    "each of four belts, so the true load is a quarter of the expected one"),
        ];
    }

    private static Comparison[] Helical()
    {
        var pair = new CylindricalGears
        {
            TorqueNm = 570,
            SpeedRpm = 856,
            ModuleMm = 3,
            PinionTeeth = 57,
            WheelTeeth = 57,
            FaceWidthMm = 140,
            HelixAngleDeg = 12,
            SharingFactor = 1.08,
            FaceFactor = 1.15,
            DynamicFactor = 1.06,
            ZoneFactor = 1.76,
            ContactRatioFactor = 0.79,
        };
        Sheet forces = (pair with { TorqueNm = 550 }).Taking("pinion diameter", 175.52);
        Sheet open = pair with { ModuleMm = 6, PinionTeeth = 27, WheelTeeth = 168, HelixAngleDeg = 0 };
        return
        [
            Figure("helical pitch diameter", "mm", 174.85, 174.82, Step(pair, "pinion diameter")),
            Figure("helical pitch speed", "m/s", 7.83, 7.83679, Step(pair, "pitch speed")),
            Figure("helical contact stress", "MPa", 402, 318.98,
                Step(pair.Taking("pinion diameter", 175.52), "contact stress"))
                .Erratum("the inputs that are printed give less"),
            Figure("helical tangential force", "N", 6267, 6267.09, Step(forces, "tangential force")),
            Figure("helical radial force", "N", 2231, 2331.96, Step(forces, "radial force"))
                .Erratum("cos(beta) multiplies where it should divide"),
            Figure("helical axial force", "N", 1328, 1332.09, Step(forces, "axial force")),
            Figure("open gear pinion diameter", "mm", 42, 162, Step(open, "pinion diameter"))
                .Erratum("27 teeth of module 6 do not make 42 mm; and a ratio of 6.72 takes a pinion of 25 teeth"),
        ];
    }

    private static Comparison[] Bevel()
    {
        Sheet pair = new SpiralBevelGears
        {
            TorqueNm = 538,
            ModuleMm = 6.78,
            PinionTeeth = 28,
            WheelTeeth = 28,
            FaceWidthMm = 45.6,
            Hardness = 48,
            ContactLoadFactor = 1.49,
            BendingLoadFactor = 1.26,
            FormFactor = 3.69,
        }.Taking("pinion mean diameter", 158.3).Taking("wheel diameter", 190.7);
        return
        [
            Figure("bevel allowable contact stress", "MPa", 848, 846.667, Step(pair, "allowable contact stress")),
            Figure("bevel cone distance", "mm", 134.24, 134.237, Step(pair, "cone distance")),
            Figure("bevel tangential force", "N", 1999.8, 6797.22, Step(pair, "tangential force"))
                .Erratum("2000 T/dm is worked out wrongly"),
            Figure("bevel contact stress", "MPa", 242.4, 645.969, Step(pair, "contact stress"))
                .Erratum("the formula, as we can read it, gives far more"),
            Figure("bevel bending stress", "MPa", 130.7, 130.659, Step(pair, "bending stress")),
        ];
    }
}
