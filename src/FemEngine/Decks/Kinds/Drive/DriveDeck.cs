using FemEngine.Machines;
using FemEngine.Machines.Drives;
using FemEngine.Machines.Drives.Motors;
using FemEngine.Machines.Drives.Vibration;
using FemEngine.Machines.Materials;
using FemEngine.Runs;
using FemEngine.Runs.Drive;

namespace FemEngine.Decks.Kinds.Drive;

/// <summary>Reads <c>kind: drive</c>.</summary>
internal static class DriveDeck
{
    private const int MostModes = 200, MostHarmonics = 10, MostOrders = 100, MostLoads = 5000;

    public static string[] Keys =>
    [
        "masses", "links", "motor", "loads", "duration", "modes", "campbell", "two_mass", "history", "solver",
        "materials",
    ];

    public static IProblem Read(DeckSection deck)
    {
        var cylinders = new CylinderReader(deck.Materials(MaterialValues.Strength | MaterialValues.Density));
        var masses = new MassReader(deck.Required("masses", "add a list of names and inertias"), cylinders);
        Link[] links = new LinkReader(masses, cylinders).ReadAll(deck.AtMost(DriveLimits.MostMasses, "links"));
        (Motor motor, int rotor) = MotorReader.Read(deck.Required("motor", "'fem new drive' shows one"), masses);
        double duration = deck.Required("duration", "add the time to simulate, as in 'duration: 2 s'")
            .Duration();
        Machines.Drives.Drive drive = WithSolver(deck, new(masses.All, links, motor, rotor, duration)
        {
            Loads = [.. deck.AtMost(MostLoads, "loads").WithTables(
                TorqueTable.MostRows,
                load => LoadReader.Read(load, masses, duration),
                load => (load.BySpeed ?? load.ByTime)?.Points.Length ?? 0)],
        });
        DriveStudy study = ReadStudy(deck, masses);
        if (masses.AreKnown && links.All(link => link.Stiffness > 0 && link.Ratio > 0))
        {
            DesignFault[] faults = DriveLimits.Check(drive);
            Array.ForEach(faults.Length > 0 || deck.DeckHasErrors ? faults : [.. study.Faults(drive)], deck.Report);
        }

        return new DriveProblem(drive, study, cylinders.Materials, deck.Locate);
    }

    private static Machines.Drives.Drive WithSolver(DeckSection deck, Machines.Drives.Drive drive)
    {
        if (deck.OptionalSection("solver", "method", "tolerance", "step") is not { } solver)
        {
            return drive;
        }

        string method = solver.Optional("method")?.Choice("auto", "explicit", "implicit", "rk4") ?? "auto";
        bool isFixed = method == "rk4";
        solver.RefuseIf(!isFixed, "only 'method: rk4' has a fixed step; remove this, or give a 'tolerance'", "step");
        solver.RefuseIf(isFixed, "'method: rk4' has a fixed step and no tolerance; remove this", "tolerance");
        double? step = isFixed
            ? solver.Required("step", "add one, as in 'step: 0.1 ms'").Duration()
            : null;
        return drive with
        {
            Integrator = Enum.Parse<DriveIntegrator>(method, ignoreCase: true),
            Tolerance = solver.Optional("tolerance")?.Between(1e-13, 1e-2) ?? drive.Tolerance,
            Step = step,
        };
    }

    private static DriveStudy ReadStudy(DeckSection deck, MassReader masses)
    {
        DeckSection? campbell = deck.OptionalSection("campbell", "orders", "harmonics", "margin");
        var usual = new DriveStudy();
        return new()
        {
            Modes = deck.Optional("modes")?.WholeNumber(0, MostModes) ?? usual.Modes,
            Orders = [.. (campbell?.AtMost(MostOrders, "orders") ?? []).Select(order => ReadOrder(order, masses))],
            Harmonics = campbell?.Optional("harmonics")?.WholeNumber(0, MostHarmonics) ?? usual.Harmonics,
            Margin = campbell?.Optional("margin")?.Fraction() ?? usual.Margin,
            ReducedTo = deck.OptionalSection("two_mass", "load") is { } two ? masses.Find(two.Required("load")) : null,
            Interval = deck.OptionalSection("history", "interval")?.Required("interval").Duration(),
        };
    }

    private static Order ReadOrder(DeckValue value, MassReader masses)
    {
        DeckSection order = value.Section("name", "at", "per_turn");
        (DeckValue at, double perTurn) = (order.Required("at"), order.Required("per_turn").PositiveNumber());
        string name = order.Optional("name")?.Name() ?? FormattableString.Invariant($"{at.Name()} x{perTurn}");
        return new(name, masses.Find(at), perTurn);
    }
}
