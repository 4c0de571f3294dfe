using FemEngine.Analysis.Results;
using FemEngine.Formats.Csv;
using FemEngine.Formats.Tables;
using FemEngine.Machines.Solids.Design;
using FemEngine.Machines.Solids.Modelling;
using FemEngine.Machines.Solids.Solving;
using FemEngine.Meshing.Geometry;
using FemEngine.Reports.Charts;

namespace FemEngine.Runs.Solid;

/// <summary>The forces and the probes at the end of each increment, for the summary and for a table.</summary>
internal sealed class LoadHistory
{
    private readonly SolidModel solid;
    private readonly Frame[] frames;
    private readonly TableColumn[] own;
    private readonly (string Key, Item[] Items)[] lists;

    private LoadHistory(SolidModel solid, Frame[] frames, ParallelOptions parallel)
    {
        (this.solid, this.frames) = (solid, frames);
        own =
        [
            Of("step", frame => frame.Step - solid.FirstStaticStep + 1),
            Of("progress", frame => frame.Step - solid.FirstStaticStep + frame.StepTime),
            .. Vector("load_f", "N", frames.Select(frame => Whole(frame.Equilibrium!.Applied.Force))),
        ];
        IReadOnlyList<ProbeReading>[] readings = solid.Probes.Count == 0
            ? []
            : Array.ConvertAll(frames, frame => new SolidState(solid, frame, parallel).Probes);
        lists =
        [
            ("supports", [.. solid.Design.AllSupports.GroupBy(support => support.Name).Select(Support)]),
            ("contacts", [.. solid.Contacts.Select(Contact)]),
            ("probes", [.. solid.Probes.Select((_, i) => Probe(Array.ConvertAll(readings, row => row[i])))]),
        ];
    }

    public ResultFile File => new("history.csv", WriteTable);

    /// <summary>The force of each support that moves against its travel, then the rest against the progress.</summary>
    public IEnumerable<Chart> Charts =>
    [
        .. from support in lists[0].Items
           from travel in support.Columns.Where(column => column.Key[0] == 'u' && column.Values.Distinct().Count() > 1)
           let force = support.Columns.First(column => column.Key[1] == travel.Key[1])
           select new Chart($"Force against travel of {support.Name}", $"travel along {travel.Key[1]}, mm",
               $"force along {travel.Key[1]}, N", ChartStyle.Lines,
               [Series.Of(support.Name, travel.Values, force.Values)]),
        .. TableCharts.Of(new("history",
        [
            own[1] with { Key = "progress through the steps" },
            .. own[2..],
            .. from list in lists
               from item in list.Items
               from series in item.Columns
               where list.Key != "contacts" || series.Key[0] != 'f'
               select series with { Key = $"{item.Name} {series.Key}" },
        ])),
    ];

    /// <summary>None for a linear analysis of one loading.</summary>
    public static LoadHistory? Of(SolidModel solid, IReadOnlyList<Frame> frames, ParallelOptions parallel) =>
        solid.Design.IsNonlinear || solid.Design.Steps.Count > 0
            ? new(solid, solid.Increments(frames), parallel)
            : null;

    public void Write(SummaryWriter summary) => summary.Section("history", () =>
    {
        void WriteAll(TableColumn[] all) => Array.ForEach(all, series => summary.Numbers(series.Key, series.Values));
        WriteAll(own);
        foreach ((string key, Item[] items) in lists)
        {
            summary.List(key, items, item =>
            {
                summary.Text("name", item.Name);
                WriteAll(item.Columns);
            });
        }
    });

    private void WriteTable(Stream stream)
    {
        TableColumn[] columns =
        [
            .. own,
            .. from list in lists
               from item in list.Items.Index()
               let isShared = lists.SelectMany(each => each.Items).Count(other => other.Name == item.Item.Name) > 1
               let name = isShared ? FormattableString.Invariant($"{list.Key}.{item.Index}") : item.Item.Name
               from series in item.Item.Columns
               select series with { Key = $"{name} {series.Key}" },
        ];
        TableCsv.Write(stream, new("history", columns));
    }

    private TableColumn Of(string key, Func<Frame, double> value) => new(key, [.. frames.Select(value)]);

    private IEnumerable<TableColumn> Vector(string prefix, string unit, IEnumerable<Point3> values) => Enumerable
        .Range(0, solid.Design.Dimension)
        .Select(axis => new TableColumn($"{prefix}{"xyz"[axis]}_{unit}", [.. values.Select(value => value[axis])]));

    // Round a whole ring the radial forces cancel.
    private Point3 Whole(Point3 force) => solid.Design.Form == SolidForm.Axisymmetric ? new(0, force.Y) : force;

    // A support that moves also gives its travel, against which its force is plotted.
    private Item Support(IGrouping<string, SolidSupport> named)
    {
        Point3 Force(Frame frame) =>
            frame.Equilibrium!.Reactions.FirstOrDefault(reaction => reaction.Name == named.Key)?.Resultant.Force
            ?? default;
        IEnumerable<TableColumn> travels =
            from support in named
            from held in support.Movements
            where held is { Value: not null, Direction: not HeldDirection.Normal }
            let axis = (int)held.Direction
            select Of($"u{"xyz"[axis]}_mm",
                frame => solid[support.At].Nodes.Average(node => frame.Deformation!.Displacement(node)[axis]));
        return new(named.Key, [.. Vector("f", "N", frames.Select(Force)), .. travels.DistinctBy(series => series.Key)]);
    }

    private Item Contact(PlacedContact contact) => new(contact.Pair.Name,
    [
        .. Vector("f", "N", frames.Select(frame => (contact.FirstIsSlave ? 1 : -1) * Whole(contact.In(frame).Force))),
        Of("normal_force_N", frame => contact.In(frame).NormalForce),
        Of("area_mm2", frame => contact.In(frame).Area),
    ]);

    private Item Probe(ProbeReading[] readings) => new(readings[0].Probe.Name,
    [
        .. Vector("u", "mm", readings.Select(reading => reading.Displacement!.Value)),
        new("von_mises_MPa", [.. readings.Select(reading => reading.Stress!.Value.VonMises)]),
    ]);

    private sealed record Item(string Name, TableColumn[] Columns);
}
