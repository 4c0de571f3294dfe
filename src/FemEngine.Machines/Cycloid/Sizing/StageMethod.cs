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
    private const int UsualOutputPins = 8;

    // Clearance leaves fewer pins to carry the load.
    private const double ClearanceFactor = 1.35;

    // E/(1 - nu^2) of steel, which the constant in the ring's diameter holds.
    private const double SteelModulus = 210_000 / 0.91;

    private readonly SizingRequest request;
    private readonly int z;

    public StageMethod(SizingRequest request, StageDuty duty, StageChoices choices)
    {
        (this.request, Duty, z) = (request, duty, duty.Lobes);
        (Sheet, OutputPins) = (new(choices.Taken), choices.OutputPins ?? UsualOutputPins);
        GiveInputs();
        AddTorques();
        AddRing();
        AddOutline();
        AddHoles();
        AddForces();
        AddPressures();
    }

    public Worksheet Sheet { get; }

    public StageDuty Duty { get; }

    public int OutputPins { get; }

    public HoleRoom Room => new(Sheet[RingDiameter] / 2, Sheet[RootDiameter] / 2, Sheet[Eccentricity]);

    /// <summary>The stage, loaded as the disk torque that was taken implies.</summary>
    public CycloidStage Stage => new(
        new(z + 1, Sheet[RingDiameter] / 2, Shaft(PinDiameter)),
        new(Sheet[Eccentricity], Sheet[Width], request.Material) { Count = request.Disks },
        new(OutputPins, Sheet[OutputRadius], Shaft(OutputPinDiameter)),
        Shaft(Bore),
        new(1000 * Sheet[DiskTorque] * request.Disks / Sharing, 0) { Speed = Duty.CrankSpeed * Math.Tau / 60 });

    private double Sharing => request.Disks > 1 ? request.SharingFactor : 1;

    private Shaft Shaft(string diameter) => new(Sheet[diameter] / 2, request.Material);

    private void GiveInputs()
    {
        Sheet.Give("stage torque", "Ts", Duty.Torque, "N*m");
        Sheet.Give("crank speed", "nc", Duty.CrankSpeed, "rpm");
        Sheet.Give("lobes", "z", z);
        Sheet.Give("ring pins", "N", z + 1);
        Sheet.Give("output_pins", "n", OutputPins);
        Sheet.Give("disks", "disks", request.Disks);
        Sheet.Give("sharing_factor", "sharing", Sharing);
        Sheet.Give("duty_factor", "duty", request.DutyFactor);
        Sheet.Give("width_factor", "w", request.WidthFactor);
        Sheet.Give("allowable_contact_stress", "s", request.AllowableStress, "MPa");
        Sheet.Give("youngs_modulus", "E", request.Material.YoungsModulus, "MPa");
        Sheet.Give("poissons_ratio", "nu", request.Material.PoissonsRatio);
        Sheet.Give("density", "rho", 1e12 * request.Material.Density ?? double.NaN, "kg/m^3");
        if (Sheet.Choice(Module) is { } module)
        {
            Sheet.Give(Module, "m", module, "mm");
        }
    }

    private void AddTorques()
    {
        double t = Sheet.Add(DiskTorque, "T = sharing Ts/disks", Sharing * Duty.Torque / request.Disks, "N*m");
        Sheet.Add(EquivalentTorque, "Te = duty T", request.DutyFactor * t, "N*m");
    }

    private void AddRing()
    {
        double l = Sheet.Add(Shortening, "L = (z/(3.7(z+4)))^(1/4)", Math.Pow(z / (3.7 * (z + 4)), 0.25));
        double shape = 3.7 * (z + 4) * Math.Pow(l, 4) + z;
        double? module = Sheet.Choice(Module);
        double ring = module is { } m
            ? Sheet.Add(RingDiameter, "D = m z", m * z, "mm")
            : RingForStress(l, shape);
        double e = Sheet.Add(Eccentricity, module is null ? "e = D L/(2z)" : "e = L m/2",
            l * (module ?? ring / z) / 2, "mm", Worksheet.Round);
        Sheet.Add(PinDiameter, "d = e z/(0.37(z+4)L^4 + 0.1z)", 10 * e * z / shape, "mm", Worksheet.RoundUp);
        Sheet.Add(Width, "b = w D", request.WidthFactor * ring, "mm", Worksheet.RoundUp);
    }

    // Hertz's pressure squared goes as T E / D^3, which carries the constant to other materials.
    private double RingForStress(double l, double shape)
    {
        PartMaterial material = request.Material;
        double modulus = material.YoungsModulus / (1 - material.PoissonsRatio * material.PoissonsRatio);
        double c = Sheet.Add(
            "material constant", "C = 680 (0.91 E/(210000 (1 - nu^2)))^(1/3)", 680 * Math.Cbrt(modulus / SteelModulus));
        double strength = l * l * request.WidthFactor * z * request.AllowableStress * request.AllowableStress;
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
        return 1000 * (request.Material.Density ?? double.NaN) * Sheet[Width] * Math.PI / 4 * squares;
    }

    private void AddPressures()
    {
        const int Angles = 720;
        CycloidStage stage = Stage.Under(1000 * ClearanceFactor * Sheet[EquivalentTorque] * request.Disks);
        (var profile, double pin) = (new DiskProfile(stage), stage.Output.Pin.Radius);
        double Hertz(double curvature, double force) =>
            new HertzLineContact(request.Material, request.Material, curvature, stage.Disk.Width).PeakPressure(force);

        double ring = Enumerable.Range(1, Angles - 1).Select(i => Math.PI * i / Angles).Max(angle =>
            Hertz(1 / stage.Ring.Pin.Radius + profile.Curvature(angle), RigidTheory.RingPinForce(stage, angle)));
        Sheet.Add(RingPressure, "Hertz, at the worst pin under 1.35 Te", ring, "MPa");
        Sheet.Add(OutputPressure, "Hertz, at the worst pin under 1.35 Te",
            Hertz(1 / pin - 1 / stage.HoleRadius, RigidTheory.OutputPinForce(stage, Math.PI / 2)), "MPa");
        Sheet.AtMost(RingPressure, Sheet[RingPressure], request.AllowableStress, "MPa");
        Sheet.AtMost(OutputPressure, Sheet[OutputPressure], request.AllowableStress, "MPa");
    }
}
