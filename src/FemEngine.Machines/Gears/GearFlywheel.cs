using FemEngine.Machines.Worksheets;

namespace FemEngine.Machines.Gears;

/// <summary>
/// The lightest pair of gears whose own inertia replaces a flywheel. An empty list stands for the standard series.
/// </summary>
public sealed record GearFlywheel : Sheet
{
    private static readonly double[] StandardModules = [1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10];
    private static readonly double[] StandardRatios = [1, 1.25, 1.6, 2, 2.5, 3.15, 4, 5, 6.3];
    private static readonly double[] StandardAngles = [0, 8, 9, 10, 11, 12, 13, 14, 15];
    private static readonly double[] SpurWidths = [0.125, 0.15, 0.175, 0.2, 0.225, 0.25];
    private static readonly double[] HelicalWidths = [0.25, 0.315, 0.4, 0.5];

    /// <summary>The flywheel's moment of inertia, in kg*m^2.</summary>
    [Input("", "kg*m^2")]
    public required double InertiaKgM2 { get; init; }

    /// <summary>Whether the flywheel would be on the wheel's shaft, and not on the pinion's.</summary>
    [Input]
    public bool OnWheelShaft { get; init; }

    /// <summary>In kg/m^3.</summary>
    [Input("rho", "kg/m^3")]
    public double DensityKgPerM3 { get; init; } = 7820;

    /// <summary>The normal modules to choose from, in mm.</summary>
    [Input("", "mm", From = 1, To = 10)]
    public IReadOnlyList<double> ModulesMm { get; init => field = [.. value]; } = [];

    /// <summary>The ratios to choose from. The wheel gets the nearest whole number of teeth.</summary>
    [Input(Least = 1, Most = 100, To = 6.3)]
    public IReadOnlyList<double> Ratios { get; init => field = [.. value]; } = [];

    /// <summary>The helix angles to choose from, in degrees.</summary>
    [Input("", "deg", Least = 0, Most = 45, To = 15)]
    public IReadOnlyList<double> HelixAnglesDeg { get; init => field = [.. value]; } = [];

    /// <summary>The face widths to choose from, as shares of the centre distance.</summary>
    [Input(From = 0.125, To = 0.5)]
    public IReadOnlyList<double> WidthFactors { get; init => field = [.. value]; } = [];

    /// <summary>The fewest that the pinion may have.</summary>
    [Input(Least = 6, Most = 1000, From = GearTeeth.Fewest)]
    public int LeastPinionTeeth { get; init; } = GearTeeth.Fewest;

    /// <summary>The most that the pinion may have.</summary>
    [Input(Least = 6, Most = 1000)]
    public int MostPinionTeeth { get; init; } = 100;

    /// <summary>The most that there is room for, at the pitch circle, in mm; none for no limit.</summary>
    [Input("", "mm")]
    public double? GreatestWheelDiameterMm { get; init; }

    private protected override string Method =>
        "Each gear is a solid disc of its pitch diameter, after Romaniuk. The search is over every combination of " +
        "module, ratio, helix angle, width and teeth.";

    private protected override string Range =>
        "Modules of 1 to 10 mm, ratios to 6.3, helix angles to 15 deg and widths of 0.125 to 0.5 centre distances. " +
        "The teeth's strength is not checked: give the pair to a cylindrical_gears sheet.";

    private protected override void Fill(Worksheet sheet)
    {
        if (sheet.RefuseIf(MostPinionTeeth < LeastPinionTeeth, "most_pinion_teeth", "this is below least_pinion_teeth"))
        {
            return;
        }

        // If no pair has inertia enough, the one that comes nearest is shown, and fails its check.
        Pair? best = Candidates().MinBy(pair => IsEnough(pair) ? (0, pair.Mass) : (1, -InertiaOf(pair)));
        if (best is null)
        {
            sheet.Refuse("greatest_wheel_diameter", "every wheel is larger; allow a smaller module, ratio or pinion");
            return;
        }

        const string Found = "found by the search";
        var pair = new Pair(
            sheet.Add("module", $"m = {Found}", best.Module, "mm"),
            sheet.Add("helix angle", $"b = {Found}", best.Helix, "deg"),
            sheet.Add("width factor", $"psi = {Found}", best.WidthFactor),
            sheet.Count("pinion teeth", $"z1 = {Found}", best.PinionTeeth),
            sheet.Count("wheel teeth", $"z2 = {Found}", best.WheelTeeth),
            DensityKgPerM3);
        Describe(sheet, pair);
    }

    private static IReadOnlyList<double> Either(IReadOnlyList<double> given, double[] standard) =>
        given.Count > 0 ? given : standard;

    private void Describe(Worksheet sheet, Pair pair)
    {
        double i = sheet.Add("ratio", "i = z2/z1", pair.Ratio);
        double d = sheet.Add("pinion diameter", "d1 = m z1/cos(b)", pair.PinionDiameter, "mm");
        sheet.Add("wheel diameter", "d2 = i d1", i * d, "mm");
        sheet.Add("face width", "w = psi d1 (1 + i)/2", pair.WidthFactor * d * (1 + i) / 2, "mm");
        double factor = sheet.Add("mass factor", "A = pi rho psi (m/cos(b))^3/8000", pair.MassFactor, "mg");
        double pinion = sheet.Add(
            "pinion mass", "M1 = A (1 + i) z1^3/10^6", factor * (1 + i) * Math.Pow(pair.PinionTeeth, 3) / 1e6, "kg");
        double wheel = sheet.Add("wheel mass", "M2 = i^2 M1", i * i * pinion, "kg");
        double mass = sheet.Add("total mass", "M = M1 + M2", pinion + wheel, "kg");
        double inertia = sheet.Add("inertia", $"J = M ({(OnWheelShaft ? "i " : "")}d1/1000)^2/8",
            Reduced(mass, i, d), "kg*m^2");
        sheet.AtLeast("inertia", inertia, InertiaKgM2, "kg*m^2");
    }

    // Both rims move at one speed, so the pair's energy is that of one disc of their whole mass.
    private double Reduced(double mass, double ratio, double pinionDiameter) =>
        mass * Math.Pow((OnWheelShaft ? ratio : 1) * pinionDiameter / 1000, 2) / 8;

    private double InertiaOf(Pair pair) => Reduced(pair.Mass, pair.Ratio, pair.PinionDiameter);

    private bool IsEnough(Pair pair) => InertiaOf(pair) >= InertiaKgM2 * (1 - Worksheet.RoundOff / 2);

    private bool Fits(Pair pair) =>
        !(pair.Ratio * pair.PinionDiameter > GreatestWheelDiameterMm * (1 + Worksheet.RoundOff));

    private IEnumerable<Pair> Candidates() =>
        from module in Either(ModulesMm, StandardModules)
        from ratio in Either(Ratios, StandardRatios)
        from helix in Either(HelixAnglesDeg, StandardAngles)
        from width in Either(WidthFactors, helix == 0 ? SpurWidths : HelicalWidths)
        let pair = Lightest(teeth =>
            new(module, helix, width, teeth, Math.Floor(ratio * teeth + 0.500001), DensityKgPerM3))
        where Fits(pair)
        select pair;

    // Mass, inertia and size grow with the teeth, so halving finds the first that is enough, or the last to fit.
    private Pair Lightest(Func<int, Pair> withTeeth)
    {
        (int low, int high) = (LeastPinionTeeth, MostPinionTeeth);
        while (low < high)
        {
            int middle = (low + high) / 2;
            bool isLast = IsEnough(withTeeth(middle)) || !Fits(withTeeth(middle + 1));
            (low, high) = isLast ? (low, middle) : (middle + 1, high);
        }

        return withTeeth(low);
    }

    private sealed record Pair(
        double Module, double Helix, double WidthFactor, double PinionTeeth, double WheelTeeth, double Density)
    {
        public double Ratio => WheelTeeth / PinionTeeth;

        public double PinionDiameter => Module * PinionTeeth / Degrees.Cos(Helix);

        public double MassFactor => Math.PI * Density * WidthFactor * Math.Pow(Module / Degrees.Cos(Helix), 3) / 8000;

        public double Mass => MassFactor * (1 + Ratio) * (1 + Ratio * Ratio) * Math.Pow(PinionTeeth, 3) / 1e6;
    }
}
