using FemEngine.Decks.Units;
using FemEngine.Machines.Drives;

namespace FemEngine.Decks.Kinds.Drive;

/// <summary>Reads one of a drive's loads.</summary>
internal static class LoadReader
{
    public static Load Read(DeckValue value, MassReader masses, double duration)
    {
        DeckSection section = value.Section("at", "torque", "by_time", "by_speed", "at_speed", "exponent", "frequency",
            "start", "ramp", "end", "repeat", "passive");
        var load = new Load(masses.Find(section.Required("at", "name the mass that it acts on")));
        (string Key, DeckValue Value)? kind = section.OneOf("torque", "by_time", "by_speed");
        section.RefuseIf(kind is { Key: not "torque" }, "this goes only with 'torque'; remove it",
            "at_speed", "exponent", "frequency");
        section.RefuseIf(kind is { Key: not "by_time" }, "this goes only with 'by_time'; remove it", "repeat");
        load = kind switch
        {
            ("torque", var size) => Sized(section, size, load) with { ByTime = Window(section) },
            ("by_time", var table) => load with { ByTime = Timed(section, table, duration) },
            (_, var table) => load with { BySpeed = TorqueTable.BySpeed.Read(table), ByTime = Window(section) },
            _ => load,
        };
        load = load with { IsPassive = section.Optional("passive")?.Flag() ?? load.BySpeed is not null };
        bool pushes = load.Size < 0 || load.Frequency is not null
            || (load.BySpeed ?? load.ByTime)?.Points.Any(point => point.Value < 0) == true
            || load.BySpeed?.First < 0;
        value.ReportIf(load.IsPassive && pushes, "a passive load only resists motion, so it can have no negative "
            + "torque or speed, and no frequency; write 'passive: false'");
        return load;
    }

    private static Load Sized(DeckSection section, DeckValue size, Load load) => load with
    {
        Size = DriveValues.ToSi * size.Quantity(Dimensions.Torque),
        Frequency = section.Optional("frequency")?.Positive(DriveDimensions.Frequency),
        PowerLaw = section.Has("at_speed") || section.Has("exponent")
            ? (section.Required("at_speed", "add the speed at which the load has this torque")
                .Positive(Dimensions.Speed),
                Exponent(section.Required("exponent", "add 1 for a viscous load, or 2 for a fan or a pump")))
            : null,
    };

    private static double Exponent(DeckValue value)
    {
        double exponent = value.NotNegative(null);
        value.ReportIf(exponent is < 1 or > 4, "this must be from 1 to 4; give any other law as 'by_speed'");
        return exponent;
    }

    private static Polyline? Window(DeckSection section)
    {
        double? Time(string key) => section.Optional(key)?.NotNegative(Dimensions.Time);
        (double start, double ramp, double? end) = (Time("start") ?? 0, Time("ramp") ?? 0, Time("end"));
        section.RefuseIf(end <= start || end < start + ramp, "the load must end after its start and its ramp", "end");
        return start + ramp > 0 || end is not null ? Polyline.Window(start, ramp, end) : null;
    }

    private static Polyline? Timed(DeckSection section, DeckValue table, double duration)
    {
        section.Refuse("the table gives the times; remove this", "start", "ramp", "end");
        bool repeats = section.Optional("repeat")?.Flag() ?? false;
        Polyline? line = TorqueTable.ByTime.Read(table);
        if (line is null || !repeats || double.IsNaN(duration))
        {
            return line;
        }

        double copies = Math.Ceiling(duration / line.Last);
        string? fault = line.First != 0 || line.Last == 0 ? "a table that repeats must start at 0 s and end later"
            : copies * line.Points.Length > TorqueTable.MostRows
                ? $"repeated, the table would have more than {TorqueTable.MostRows} rows; shorten the duration"
            : null;
        section.RefuseIf(fault is not null, fault ?? "", "repeat");
        return fault is null ? line.Repeated((int)copies) : null;
    }
}
