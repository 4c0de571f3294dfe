using FemEngine.Machines.Cycloid;
using FemEngine.Machines.Cycloid.Sizing;
using FemEngine.Machines.Materials;
using FemEngine.Machines.Worksheets;
using FemEngine.Meshing.Geometry;
using static FemEngine.Machines.Cycloid.Sizing.StepNames;
using static FemEngine.Validation.Comparison;

namespace FemEngine.Validation.Sources;

/// <summary>The figures of Los (2020) for its reducers, from the sizing method with the thesis's choices.</summary>
internal static class LosReducers
{
    private const string InertiaForce = "disk inertia force";

    private static CycloidStageSizing Slow =>
        new() { TorqueNm = 100_000, CrankSpeedRpm = 52.5, Lobes = 21, AllowableContactStressMPa = 1100 };

    private static CycloidStageSizing Fast => Slow with { CrankSpeedRpm = 787.5, Lobes = 15 };

    public static Comparison[] Figures() => [.. SlowStage(), .. FastStage(), .. Whole(), .. Small(), .. ManyPins()];

    private static Comparison[] SlowStage()
    {
        Sheet stage = Large(Slow, 37_400, 0.69, 891.698, 14.64, 85, 338.18, 130.5);
        return
        [
            Figure("torque per disk", "N*m", 28750, 28750, Step(Slow with { Disks = 4 }, DiskTorque)),
            Figure("stage 1 equivalent torque", "N*m", 29546, 29546, Step(stage, EquivalentTorque)),
            Figure("stage 1 shortening coefficient", "", 0.69, 0.690271, Step(stage, Shortening)),
            Figure("stage 1 ring diameter", "mm", 891.698, 685.61, Step(stage, RingDiameter))
                .Erratum("the formula, as we can read it, gives less; the later figures start from the printed " +
                    "diameter"),
            Figure("stage 1 eccentricity", "mm", 14.64, 14.6493, Step(stage, Eccentricity)),
            Figure("stage 1 least pin diameter", "mm", 73.25, 73.2574, Step(stage, PinDiameter)),
            Figure("stage 1 root diameter", "mm", 804.55, 777.418, Step(stage, RootDiameter))
                .Erratum("D - d - 2e is worked out wrongly"),
            Figure("stage 1 tip diameter", "mm", 863.11, 835.978, Step(stage, "tip diameter"))
                .Erratum("it inherits the error of the root diameter"),
            Figure("stage 1 tip curvature radius", "mm", 39.89, 39.8967, Step(stage, "thesis's tip curvature radius")),
            Figure("stage 1 root curvature radius", "mm", 46.39, 45.6635, Step(stage, "thesis's root curvature radius"))
                .Erratum("some signs are wrong in the formula as printed"),
            Figure("stage 1 least output circle radius", "mm", 261.32, 261.324, Step(stage, OutputRadius)),
            Figure("stage 1 ring pitch", "mm", 133.31, 133.313, Step(stage, "thesis's ring pitch")),
            Figure("stage 1 mesh force along the crank", "N", 64673, 64673.4,
                Step(stage, "mesh force along the crank")),
            Figure("stage 1 mesh force across the crank", "N", 121649, 121650,
                Step(stage, "mesh force across the crank")),
            Figure("stage 1 greatest output pin force", "N", 55296, 55296, Step(stage, "greatest output pin force")),
            Figure("stage 1 summed output pin force", "N", 144875.5, 144876, Step(stage, "summed output pin force")),
            Figure("stage 1 disk inertia force", "N", 577.68, 57.7467, Step(stage, InertiaForce))
                .Erratum("the decimal point is one place too far to the right"),
            Figure("stage 1 eccentric bearing load", "N", 145391, 145391,
                Step(stage.Taking(InertiaForce, 577.68), "eccentric bearing load")),
        ];
    }

    private static Comparison[] FastStage()
    {
        Sheet stage = Large(Fast, 20_100, 0.7, 658.709, 15.36, 90, 253.44, 126.66);
        return
        [
            Figure("stage 2 equivalent torque", "N*m", 15879, 15879, Step(stage, EquivalentTorque)),
            Figure("stage 2 shortening coefficient", "", 0.7, 0.679648, Step(stage, Shortening)),
            Figure("stage 2 ring diameter", "mm", 658.709, 563.543, Step(stage, RingDiameter))
                .Erratum("the formula, as we can read it, gives less; the later figures start from the printed " +
                    "diameter"),
            Figure("stage 2 eccentricity", "mm", 15.369, 15.3699, Step(stage, Eccentricity)),
            Figure("stage 2 least pin diameter", "mm", 72.27, 72.2732, Step(stage, PinDiameter)),
            Figure("stage 2 root diameter", "mm", 537.97, 537.989, Step(stage, RootDiameter)),
            Figure("stage 2 tip diameter", "mm", 599.446, 599.429, Step(stage, "tip diameter")),
            Figure("stage 2 tip curvature radius", "mm", 38.167, 38.167, Step(stage, "thesis's tip curvature radius")),
            Figure("stage 2 root curvature radius", "mm", 47.04, 48.0978, Step(stage, "thesis's root curvature radius"))
                .Erratum("some signs are wrong in the formula as printed"),
            Figure("stage 2 least output circle radius", "mm", 195.84, 195.84, Step(stage, OutputRadius)),
            Figure("stage 2 ring pitch", "mm", 137.87, 137.871, Step(stage, "thesis's ring pitch")),
            Figure("stage 2 mesh force along the crank", "N", 59322, 59322.9,
                Step(stage, "mesh force along the crank")),
            Figure("stage 2 mesh force across the crank", "N", 87240, 87239.6,
                Step(stage, "mesh force across the crank")),
            Figure("stage 2 greatest output pin force", "N", 39654, 39654.4, Step(stage, "greatest output pin force")),
            Figure("stage 2 summed output pin force", "N", 103894.4, 103894, Step(stage, "summed output pin force")),
            Figure("stage 2 disk inertia force", "N", 13463, 13230.9, Step(stage, InertiaForce))
                .Erratum("two digits of the eccentricity are swapped: 15.63 in place of 15.36"),
            Figure("stage 2 eccentric bearing load", "N", 92620, 92620.8,
                Step(stage.Taking(InertiaForce, 13463), "eccentric bearing load")),
        ];
    }

    private static Comparison[] Whole()
    {
        // The faceplate's torque is that of 25.81 kW at 2.5 rpm. The thesis treats both stages as one.
        Sheet whole = Slow with { TorqueNm = 98_594.2, CrankSpeedRpm = 787.5, Lobes = 315 };
        return
        [
            Figure("reducer efficiency", "", 0.93, 0.241546, Step(whole, "stage efficiency"))
                .Erratum("a ratio of 315 with eta0 = 0.99 gives far less"),
            Figure("reducer input torque", "N*m", 336.58, 336.556,
                Step(whole.Taking("stage efficiency", 0.93), StageInputTorque)),
        ];
    }

    private static Comparison[] Small()
    {
        string[] steps = [Shortening, RingDiameter, Eccentricity, PinDiameter];
        Sheet first = Chosen(Slow with { ModuleMm = 5.56 }, steps, [0.69, 116.76, 1.92, 10]);
        Sheet second = Chosen(Fast with { ModuleMm = 8.33 }, steps, [0.7, 158.27, 2.92, 15]);
        return
        [
            Figure("small reducer stage 1 ring diameter", "mm", 116.76, 116.76, Step(first, RingDiameter)),
            Figure("small reducer stage 1 eccentricity", "mm", 1.92, 1.9182, Step(first, Eccentricity)),
            Figure("small reducer stage 1 tip diameter", "mm", 110.6, 110.6, Step(first, "tip diameter")),
            Figure("small reducer stage 1 root diameter", "mm", 102.92, 102.92, Step(first, RootDiameter)),
            Figure("small reducer stage 2 ring diameter", "mm", 158.27, 124.95, Step(second, RingDiameter))
                .Erratum("the module is multiplied by 19, and there are 15 lobes; the later figures start from the " +
                    "printed diameter"),
            Figure("small reducer stage 2 eccentricity", "mm", 2.92, 2.9155, Step(second, Eccentricity)),
            Figure("small reducer stage 2 tip diameter", "mm", 149.11, 149.11, Step(second, "tip diameter")),
            Figure("small reducer stage 2 root diameter", "mm", 137.43, 137.43, Step(second, RootDiameter)),
        ];
    }

    private static Comparison[] ManyPins()
    {
        // The eccentricity is the one for K = 0.71. Pins of no size make the outline the path of their centres.
        const double Radius = 100.08, Offset = 0.71 * Radius / 72;
        Sheet stage =
            Chosen(Slow with { Lobes = 71 }, [DiskTorque, RingDiameter, Eccentricity], [110, 2 * Radius, Offset]);
        Shaft point = new(0, PartMaterial.Rigid);
        CycloidStage path =
            new(new(72, Radius, point), new(Offset, 1, point.Material), new(8, 1, point), point, new(1, 0));

        // The thesis measures t from the y axis, so its x is our y.
        Point2 Path() => new DiskProfile(path).At(3);
        return
        [
            Figure("72-pin path x at t = 3", "mm", 13.44, 13.4364, () => Path().Y),
            Figure("72-pin path y at t = 3", "mm", -99.79, -98.3699, () => Path().X)
                .Erratum("the second term is added where it should be subtracted, so the curve is a hypotrochoid"),
            Figure("72-pin greatest pin force", "N", 0.087, 87.2145, Step(stage, "greatest ring pin force"))
                .Erratum("a torque in N*m is divided by a length in mm, so the figure is in kN"),
        ];
    }

    // The output pins and the bore are not given, and enter none of the figures.
    private static Sheet Large(Sheet stage, params double[] values) => Chosen(
        stage.Taking(OutputPinDiameter, 50).Taking(Bore, 200),
        [DiskTorque, Shortening, RingDiameter, Eccentricity, PinDiameter, OutputRadius, DiskMass], values);

    private static Sheet Chosen(Sheet stage, string[] steps, double[] values) =>
        steps.Zip(values).Aggregate(stage, (sheet, choice) => sheet.Taking(choice.First, choice.Second));
}
