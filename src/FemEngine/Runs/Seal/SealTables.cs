using FemEngine.Analysis.FiniteDifference;
using FemEngine.Machines.Seals;
using FemEngine.Reports;
using static FemEngine.Machines.Seals.SealWarnings;
using static FemEngine.Reports.Figures;

namespace FemEngine.Runs.Seal;

/// <summary>A seal's temperatures, heat and distortion, for people to read.</summary>
internal sealed class SealTables(SealResult result)
{
    private const int MostGrooveRows = 6;
    private const string FromUngrooved = "from\nungrooved\nK";

    private readonly int decimals = Math.Clamp(Decimals(result.Solution.Range, 4), 0, 6);

    private SealDesign Design => result.Design;

    private SealSolution Solution => result.Solution;

    public IEnumerable<ReportSection> Describe(SealProfile[] profiles) => new[]
    {
        Temperatures(), Profiles(profiles), Grooves(), Heat(), Distortion(), Iteration(), Grid(),
    }.OfType<ReportSection>();

    // A column that says nothing is left out.
    private static ReportTable Table(ReportColumn[] columns, IEnumerable<string[]> rows)
    {
        string[][] all = [.. rows];
        int[] kept = [.. Enumerable.Range(0, columns.Length).Where(column => all.Any(row => row[column] != None))];
        return new(
            [.. kept.Select(column => columns[column])], [.. all.Select(row => Array.ConvertAll(kept, at => row[at]))]);
    }

    private string Shown(double? temperature) => Fixed(temperature, decimals);

    private ReportSection Temperatures()
    {
        string[] peak =
        [
            "face's peak", Given(Solution.PeakAt.X), Given(Solution.PeakAt.Y), Shown(Solution.Peak),
            Shown(result.Convergence.PeakError), Shown(result.Ungrooved?.AtPeak),
            Shown(result.Liebmann?.Error.Solution.Peak),
        ];
        IEnumerable<string[]> probes = result.Probes.Select((reading, index) => new[]
        {
            reading.Probe.Name ?? $"probe {index}", Given(reading.Probe.At.X), Given(reading.Probe.At.Y),
            Shown(reading.Temperature), Shown(reading.Error), Shown(result.Ungrooved?.At(reading.Probe.At)),
            Shown(result.Liebmann?.Error.Solution.At(reading.Probe.At)),
        });
        ReportColumn[] columns =
        [
            new("place", IsText: true), new("r\nmm"), new("z\nmm"), new("temperature\ndegC"), new("error\nK"),
            new(FromUngrooved), new("Liebmann\ndegC"),
        ];
        return new("Temperatures", Table(columns, probes.Prepend(peak)),
        [
            $"The seal runs from {Shown(Solution.Lowest)} to {Shown(Solution.Highest)} degC, and the face's mean is "
                + $"{Shown(Solution.MeanFace)} degC.",
        ]);
    }

    private ReportSection? Profiles(SealProfile[] profiles)
    {
        ReportColumn[] columns =
        [
            new("file", IsText: true), new("z\nmm"), new("least\ndegC"), new("greatest\ndegC"),
            new($"most {FromUngrooved}"),
        ];
        IEnumerable<string[]> rows = profiles.Select((profile, index) => new[]
        {
            $"{SealFiles.ProfileTable(index)}.csv", Given(profile.Z), Shown(profile.Temperatures.Min()),
            Shown(profile.Temperatures.Max()), Shown(profile.GreatestDifference),
        });
        return profiles.Length == 0 ? null : new("Profiles along r", Table(columns, rows), []);
    }

    private ReportSection? Grooves()
    {
        if (Design.Grooves.Count == 0)
        {
            return null;
        }

        IEnumerable<string[]> rows = Design.Grooves.Index()
            .Where(each => each.Index < MostGrooveRows - 1 || each.Index == Design.Grooves.Count - 1)
            .Select(each => new[]
            {
                $"{each.Index}", each.Item.Shape, Given(each.Item.At), Given(each.Item.Opening), Given(each.Item.Depth),
                Given(each.Item.Floor), SealSummary.NameOf(each.Item.Wall),
            });
        ReportColumn[] columns =
        [
            new("groove"), new("shape", IsText: true), new("at\nmm"), new("opening\nmm"), new("depth\nmm"),
            new("floor\nmm"), new("walls", IsText: true),
        ];
        return new("Grooves", Table(columns, rows), [result.Ungrooved is { } comparison
            ? Effect(comparison)
            : "Without the grooves the heat would have nowhere to go, so there is no ungrooved ring to compare with."]);
    }

    private string Effect(FieldComparison comparison)
    {
        string Change(double difference) => $"{Shown(Math.Abs(difference))} K {(difference > 0 ? "warmer" : "cooler")}";
        string face = $"The face's peak is {Change(comparison.AtPeak)} than the ungrooved ring's "
            + $"{Shown(comparison.Reference.Peak)} degC{(Design.Service is null ? "" : ", at the same pressure")}. ";
        return (result.IsFaceGiven ? "" : face)
            + $"The grooves matter most at {SealDesign.Describe(comparison.GreatestAt)}, which they make "
            + $"{Change(comparison.Greatest)}.";
    }

    private ReportSection Heat()
    {
        string unit = Design.IsAxisymmetric ? "W" : "W/m";
        int places = Decimals(SealSummary.Watts(Design, result.Balance.Throughput) ?? 0, 4);
        string Watts(double? heat) => Fixed(SealSummary.Watts(Design, heat), places);
        IEnumerable<string[]> rows =
            from heat in result.Heats
            let name = Design.Grooves.Count > MostGrooveRows && heat.Wall.Contains(' ') ? "grooves" : heat.Wall
            group heat.Inflow by (heat.Ring, Wall: name, Condition: ConditionOf(heat)) into walls
            select new[]
            {
                Design.Mate is null ? None : walls.Key.Ring, walls.Key.Wall, walls.Key.Condition,
                Design.Ring.Material is not null && walls.Contains(null) ? "not finite" : Watts(walls.Sum()),
            };
        List<string> notes = [];
        if (result.FrictionHeat is { } friction)
        {
            notes.Add($"Friction makes {Watts(friction)} W" + (result.RingShare is { } share
                ? $", of which the ring takes {Fixed(100 * share, 1)} %." : "."));
        }

        notes.Add((result.Balance.Generated == 0 ? "" : $"Sources make {Watts(result.Balance.Generated)} {unit}. ")
            + $"The imbalance is {Percent(result.Balance.Imbalance)} of the heat that flows."
            + (Design.Ring.Material is null ? " For the heat in watts, give section.material." : ""));
        ReportColumn[] columns =
        [
            new("ring", IsText: true), new("wall", IsText: true), new("condition", IsText: true),
            new($"heat in\n{unit}"),
        ];
        return new("Heat balance", Table(columns, rows), notes);
    }

    private string ConditionOf(WallHeat heat) =>
        heat.Wall == SealOutline.Face && Design.Service is not null ? "friction" : SealSummary.NameOf(heat.Condition);

    private ReportSection? Distortion()
    {
        if (Design.Distortion is not { } plan)
        {
            return null;
        }

        double total = result.Distortions.Sum(ring => ring.Coning);
        ReportColumn[] columns =
        [
            new("ring", IsText: true), new("coning\nmrad"), new("out of flat\num"), new("von Mises\nMPa"),
            new("at r\nmm"), new("at z\nmm"),
        ];
        IEnumerable<string[]> rows = result.Distortions.Select(ring => new[]
        {
            ring.Name, Fixed(1000 * ring.Coning, 4), Fixed(1000 * ring.OutOfFlat, 3), Fixed(ring.Stress, 2),
            Fixed(ring.StressAt.X, 2), Fixed(ring.StressAt.Y, 2),
        });
        string coning = Fixed(1000 * Math.Abs(total), 4), edge = total > 0 ? "outer" : "inner";
        return new("Thermal distortion", Table(columns, rows),
        [
            $"The coning opens the gap by {coning} mrad towards the {edge} edge. "
                + $"Each ring {(plan.IsBackFlat ? "has its back kept flat" : "is free")}, and no pressure acts."
                + (Design.Grooves.Count > 0 ? " The stress leaves out the corners of the grooves' floors." : ""),
        ]);
    }

    private ReportSection? Iteration()
    {
        if (result.Liebmann is not { } stop)
        {
            return null;
        }

        ReportColumn[] columns = [new("sweeps"), new("tolerance\nK"), new("last change\nK"), new("true error\nK")];
        string[] row =
        [
            $"{stop.Sweeps}", Given(Design.Liebmann!.Tolerance), Rounded(stop.LastChange),
            Rounded(Math.Abs(stop.Error.Greatest)),
        ];
        return new("Liebmann's iteration", new(columns, [row]),
            ["The true error is the greatest difference from the converged answer on the same grid."]);
    }

    private ReportSection Grid()
    {
        CutGrid grid = Solution.Field.Grid;
        bool hasAxis = Design.IsAxisymmetric && Design.Rings.Any(ring => ring.InnerRadius == 0);
        return new("Grid", null,
        [
            $"The {(Design.IsAxisymmetric ? "axisymmetric" : "plane")} grid has {grid.NodeCount} nodes, at most "
                + $"{Rounded(grid.X.GreatestSpacing)} mm apart along r and {Rounded(grid.Y.GreatestSpacing)} mm "
                + $"along z. One of {(result.Convergence.OtherIsFiner ? "half" : "twice")} the spacing puts its "
                + $"error at {Kelvins(result.GreatestError)}, away from sharp corners; {Kelvins(result.Tolerance)} "
                + $"is allowed.{(hasAxis ? " The side r = 0 is the axis, and takes no condition." : "")}",
        ]);
    }
}
