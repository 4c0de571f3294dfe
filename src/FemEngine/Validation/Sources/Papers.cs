using FemEngine.Machines.Joints;
using FemEngine.Machines.Linkages;
using static FemEngine.Validation.Comparison;

namespace FemEngine.Validation.Sources;

/// <summary>The papers that print few figures, or none that can be recomputed.</summary>
internal static class Papers
{
    public static Comparison[] SliderCrank()
    {
        var crank = new SliderCrank(1 / 3.0);
        static Comparison Error(string name, double printed, double expected, Func<double> share) =>
            Figure($"{name} order (r/l = 1/3)", "%", printed, expected, () => 100 * share());
        return
        [
            Error("stroke error, first", 0.472, 0.472502, () => crank.Errors(1).Stroke),
            Error("stroke error, second", 0.013, 0.0132171, () => crank.Errors(2).Stroke),
            Error("speed error, first", 0.948, 0.948717, () => crank.Errors(1).Speed),
            Error("speed error, second", 0.022, 0.0296597, () => crank.Errors(2).Speed)
                .Erratum("this is not the peak: the error rises higher within the turn"),
        ];
    }

    public static Comparison[] BallJoint()
    {
        const string NoSizes = "the spring's diameters, cone height and slots are not given";
        var joint = new BallJoint { BallRadiusMm = 12.5, Friction = 0.035, LeastTorqueNm = 2, GreatestTorqueNm = 7 };
        return
        [
            Figure("least clamp force", "N", 2285, 2285.71, Step(joint, "least clamp force")),
            Figure("greatest clamp force", "N", 8000, 8000, Step(joint, "greatest clamp force")),
            Missing("slotted spring stress", "MPa", 271.9, NoSizes),
            Missing("slotted spring life", "cycles", 8.75e4, NoSizes),
        ];
    }

    public static Comparison[] GearLever() =>
    [
        Missing("greatest joint reaction", "N", 5500, "the ratio of the cranks' speeds and the links' centres of " +
            "mass are not given"),
    ];

    public static Comparison[] Seal() =>
    [
        Missing("difference between groove shapes, 1 to 3 C", "", null, "the grooves' sizes and the conditions on " +
            "their walls are not given"),
    ];

    public static Comparison[] CoveredPlate() =>
        [Missing("stress under a prestressed cover", "", null, "the paper prints no figures, only claims")];
}
