using FemEngine.Machines.Materials;
using FemEngine.Machines.Worksheets;
using static FemEngine.Machines.Cycloid.Sizing.StepNames;

namespace FemEngine.Machines.Cycloid.Sizing;

/// <summary>
/// The steps that size one stage, after Los (2020). Every choice is taken as it is, whether or not it can be built.
/// Letters are those of the steps' formulas, with z lobes, N = z + 1 ring pins and n output pins.
/// </summary>
internal sealed class StageMethod
{
    // Clearance leaves fewer pins to carry the load.
    private const double ClearanceFactor = 1.35;

    // E/(1 - nu^2) of steel, which the constant in the ring's diameter holds.
    private const double SteelModulus = 210_000 / 0.91;

    // Under a line contact, the von Mises stress below the surface first reaches yield at this multiple of it.
    private const double FirstYield = 1.79;

    private readonly CycloidStageSizing given;
    private readonly PartMaterial material;
    private readonly int z;

    /// <param name="sheet">With the inputs entered.</param>
    public StageMethod(CycloidStageSizing given, PartMaterial material, Worksheet sheet)
    {
        (this.given, this.material, Sheet, z) = (given, material, sheet, given.Lobes);
        Sheet.Give("ring pins", "N", z + 1);
        AddTorques();
        AddRing();
        AddOutline();
        AddHoles();
        AddForces();
        AddPressures();
    }

    public Worksheet Sheet { get; }

    public StageDuty Duty => new(z, given.TorqueNm, given.CrankSpeedRpm);

    public int OutputPins => given.OutputPins;

    /// <summary>That of the ring pins at which the outline is undercut.</summary>
    public double UndercutRadius => new DiskProfile(Stage).UndercutRadius;

    /// <summary>That at which they touch each other.</summary>
    public double TouchingRadius => Sheet[RingDiameter] / 2 * Math.Sin(Math.PI / (z + 1));

    /// <summary>The greater of the ring pins' and the output pins'.</summary>
    public double Pressure => Math.Max(Sheet[RingPressure], Sheet[OutputPressure]);

    public HoleRoom Room => new(Sheet[RingDiameter] / 2, Sheet[RootDiameter] / 2, Sheet[Eccentricity]);

    /// <summary>The stage, loaded as the disk torque that was taken implies.</summary>
    public CycloidStage Stage => new(
        new(z + 1, Sheet[RingDiameter] / 2, Shaft(PinDiameter)),
        new(Sheet[Eccentricity], Sheet[Width], material) { Count = given.Disks },
        new(OutputPins, Sheet[OutputRadius], Shaft(OutputPinDiameter)),
        Shaft(Bore),
        new(1000 * Sheet[DiskTorque] * given.Disks / Sharing, 0) { Speed = Duty.CrankSpeed * Math.Tau / 60 });

    private double Sharing => given.Disks > 1 ? given.SharingFactor : 1;

    public static double Efficiency(double ratio, double meshEfficiency) => 1 / (ratio - (ratio - 1) * meshEfficiency);

    private Shaft Shaft(string diameter) => new(Sheet[diameter] / 2, material);

    private void AddTorques()
    {
        double efficiency = Sheet.Add(
            "stage efficiency", "eta = 1/(z - (z-1) eta0)", Efficiency(z, given.MeshEfficiency));
        Sheet.Add(StageInputTorque, "Ts/(z eta)", given.TorqueNm / (z * efficiency), "N*m");
        double t = Sheet.Add(DiskTorque, given.Disks > 1 ? "T = sharing Ts/disks" : "T = Ts",
            Sharing * given.TorqueNm / given.Disks, "N*m");
        Sheet.Add(EquivalentTorque, "Te = duty T", given.DutyFactor * t, "N*m");
    }

    private void AddRing()
    {
        double l = Sheet.Add(Shortening, "L = (z/(3.7(z+4)))^(1/4)", Math.Pow(z / (3.7 * (z + 4)), 0.25));
        double shape = 3.7 * (z + 4) * Math.Pow(l, 4) + z;
        double? module = given.ModuleMm;
        double ring = module is { } m
            ? Sheet.Add(RingDiameter, "D = m z", m * z, "mm")
            : RingForStress(l, shape);
        double e = Sheet.Add(Eccentricity, module is null ? "e = D L/(2z)" : "e = L m/2",
            l * (module ?? ring / z) / 2, "mm", Worksheet.Round);
        Sheet.Add(PinDiameter, "d = e z/(0.37(z+4)L^4 + 0.1z)", 10 * e * z / shape, "mm", Worksheet.RoundUp);
        Sheet.Add(Width, "b = w D", given.WidthFactor * ring, "mm", Worksheet.RoundUp);
    }

    // Hertz's pressure squared goes as T E / D^3, which carries the constant to other materials.
    private double RingForStress(double l, double shape)
    {
        double modulus = material.YoungsModulus / (1 - material.PoissonsRatio * material.PoissonsRatio);
        double c = Sheet.Add(
            "material constant", "C = 680 (0.91 E/(210000 (1 - nu^2)))^(1/3)", 680 * Math.Cbrt(modulus / SteelModulus));
        double strength = l * l * given.WidthFactor * z * Math.Pow(given.AllowableContactStressMPa, 2);
        return Sheet.Add(RingDiameter, "D = C (Te(3.7(z+4)L^4 + z)/(L^2 w z s^2))^(1/3)",
            c * Math.Cbrt(Sheet[EquivalentTorque] * shape / strength), "mm", Worksheet.RoundUp);
    }

    // The thesis takes L for K, which it is only when the lobes are many. Its figures are kept to compare.
    private void AddOutline()
    {
        (double ring, double d, double e) = (Sheet[RingDiameter], Sheet[PinDiameter], Sheet[Eccentricity]);
        (double l, int pins) = (Sheet[Shortening], z + 1);
        double Tip(double k) => e * pins * (1 + k) * (1 + k) / (k * (1 + pins * k)) - d / 2;
        double Root(double k) => e * pins * (1 - k) * (1 - k) / (k * (pins * k - 1)) + d / 2;

        double trueK = Sheet.Add("true shortening factor", "K = 2 e N/D", 2 * e * pins / ring);
        Sheet.Add(RootDiameter, "Df = D - d - 2e", ring - d - 2 * e, "mm");
        Sheet.Add("tip diameter", "Da = D - d + 2e", ring - d + 2 * e, "mm");
        Sheet.Add("tip curvature radius", "e N (1+K)^2/(K(1 + N K)) - d/2", Tip(trueK), "mm");
        Sheet.Add("root curvature radius", "e N (1-K)^2/(K(N K - 1)) + d/2", Root(trueK), "mm");
        Sheet.Add("ring pitch", "pi D/N", Math.PI * ring / pins, "mm");
        Sheet.Add("thesis's tip curvature radius", "e N (1+L)^2/(L(1 + N L)) - d/2", Tip(l), "mm");
        Sheet.Add("thesis's root curvature radius", "e N (1-L)^2/(L(N L - 1)) + d/2", Root(l), "mm");
        Sheet.Add("thesis's ring pitch", "2 pi e/L", Math.Tau * e / l, "mm");
    }

    // The thesis gives only the circle. The pins and the bore fill the room that it leaves.
    private void AddHoles()
    {
        double circle = Sheet.Add(
            OutputRadius, "Rw = 0.85 e z", 0.85 * Sheet[Eccentricity] * z, "mm", Worksheet.RoundUp);
        double pin = Sheet.Add(OutputPinDiameter, "dw = the most that fits, up to 0.13 D",
            2 * Room.PinRadius(circle, OutputPins), "mm", Worksheet.RoundDown);
        Sheet.Add(Bore, "db = 2 Rw - dw - 2e - 0.05 D",
            2 * Room.BoreRadius(circle, pin / 2), "mm", Worksheet.RoundDown);
    }

    private void AddForces()
    {
        (double t, double e, double circle) = (Sheet[DiskTorque], Sheet[Eccentricity], Sheet[OutputRadius]);
        Sheet.Add("greatest ring pin force", "4000 T/(e z N)", 4000 * t / (e * z * (z + 1)), "N");
        double across = Sheet.Add("mesh force across the crank", "Fy = 1000 T/(e z)", 1000 * t / (e * z), "N");
        double along = Sheet.Add("mesh force along the crank", "Fx = (1.2L - 0.66 + 8/N) Fy",
            (1.2 * Sheet[Shortening] - 0.66 + 8.0 / (z + 1)) * across, "N");
        Sheet.Add("greatest output pin force", "4000 T/(n Rw)", 4000 * t / (OutputPins * circle), "N");
        double summed = Sheet.Add("summed output pin force", "Fs = 1310 T/Rw", 1310 * t / circle, "N");
        double mass = Sheet.Add(DiskMass, "M = pi rho b ((D - d)^2 - db^2 - n (dw + 2e)^2)/(4 10^9)", Mass(), "kg");
        double inertia = Sheet.Add("disk inertia force", "Fi = M (pi nc/30)^2 e/1000",
            mass * Math.Pow(Duty.CrankSpeed * Math.Tau / 60, 2) * e / 1000, "N");
        Sheet.Add("eccentric bearing load", "sqrt((Fx + Fi - Fs)^2 + Fy^2)",
            double.Hypot(along + inertia - summed, across), "N");
    }

    private double Mass()
    {
        double squares = Math.Pow(Sheet[RingDiameter] - Sheet[PinDiameter], 2) - Math.Pow(Sheet[Bore], 2)
            - OutputPins * Math.Pow(Sheet[OutputPinDiameter] + 2 * Sheet[Eccentricity], 2);
        return 1e-9 * given.DensityKgPerM3 * Sheet[Width] * Math.PI / 4 * squares;
    }

    private void AddPressures()
    {
        const int Angles = 720;
        CycloidStage stage = Stage.Under(1000 * ClearanceFactor * Sheet[EquivalentTorque] * given.Disks);
        (var profile, double pin) = (new DiskProfile(stage), stage.Output.Pin.Radius);
        double Hertz(double curvature, double force) =>
            new HertzLineContact(material, material, curvature, stage.Disk.Width).PeakPressure(force);

        double ring = Enumerable.Range(1, Angles - 1).Select(i => Math.PI * i / Angles).Max(angle =>
            Hertz(1 / stage.Ring.Pin.Radius + profile.Curvature(angle), RigidTheory.RingPinForce(stage, angle)));
        Sheet.Add(RingPressure, "pr = Hertz, at the worst pin under 1.35 Te", ring, "MPa");
        Sheet.Add(OutputPressure, "po = Hertz, at the worst pin under 1.35 Te",
            Hertz(1 / pin - 1 / stage.HoleRadius, RigidTheory.OutputPinForce(stage, Math.PI / 2)), "MPa");
        double peak = Sheet.Add(PeakPressure, "max(pr, po) sqrt(T/Te)",
            Pressure * Math.Sqrt(Sheet[DiskTorque] / Sheet[EquivalentTorque]), "MPa");
        Sheet.AtMost(RingPressure, Sheet[RingPressure], given.AllowableContactStressMPa, "MPa");
        Sheet.AtMost(OutputPressure, Sheet[OutputPressure], given.AllowableContactStressMPa, "MPa");
        Sheet.AtMost(PeakPressure, peak, FirstYield * given.YieldStrengthMPa, "MPa");
    }
}
