using FemEngine.Meshing.Geometry;
using static System.FormattableString;

namespace FemEngine.Machines.Cycloid;

/// <summary>Finds why a stage cannot be built or analysed. Each single value is taken to be in range already.</summary>
internal static class CycloidLimits
{
    private const int LeastPins = 3;
    private const int MostPins = 400;
    private const int MostTurns = 10_000;

    // The mesh is as fine as a bushing is thin, all the way round.
    private const double ThinnestBushingWall = 0.002;

    // As shares of the ring's radius.
    private const double ThinnestPin = 1e-3, LeastThrow = 1e-5;

    // Parts this close, relative to their size, touch.
    private const double Touching = 1e-6;

    public static IReadOnlyList<DesignFault> Check(CycloidStage stage)
    {
        List<DesignFault> faults =
        [
            .. CheckCount("ring", stage.Ring),
            .. CheckCount("output", stage.Output),
            .. CheckBushing("ring", "pin", stage.Ring.Pin),
            .. CheckBushing("output", "pin", stage.Output.Pin),
            .. CheckBushing("eccentric", "journal", stage.Eccentric),
            .. CheckProportions(stage),
            .. PlayLimits.Check(stage),
        ];
        if (faults.Count == 0)
        {
            faults.AddRange(CheckOutline(stage));
            bool outlineIsValid = faults.Count == 0;
            faults.AddRange(CheckRingSpacing(stage));
            faults.AddRange(CheckHoleSpacing(stage));
            faults.AddRange(outlineIsValid ? CheckInsideOutline(stage) : []);
        }

        return [.. faults, .. CheckStiffness(stage), .. CheckLoad(stage)];
    }

    private static IEnumerable<DesignFault> CheckCount(string key, PinCircle circle)
    {
        if (circle.Count is < LeastPins or > MostPins)
        {
            yield return new($"{key}.pins", Invariant(
                $"{circle.Count} {key} pins is out of range; use from {LeastPins} to {MostPins}"));
        }
    }

    private static IEnumerable<DesignFault> CheckProportions(CycloidStage stage)
    {
        (string Key, double Size, double Least)[] sizes =
        [
            ("ring.pin_diameter", 2 * stage.Ring.Pin.Radius, 2 * ThinnestPin * stage.Ring.Radius),
            ("output.pin_diameter", 2 * stage.Output.Pin.Radius, 2 * ThinnestPin * stage.Ring.Radius),
            ("eccentric.diameter", 2 * stage.Eccentric.Radius, 2 * ThinnestPin * stage.Ring.Radius),
            ("disk.eccentricity", stage.Disk.Eccentricity, LeastThrow * stage.Ring.Radius),
        ];
        return sizes.Where(each => each.Size < each.Least).Select(each => new DesignFault(each.Key,
            $"this is too small to mesh in a ring of {Mm(2 * stage.Ring.Radius)}; make it at least "
            + $"{Wording.Millimetres(each.Least)}, or check the units"));
    }

    private static IEnumerable<DesignFault> CheckBushing(string key, string core, Shaft shaft)
    {
        double least = 2 * shaft.Radius * (1 + ThinnestBushingWall);
        if (shaft.Bushing is { } bushing && 2 * bushing.OuterRadius < least)
        {
            string fault = bushing.OuterRadius <= shaft.Radius ? "is no larger than" : "is too thin to mesh on";
            yield return new($"{key}.bushing.outer_diameter",
                $"the bushing ({Mm(2 * bushing.OuterRadius)}) {fault} its {core} ({Mm(2 * shaft.Radius)}); " +
                $"make its outer diameter at least {Mm(least)}, or leave the bushing out");
        }
    }

    private static IEnumerable<DesignFault> CheckOutline(CycloidStage stage)
    {
        double limit = new DiskProfile(stage).UndercutRadius, most = limit - stage.Disk.PinRadiusOffset;
        if (stage.ShorteningFactor >= 1 - Touching)
        {
            yield return new("disk.eccentricity",
                Invariant($"the outline loops on itself: K = eN/R is {stage.ShorteningFactor:0.###} ") +
                $"and must be below 1; make the eccentricity less than " +
                $"{Mm(stage.OutlineCircleRadius / stage.Ring.Count)}");
        }
        else if (stage.OutlinePinRadius >= limit * (1 - Touching))
        {
            yield return new(RingSurfaceKey(stage),
                $"the outline is undercut by ring pins of {Mm(2 * stage.Ring.Pin.ContactRadius)}; " +
                $"make their diameter less than {Mm(2 * most)} (radius {Mm(most)}), or lower the eccentricity");
        }
    }

    private static IEnumerable<DesignFault> CheckRingSpacing(CycloidStage stage)
    {
        double pitch = Chord(stage.Ring);
        if (2 * stage.Ring.Pin.ContactRadius >= pitch * (1 - Touching))
        {
            yield return new(RingSurfaceKey(stage),
                $"ring pins of {Mm(2 * stage.Ring.Pin.ContactRadius)} overlap each other; make their diameter " +
                $"less than their spacing of {Mm(pitch)}, or use fewer pins or a larger circle");
        }
    }

    private static IEnumerable<DesignFault> CheckHoleSpacing(CycloidStage stage)
    {
        double pitch = Chord(stage.Output);
        if (2 * stage.HoleRadius >= pitch * (1 - Touching))
        {
            yield return new("output.pins",
                $"{Holes(stage)} cut each other; they must be smaller than their spacing of {Mm(pitch)}: " +
                "use fewer or thinner output pins, or a larger circle");
        }

        double bore = stage.BoreRadius;
        if (stage.Output.Radius <= (bore + stage.HoleRadius) * (1 + Touching))
        {
            yield return new("output.circle_diameter",
                $"{Holes(stage)} cut the disk's bore of {Mm(2 * bore)}; make the output circle's diameter " +
                $"more than {Mm(2 * (bore + stage.HoleRadius))}, or the eccentric smaller");
        }
    }

    private static IEnumerable<DesignFault> CheckInsideOutline(CycloidStage stage)
    {
        var profile = new DiskProfile(stage);
        double root = profile.RootRadius;
        if (stage.BoreRadius >= root * (1 - Touching))
        {
            yield return new(
                stage.Eccentric.Bushing is null ? "eccentric.diameter" : "eccentric.bushing.outer_diameter",
                $"the disk's bore of {Mm(2 * stage.BoreRadius)} cuts the outline; " +
                $"it must be well inside the root diameter of {Mm(2 * root)}");
        }
        else if (stage.Output.Radius + stage.HoleRadius >= root * (1 - Touching) && AnyHoleCuts(stage, profile))
        {
            string advice = root > stage.HoleRadius
                ? $"make the output circle's diameter less than {Mm(2 * (root - stage.HoleRadius))}, " +
                    $"or the pins thinner"
                : "make the output pins thinner";
            yield return new("output.circle_diameter",
                $"{Holes(stage)} cut the outline, whose root diameter is {Mm(2 * root)}; {advice}");
        }
    }

    // A hole may cross the root circle and still be whole, if it lies under a lobe.
    private static bool AnyHoleCuts(CycloidStage stage, DiskProfile profile) => Enumerable.Range(0, stage.Disk.Count)
        .SelectMany(disk => Enumerable.Range(0, stage.Output.Count).Select(hole =>
            Point2.Polar(stage.Output.Radius, Math.Tau * hole / stage.Output.Count - Math.PI * disk / stage.Lobes)))
        .Any(centre => profile.Depth(centre) <= stage.HoleRadius * (1 + Touching));

    private static IEnumerable<DesignFault> CheckStiffness(CycloidStage stage)
    {
        (string Name, Shaft Shaft)[] partners =
            [("ring pins", stage.Ring.Pin), ("output pins", stage.Output.Pin), ("eccentric", stage.Eccentric)];
        string[] rigid = [.. partners.Where(partner => partner.Shaft.ContactMaterial.IsRigid).Select(p => p.Name)];
        if (stage.Disk.Material.IsRigid && rigid.Length > 0)
        {
            yield return new("disk.material",
                $"a rigid disk on rigid {string.Join(" and ", rigid)} has no definite contact pressure; " +
                "give one side of each contact an elastic material");
        }
    }

    private static IEnumerable<DesignFault> CheckLoad(CycloidStage stage)
    {
        StageLoad load = stage.Load;
        double softest = stage.Shafts.Select(shaft => shaft.ContactMaterial).Append(stage.Disk.Material)
            .Min(material => material.YoungsModulus);
        double stress = Math.Abs(load.Torque) / (Math.Pow(stage.Ring.Radius, 2) * stage.Disk.Width * stage.Disk.Count);
        if (stress > softest)
        {
            yield return new("load.torque", "this would crush the stage flat, since the stress would pass a modulus of "
                + $"{Wording.Megapascals(softest)}; check the units of the torque, the width and the moduli");
        }

        if (load.Torque == 0)
        {
            yield return new("load.torque", "the torque is zero, so there is nothing to solve; give the output torque");
        }

        if (Math.Abs(load.CrankAngle) > MostTurns * Math.Tau)
        {
            yield return new(
                "load.crank_angle", $"the angle is too large to place the disk; stay within {MostTurns} turns");
        }
    }

    private static double Chord(PinCircle circle) => 2 * circle.Radius * Math.Sin(Math.PI / circle.Count);

    private static string RingSurfaceKey(CycloidStage stage) =>
        stage.Ring.Pin.Bushing is null ? "ring.pin_diameter" : "ring.bushing.outer_diameter";

    private static string Holes(CycloidStage stage) =>
        $"the disk's holes of {Mm(2 * stage.HoleRadius)} " +
        $"({(stage.Output.Pin.Bushing is null ? "pin" : "bushing")} plus twice the eccentricity)";

    private static string Mm(double length) => Invariant($"{length:0.###} mm");
}
