using FemEngine.Machines.Gears;
using static System.FormattableString;
using static FemEngine.Validation.Comparison;

namespace FemEngine.Validation.Sources;

/// <summary>Romaniuk's table of mass factors, in mg.</summary>
internal static class Romaniuk
{
    private static readonly double[] Modules = [1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10];

    private static readonly double[] Misprints = [469.5, 856.429];

    public static Comparison[] Figures() =>
    [
        .. Row(0.125, 0,
            [0.38, 1.3, 3.07, 6.0, 10.36, 24.56, 47.97, 82.89, 196.5, 383.8],
            [0.383863, 1.29554, 3.07091, 5.99786, 10.3643, 24.5673, 47.9829, 82.9145, 196.538, 383.863]),
        .. Row(0.15, 0,
            [0.46, 1.55, 3.68, 7.2, 12.43, 29.47, 57.56, 99.47, 235.8, 469.5],
            [0.460636, 1.55465, 3.68509, 7.19744, 12.4372, 29.4807, 57.5795, 99.4974, 235.846, 460.636]),
        .. Row(0.175, 0,
            [0.54, 1.81, 4.3, 8.4, 14.51, 34.38, 67.16, 116.1, 275.1, 537.3],
            [0.537409, 1.81375, 4.29927, 8.39701, 14.51, 34.3942, 67.1761, 116.08, 275.153, 537.409]),
        .. Row(0.2, 0,
            [0.61, 2.07, 4.91, 9.6, 16.58, 39.3, 76.75, 132.6, 314.4, 614.0],
            [0.614181, 2.07286, 4.91345, 9.59658, 16.5829, 39.3076, 76.7727, 132.663, 314.461, 614.181]),
        .. Row(0.225, 0,
            [0.69, 2.33, 5.53, 10.8, 18.65, 44.21, 86.34, 149.2, 353.7, 690.8],
            [0.690954, 2.33197, 5.52763, 10.7962, 18.6558, 44.2211, 86.3693, 149.246, 353.768, 690.954]),
        .. Row(0.25, 0,
            [0.77, 2.59, 6.14, 12.0, 20.7, 49.12, 95.94, 165.8, 393.0, 767.5],
            [0.767727, 2.59108, 6.14181, 11.9957, 20.7286, 49.1345, 95.9658, 165.829, 393.076, 767.727]),
        .. Row(0.25, 8,
            [0.791, 2.67, 6.328, 12.359, 21.356, 50.624, 98.874, 170.855, 404.988, 790.993],
            [0.790585, 2.66822, 6.32468, 12.3529, 21.3458, 50.5974, 98.8231, 170.766, 404.779, 790.585]),
        .. Row(0.5, 8,
            [1.581, 5.339, 12.656, 24.718, 42.713, 101.247, 197.748, 341.709, 809.977, 1581.99],
            [1.58117, 5.33645, 12.6494, 24.7058, 42.6916, 101.195, 197.646, 341.533, 809.559, 1581.17]),
        .. Row(0.25, 15,
            [0.851, 2.874, 6.813, 13.304, 22.991, 54.494, 106.429, 183.903, 435.952, 856.429],
            [0.851874, 2.87507, 6.81499, 13.3105, 23.0006, 54.5199, 106.484, 184.005, 436.159, 851.874]),
        .. Row(0.5, 15,
            [1.702, 5.749, 13.626, 26.608, 45.982, 108.988, 212.858, 367.806, 871.905, 1702.86],
            [1.70375, 5.75015, 13.63, 26.6211, 46.0012, 109.04, 212.968, 368.01, 872.319, 1703.75]),
    ];

    private static IEnumerable<Comparison> Row(double width, double helix, double[] printed, double[] expected) =>
        Modules.Select((module, column) =>
        {
            // The factor depends on neither the inertia nor the ratio.
            var gears = new GearFlywheel
            {
                InertiaKgM2 = 1,
                Ratios = [1],
                ModulesMm = [module],
                HelixAnglesDeg = [helix],
                WidthFactors = [width],
            };
            Comparison figure = Figure(Invariant($"mass factor psi={width} m={module} beta={helix}"), "mg",
                printed[column], expected[column], Step(gears, "mass factor"));
            return Misprints.Contains(printed[column])
                ? figure.Erratum("a misprint: the rest of its row goes as the module cubed, and this entry does not")
                : figure;
        });
}
