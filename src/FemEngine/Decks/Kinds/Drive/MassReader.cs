using FemEngine.Decks.Units;
using FemEngine.Formats.Text;
using FemEngine.Machines.Drives;

namespace FemEngine.Decks.Kinds.Drive;

/// <summary>Reads a drive's masses, and finds them by name.</summary>
internal sealed class MassReader
{
    private readonly Dictionary<string, int> indices = new(StringComparer.OrdinalIgnoreCase);

    public MassReader(DeckValue list, CylinderReader cylinders)
    {
        IReadOnlyList<DeckValue> items = list.OneOrMore();
        list.ReportIf(items.Count > DriveLimits.MostMasses,
            $"a drive may have at most {DriveLimits.MostMasses} masses; lump neighbours together");
        All = [.. items.Select((item, index) => Read(item, index, cylinders))];
        AreKnown = indices.Count == All.Length && All.Length is > 0 and <= DriveLimits.MostMasses;
    }

    public Mass[] All { get; }

    /// <summary>Whether every mass has a name of its own, and every name asked for has been found.</summary>
    public bool AreKnown { get; private set; }

    /// <summary>0 after an error.</summary>
    public int Find(DeckValue value)
    {
        string? name = value.Name();
        if (name is not null && indices.TryGetValue(name, out int index))
        {
            return index;
        }

        if (name is not null && indices.Count == All.Length && All.Length > 0)
        {
            string[] known = [.. indices.Keys];
            value.Report($"there is no mass {Spelling.Quote(name)}; " + (Spelling.Nearest(name, known) is { } meant
                ? $"did you mean '{meant}'?"
                : Machines.Wording.Names(known)));
        }

        AreKnown = false;
        return 0;
    }

    private static double Inertia(DeckSection mass, string name, CylinderReader cylinders)
    {
        switch (mass.OneOf("inertia", "disc"))
        {
            case ("inertia", var value):
                double inertia = DriveValues.ToSi * value.Inertia(value.Quantity(DriveDimensions.Inertia));
                value.ReportIf(inertia < 0, $"the inertia of '{name}' is negative; it must be greater than 0");
                return inertia < 0 ? double.NaN : inertia;
            case (_, var disc):
                return cylinders.Read(disc).Sum(cylinder => cylinder.Inertia);
            default:
                return double.NaN;
        }
    }

    private Mass Read(DeckValue value, int index, CylinderReader cylinders)
    {
        DeckSection mass = value.Section("name", "inertia", "disc", "friction", "breakaway", "damping");
        string? name = mass.Required("name").Name();
        mass.RefuseIf(name is not null && !indices.TryAdd(name, index),
            $"there is already a mass '{name}'; give each its own name", "name");
        double friction = mass.Optional("friction")?.NotNegativeSi(Dimensions.Torque) ?? 0;
        double? breakaway = mass.Optional("breakaway")?.NotNegativeSi(Dimensions.Torque);
        mass.RefuseIf(breakaway < friction, "the torque that frees a mass cannot be below its friction", "breakaway");
        return new(name ?? "", Inertia(mass, name ?? "", cylinders))
        {
            Friction = friction,
            Breakaway = breakaway,
            Damping = mass.Optional("damping")?.NotNegativeSi(DriveDimensions.TorsionalDamping) ?? 0,
        };
    }
}
