namespace FemEngine.Machines.Cycloid.Swept;

/// <summary>What the plane model takes and the solid one does not.</summary>
internal static class SweptLimits
{
    private const string Plane = "or use 'model: plane_strain'";

    // Crowning is cut into the pin, whose stiffness must not change much by it.
    private const double MostCrowning = 0.01;

    public static IEnumerable<DesignFault> Check(SweptStage swept)
    {
        CycloidStage stage = swept.Section;
        (bool IsBroken, string Key, string Message)[] rules =
        [
            (stage.Load.Positions > 1, "load.positions",
                "the 3d model solves one crank angle; find the worst with the plane model, and give it as crank_angle"),
            (stage.Shafts.Any(shaft => shaft.Friction > 0), "friction",
                $"the 3d model has no friction; remove it, {Plane}"),
            (stage.Disk.Fatigue is not null, "disk.fatigue",
                $"fatigue needs the load cycle, which the 3d model does not solve; remove it, {Plane}"),
            (swept.Layers % 2 != 0, "mesh.layers", "layers are mirrored in the disk's middle; give an even number"),
            (stage.Disk.Width < 1e-3 * stage.Ring.Radius || stage.Disk.Width > 100 * stage.Ring.Radius, "disk.width",
                $"a solid mesh needs a width from 0.001 to 100 times the ring's radius; check it, {Plane}"),
            Short(stage, "ring.overhang", swept.RingOverhang),
            Short(stage, "output.flange_gap", swept.FlangeGap),
            Short(stage, "disk.spacing", swept.Spacing),
            Elastic("disk", stage.Disk.Material.Hardening is not null),
            Shallow(swept.RingCrowning, stage.Ring.Pin, "disk.rim_crowning", "ring.crowning"),
            Shallow(swept.OutputCrowning, stage.Output.Pin, "disk.hole_crowning", "output.crowning"),
            .. OfShaft("ring", stage.Ring.Pin),
            .. OfShaft("output", stage.Output.Pin),
            .. OfShaft("eccentric", stage.Eccentric),
        ];
        return rules.Where(rule => rule.IsBroken).Select(rule => new DesignFault(rule.Key, rule.Message));
    }

    private static (bool, string, string)[] OfShaft(string key, Shaft shaft) =>
    [
        Elastic(key, shaft.Material.Hardening is not null),
        Elastic($"{key}.bushing", shaft.Bushing?.Material.Hardening is not null),
        (shaft.Bushing?.Fit > BushingFit.Bonded, $"{key}.bushing.fit",
            $"the 3d model has only bonded bushings; bond it, {Plane}"),
        (shaft.Bushing is { Material.IsRigid: true }, $"{key}.bushing.material",
            $"the 3d model has no rigid bushings; give it an elastic material, {Plane}"),
    ];

    // A gap has few layers, however long it is.
    private static (bool, string, string) Short(CycloidStage stage, string key, double length) =>
        (length > 100 * stage.Disk.Width, key, "this may be at most 100 times the disk's width; check its unit");

    private static (bool, string, string) Elastic(string key, bool yields) =>
        (yields, $"{key}.material", $"the 3d model has only elastic materials; remove this one's hardening, {Plane}");

    private static (bool, string, string) Shallow(Crowning crowning, Shaft pin, string diskKey, string pinKey)
    {
        double wall = pin.ContactRadius - (pin.Bushing is null ? 0 : pin.Radius);
        double most = Math.Min(MostCrowning * pin.ContactRadius, wall / 10);
        return (wall > 0 && crowning.OfDisk + crowning.OfPin > most,
            crowning.OfDisk > crowning.OfPin ? diskKey : pinKey,
            $"the disk's and the pins' crowning may come to {Wording.Millimetres(most)} at most; "
            + "it is the drop at each end, and is usually a few microns");
    }
}
