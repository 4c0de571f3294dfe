using FemEngine.Meshing.Geometry;
using static FemEngine.Reports.Figures;
using Extremes = (double Least, double Most);

namespace FemEngine.Validation.Sources;

/// <summary>Tables 3.1 and 3.2 of Los (2020). Their entries can only be tested against each other.</summary>
internal static class LosTables
{
    // The tables have six digits.
    private const double Rounding = 2e-5;

    // Each support's force and then its moment: the resultant and its three components.
    private static readonly double[][] Reactions =
    [
        [51205.7, -36803, -33111.5, 13084.3, 189.218, -124.981, 142.068, 0],
        [33457.9, -18772.3, -25804.9, 10056.9, 174.027, -149.878, 88.4414, 0.26254],
        [32152.8, -30332.7, -6959.9, 8080.36, 178.956, -173.521, 43.7701, 0],
        [3446.89, 0, -2556.38, 2312.14, 86.5007, -86.1372, -7.92122, 0],
        [37385.1, -35951.6, 9573.1, -3671.61, 36.0736, 34.125, 11.6058, 1.44686],
        [22036.8, -14710.3, 15965.7, -3784.42, 48.405, 45.2163, 17.2742, 0.360494],
        [40126.7, -30205.5, 25622.2, -6425.36, 74.7153, 49.149, 56.2731, 0.310831],
        [53776.5, -45482.6, 27422.5, -8440.98, 118.952, 60.1547, 102.62, 0],
        [53914.6, -53245.9, 0, -8465.5, 95.4959, 0, 95.4959, 0],
        [54884.1, -53797.5, -8916.23, -6212.57, 63.6195, 0, 63.6195, 0],
        [68961.6, -35611.3, -58329.4, -9232.01, 82.6143, -82.6143, 0, 0],
        [9275.68, 0, -9275.68, 0, 0, 0, 0, 0],
        [61830.3, -15373.6, 58257.9, 13879.9, 209.907, 184.671, 99.7886, 0],
        [49861.9, -48109.8, 7933.05, 10426.7, 120.785, 49.665, 110.101, 0],
        [69690.3, -67717.5, 0, 16464.4, 238.375, 0, 238.375, 0],
        [73482.8, -69511.1, -10148.5, 21562.3, 337.895, -102.622, 321.934, 0],
    ];

    public static Comparison[] Checks() =>
    [
        .. Reactions.SelectMany((row, index) => new[]
        {
            Resultant($"table 3.1, support {index + 1} force", "N", row[..4]),
            Resultant($"table 3.1, support {index + 1} moment", "N*m", row[4..]),
        }),
        .. Stresses(),
        .. Tensor("strain", "", (-0.00436463, 0.508184), (-0.863858, 0.0000338863),
            [(-0.558881, 0.0693008), (-0.55707, 0.0126128), (-0.183492, 0.505547)],
            [(-0.26574, 0.266455), (-0.523518, 0.528363), (-0.527709, 0.509371)]),
        Length("displacement", "mm", 2.61916, [(-1.22803, 1.31363), (-0.891106, 2.07348), (-1.61882, 1.63616)]),
        Length("contact pressure", "MPa", 3601.36, [(-3066.74, 3039.44), (-2771.65, 2983.03), (-1931.64, 1860.45)]),

        // Of 552607 mm^3, made of the bushings' 1637 kg/m^3 and of steel.
        Bounded("mass", "kg", 4.05997, 552_607 * 1637e-9, 552_607 * 7850e-9),
        Comparison.Missing("table 3.1, the reactions themselves", "", null, "the stage's widths, bores and output " +
            "circle are not given, nor all of its loads, nor which support is which pin"),
        Comparison.Missing("table 3.2, the extremes themselves", "", null, "as for table 3.1; and with a safety " +
            "factor of 0.032 and strains to 0.86, this linear study describes no real state"),
    ];

    private static Comparison[] Stresses()
    {
        (Extremes first, Extremes third) = ((-1353.55, 3316.57), (-4545.21, 1119.95));
        Extremes[] shears = [(-1186.51, 1469.13), (-1009.64, 1465.19), (-1017.73, 982.359)];
        return
        [
            .. Tensor("stress", "MPa", first, third,
                [(-4432.83, 2966.51), (-4031.14, 2489.3), (-2084.94, 3210.1)], shears),
            Bounded("greatest von Mises stress", "MPa", 6514.23,
                Math.Sqrt(3) * shears.Max(Size), first.Most - third.Least),
        ];
    }

    // At every point each normal component lies between the third and first principal values, and no shear is more
    // than half of their difference.
    private static Comparison[] Tensor(
        string name, string unit, Extremes first, Extremes third, Extremes[] normals, Extremes[] shears) =>
    [
        Bounded($"greatest first principal {name}", unit, first.Most, normals.Max(normal => normal.Most), null),
        Bounded($"least first principal {name}", unit, first.Least, normals.Max(normal => normal.Least), null),
        Bounded($"greatest third principal {name}", unit, third.Most, null, normals.Min(normal => normal.Most)),
        Bounded($"least third principal {name}", unit, third.Least, null, normals.Min(normal => normal.Least)),
        Bounded($"greatest shear {name}", unit, shears.Max(Size), null, (first.Most - third.Least) / 2),
    ];

    private static Comparison Length(string name, string unit, double greatest, Extremes[] components)
    {
        double[] sizes = Array.ConvertAll(components, Size);
        return Bounded(
            $"greatest {name}", unit, greatest, sizes.Max(), new Point3(sizes[0], sizes[1], sizes[2]).Length);
    }

    private static double Size(Extremes component) => Math.Max(-component.Least, component.Most);

    private static Comparison Resultant(string quantity, string unit, double[] row) =>
        Entry(quantity, unit, row[0], () => new Point3(row[1], row[2], row[3]).Length);

    /// <summary>Ours is the value nearest to the printed one that the other rows allow.</summary>
    private static Comparison Bounded(string quantity, string unit, double printed, double? least, double? most)
    {
        string bounds = least is null ? $"at most {Given(most)}"
            : most is null ? $"at least {Given(least)}"
            : $"from {Given(least)} to {Given(most)}";
        Comparison entry = Entry($"table 3.2, {quantity}", unit, printed,
            () => Math.Clamp(printed, least ?? double.MinValue, most ?? double.MaxValue));
        return entry with { Note = $"the other rows allow {bounds}, and ours is the nearest such value" };
    }

    private static Comparison Entry(string quantity, string unit, double printed, Func<double> ours) =>
        new(quantity, unit, printed, printed, Rounding * Math.Abs(printed), ours) { Kind = ComparisonKind.Table };
}
