namespace FemEngine.Machines.Drives;

/// <summary>Finds what keeps masses and links from making one drive.</summary>
internal static class DriveLimits
{
    public const int MostMasses = 5000;

    private const int MostNamed = 8;
    private const double GreatestRatio = 1e9;

    public static DesignFault[] Check(Drive drive)
    {
        var tree = new DriveTree(drive);
        return [.. Loops(drive, tree), .. Strays(drive, tree), .. Inertias(drive, tree), .. Ratios(drive, tree)];
    }

    /// <exception cref="DesignException">There are faults.</exception>
    public static void Require(Drive drive)
    {
        if (Check(drive) is [_, ..] faults)
        {
            throw new DesignException(faults);
        }
    }

    private static bool IsReached(Drive drive, DriveTree tree, int mass) =>
        mass == drive.Rotor || tree.Inlet[mass] >= 0;

    private static IEnumerable<DesignFault> Loops(Drive drive, DriveTree tree) =>
        from index in Enumerable.Range(0, drive.Links.Count)
        let link = drive.Links[index]
        where IsReached(drive, tree, link.From) && tree.Inlet[link.From] != index && tree.Inlet[link.To] != index
        select new DesignFault($"links.{index}", link.From == link.To
            ? $"this link joins '{drive.Masses[link.From].Name}' to itself; name two different masses"
            : $"the link '{drive.NameOf(link)}' closes a loop through {Names(drive, Loop(drive, tree, link))}, and "
                + "only chains and trees are supported; remove a link, or merge parallel paths by adding their "
                + "stiffnesses");

    private static int[] Loop(Drive drive, DriveTree tree, Link link)
    {
        List<int> Path(int mass)
        {
            List<int> path = [mass];
            while (path[^1] != drive.Rotor)
            {
                path.Add(tree.Parent(path[^1]));
            }

            return path;
        }

        (List<int> first, List<int> second) = (Path(link.From), Path(link.To));
        return [.. first.Except(second), first.Intersect(second).First(), .. second.Except(first).Reverse()];
    }

    private static string Names(Drive drive, int[] masses) =>
        string.Join(", ", masses.Take(MostNamed).Select(mass => $"'{drive.Masses[mass].Name}'"))
        + (masses.Length > MostNamed ? " and more" : "");

    private static IEnumerable<DesignFault> Strays(Drive drive, DriveTree tree) =>
        from mass in Enumerable.Range(0, drive.Masses.Count)
        where !IsReached(drive, tree, mass)
        select new DesignFault($"masses.{mass}", $"the mass '{drive.Masses[mass].Name}' is disconnected: no links lead "
            + $"to it from '{drive.Masses[drive.Rotor].Name}', which the motor drives; add a link, or remove the mass");

    private static IEnumerable<DesignFault> Inertias(Drive drive, DriveTree tree) =>
        from mass in tree.Order
        let own = drive.Masses[mass]
        where own.Inertia < 0 || (own.Inertia == 0 && tree.BodyInertia[tree.BodyOf[mass]] == 0)
        select new DesignFault($"masses.{mass}.inertia", own.Inertia < 0
            ? $"the inertia of '{own.Name}' is negative; it must be greater than 0"
            : $"the inertia of '{own.Name}' is 0; give it one, or join it to another mass by a rigid link");

    private static IEnumerable<DesignFault> Ratios(Drive drive, DriveTree tree) => tree.Order
        .Where(mass => tree.Speed[mass] is > GreatestRatio or < 1 / GreatestRatio).Take(1)
        .Select(mass => new DesignFault($"links.{tree.Inlet[mass]}",
            $"the ratios from the motor to '{drive.Masses[mass].Name}' multiply to more than 1e9; check them"));
}
