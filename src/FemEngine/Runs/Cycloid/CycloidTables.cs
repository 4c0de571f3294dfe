using FemEngine.Machines.Cycloid;
using FemEngine.Machines.Materials;
using FemEngine.Reports;
using static System.FormattableString;
using static FemEngine.Reports.Figures;

namespace FemEngine.Runs.Cycloid;

/// <summary>One position of a cycloid stage, for people to read.</summary>
internal static class CycloidTables
{
    public static ReportSection[] Describe(CycloidStage stage, PositionResult position) =>
        [Checks(position), Stage(stage, position), Parts(stage, position.Parts), Contacts(position)];

    private static ReportSection Checks(PositionResult position)
    {
        (StageBalance balance, MeshReport mesh) = (position.Balance, position.Mesh);
        return new("Checks", null,
        [
            $"Out of balance: forces {Percent(balance.ForceError)}, moments {Percent(balance.MomentError)}.",
            Invariant($"Mesh: {mesh.Nodes} nodes after {mesh.Passes} {(mesh.Passes == 1 ? "pass" : "passes")}, ")
                + $"estimated energy error {Percent(mesh.EnergyError)}.",
        ]);
    }

    private static ReportSection Stage(CycloidStage stage, PositionResult position)
    {
        static string Torque(double newtonMillimetres) => $"{Rounded(newtonMillimetres / 1000)} N*m";
        return new($"Stage at a crank angle of {Given(double.RadiansToDegrees(position.CrankAngle))} deg", null,
        [
            Invariant($"Ratio {stage.Lobes}, K = {stage.ShorteningFactor:0.000}. The carrier winds up ")
                + $"{Rounded(position.Windup)} rad ({CycleTables.Arcminutes(position.Windup)} arcmin)."
                + (stage.IsExact ? "" : $" Its free play is {CycleTables.Arcminutes(position.FreePlay)} arcmin."),
            $"Torques: output {Torque(stage.Load.Torque)}, ring {Torque(position.Balance.RingTorque)}, "
                + $"crank {Torque(position.Balance.CrankTorque)}.",
        ]);
    }

    private static ReportSection Parts(CycloidStage stage, IReadOnlyList<PartStress> parts)
    {
        int decimals = Decimals(stage.Ring.Radius, 3);
        string[] Row(PartStress part) =>
        [
            part.Part,
            Rounded(part.PeakVonMises),
            Fixed(100 * part.StressError, 1),
            SafetyFactor(part.SafetyFactor) + MaterialTable.Mark(part.Material, MaterialValues.YieldStrength),
            Fixed(part.Location.X, decimals),
            Fixed(part.Location.Y, decimals),
            part.Where,
        ];

        ReportColumn[] columns =
        [
            new("part", IsText: true), new("stress\nMPa"), new("error\n%"), new("safety \nfactor "),
            new("x\nmm"), new("y\nmm"), new("where", IsText: true),
        ];
        return new("Peak von Mises stress in each part that is not rigid", new(columns, [.. parts.Select(Row)]),
            parts.Any(part => part.Material.Typical.HasFlag(MaterialValues.YieldStrength))
                ? [MaterialTable.TypicalStrength]
                : []);
    }

    private static ReportSection Contacts(PositionResult position)
    {
        ContactLoad[] all = [.. position.Disks.SelectMany(disk => disk.All)];
        int force = Decimals(all.Max(contact => contact.Force), 4);
        int pressure = Decimals(all.Max(contact => contact.PeakPressure), 4);
        int width = Decimals(all.Max(contact => contact.Width), 4) + 1;
        string[] Row(string name, ContactLoad contact) =>
        [
            name,
            Fixed(contact.Force, force),
            Fixed(contact.RigidTheoryForce, force),
            Fixed(contact.PeakPressure, pressure),
            Fixed(contact.HertzPressure, pressure),
            Fixed(contact.Width, width),
        ];

        IEnumerable<string[]> Rows(DiskLoads disk, string on) =>
        [
            .. disk.RingPins.Select((contact, pin) => Row(Invariant($"ring pin {pin}{on}"), contact)),
            .. disk.OutputPins.Select((contact, pin) => Row(Invariant($"output pin {pin}{on}"), contact)),
            Row($"eccentric{on}", disk.Eccentric),
        ];
        string[][] rows =
            [.. position.Disks
                .SelectMany((disk, i) => Rows(disk, position.Disks.Count > 1 ? Invariant($", disk {i}") : ""))];
        string noForce = Fixed(0, force);
        string[][] loaded = Array.FindAll(rows, row => row[1] != noForce || row[2] != noForce);
        ReportColumn[] columns =
        [
            new("contact", IsText: true), new("force\nN"), new("rigid theory\nN"), new("peak pressure\nMPa"),
            new("Hertz\nMPa"), new("width\nmm"),
        ];
        string[] notes = loaded.Length < rows.Length ? ["The other pins carry no load."] : [];
        return new("Contacts", new(columns, loaded), notes);
    }
}
