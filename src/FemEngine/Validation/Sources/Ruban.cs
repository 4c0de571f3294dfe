using FemEngine.Machines.Agriculture;
using FemEngine.Machines.Belts;
using FemEngine.Machines.Joints;
using FemEngine.Machines.SafetyFactors;
using FemEngine.Machines.Transmissions;
using FemEngine.Machines.Worksheets;
using static FemEngine.Validation.Comparison;

namespace FemEngine.Validation.Sources;

/// <summary>The figures of Ruban (2020).</summary>
internal static class Ruban
{
    private const string NoShape = "the knife's shape and thickness are not given";

    public static Comparison[] Figures() =>
    [
        .. Field(), .. Parts(), .. Drive(),
        Missing("knife stress", "MPa", 75, NoShape),
        Missing("knife deflection", "mm", 0.18, $"{NoShape}, and the thesis's own plot shows 0.01865 mm"),
    ];

    private static Comparison[] Field()
    {
        // Only the efficiencies of the tractor's gears are given, and only they enter.
        PowerStage gears = new() { Ratio = 1, Efficiency = 0.97, BearingEfficiency = 1 };
        Sheet tractor = new PowerTrain
        {
            Stages = [gears, gears, gears, gears with { Efficiency = 0.98 }],
            OutputSpeedRpm = 1000,
            OutputPowerKW = 64.3,
        };

        // The thesis gives the travel and the turns, so those are taken in place of the field's rough sizes.
        Sheet field = new FieldWork
        {
            WidthMetres = 3.45,
            SpeedKmPerHour = 10,
            SpecificDraughtKNPerM = 1.1,
            ImplementWeightKN = 16.5,
            TractorWeightKN = 50,
            Slope = 0.05,
            TransmissionEfficiency = 0.894,
            TakeOffPowerKW = 64.3,
            CropYieldTonnesPerHa = 4,
            FieldAreaHa = 48.5,
            RunLengthMetres = 1172,
            TurningRadiusMetres = 4.8,
            ExitLengthMetres = 2.1,
            WorkRateHaPerHour = 3.65,
            Fuel =
            [
                new() { TimeHours = 5.8, RateKgPerHour = 24 }, new() { TimeHours = 0.2, RateKgPerHour = 15 },
                new() { TimeHours = 0.25, RateKgPerHour = 8.5 },
            ],
        }.Taking("working travel", 140_559.8).Taking("turns", 119);
        return
        [
            Figure("draught", "kN", 4.62, 4.62, Step(field, "draught")),
            Figure("transmission efficiency", "", 0.894, 0.89442, Step(tractor, "overall efficiency")),
            Figure("travel power", "kW", 39.7, 39.7142, Step(field, "travel power")),
            Figure("crop feed", "kg/s", 3.83, 3.83333, Step(field, "crop feed")),
            Figure("power take-off as draught", "kN", 21.7, 21.7835, Step(field, "take-off as draught")),
            Figure("total draught", "kN", 61.4, 26.4, Step(field, "total draught"))
                .Erratum("a power, 39.7 kW, is added to a force, 21.7 kN"),
            Figure("headland width", "m", 17.26, 17.265, Step(field, "headland width")),
            Figure("idle travel", "m", 3960, 3960, Step(field, "idle travel")),
            Figure("working stroke share", "", 0.973, 0.972599, Step(field, "working share")),
            Figure("shift output", "ha", 17.64, 17.6417, Step(field, "shift output")),
            Figure("fuel use", "kg/ha", 8.1, 8.18169, Step(field, "fuel use")),
        ];
    }

    private static Comparison[] Parts()
    {
        Sheet bolt = new FittedBolt { ForceN = 1850, DiameterMm = 18, BearingLengthMm = 15, YieldStrengthMPa = 220 };
        Sheet weld =
            new RingWeld { DiameterMm = 150, AllowableStressMPa = 94, TorqueNm = 10_000, BendingMomentNm = 7000 };
        Sheet knife = new StaticStrength { StressMPa = 75, YieldStrengthMPa = 530 };
        Sheet shaft = new ShaftFatigue
        {
            DiameterMm = 120,
            BendingMomentNm = 261.4,
            PowerKW = 5.2,
            SpeedRpm = 190,
            EnduranceLimitMPa = 335,
            BendingConcentration = 1.62,
            TorsionConcentration = 1.42,
            SizeFactor = 0.67,
            HardeningFactor = 1.45,
        };
        return
        [
            Figure("bolt shear stress", "MPa", 7.3, 7.27004, Step(bolt, "shear stress")),
            Figure("bolt bearing stress", "MPa", 6.9, 6.85185, Step(bolt, "bearing stress")),
            Figure("weld leg", "mm", 8.5, 7.39806, Step(weld, "least leg"))
                .Erratum("this is the leg for a tube of 140 mm, and 150 mm is stated"),
            Figure("shaft torque", "N*m", 261.4, 261.368, Step(shaft, "torque")),
            Figure("shaft bending notch factor", "", 1.67, 1.66752, Step(shaft, "bending notch factor")),
            Figure("shaft torsion notch factor", "", 1.46, 1.46166, Step(shaft, "torsion notch factor")),
            Figure("shaft endurance limit", "MPa", 201, 200.9, Step(shaft, "shaft endurance limit")),
            Figure("shaft fatigue safety factor", "", 100.5, 132.806, Step(shaft, "bending safety factor"))
                .Erratum("the amplitude of 1.51 MPa is rounded up to 2"),
            Figure("knife safety factor", "", 7, 7.06667, Step(knife, "safety factor")),
        ];
    }

    private static Comparison[] Drive()
    {
        Sheet rotor = new CuttingRotor
        {
            SpeedRpm = 500,
            RadiusMm = 360,
            TravelSpeedKmPerHour = 10,
            TakeOffPowerKW = 64.3,
            TakeOffSpeedRpm = 1000,
        };

        // The belt's power, speed and rating are not given, and enter neither figure.
        Sheet belt = new VBelt
        {
            PowerKW = 1,
            SpeedRpm = 1000,
            RatedPowerKW = 1,
            DriverDiameterMm = 105,
            DrivenDiameterMm = 205,
            BeltHeightMm = 10,
            CentreDistanceMm = 625,
        };
        return
        [
            Figure("power take-off torque", "N*m", 614, 614.065, Step(rotor, "take-off torque")),
            Figure("least belt centre distance", "mm", 180.5, 180.5, Step(belt, "least centre distance")),
            Figure("belt length", "mm", 1400, 1740.95, Step(belt, "belt length"))
                .Erratum("the diameters are subtracted where they should be added"),
            Figure("knife speed", "m/s", 18.8, 18.8496, Step(rotor, "tip speed")),
            Figure("kinematic index", "", 1.9, 6.786, Step(rotor, "kinematic index"))
                .Erratum("a speed in m/s is divided by one in km/h"),
            Figure("advance per turn", "m", 1.19, 0.333325, Step(rotor, "advance per turn", 1e-3))
                .Erratum("it inherits the error of the kinematic index"),
        ];
    }
}
