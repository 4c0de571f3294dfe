using FemEngine.Reports;
using static FemEngine.Reports.Figures;

namespace FemEngine.Runs.Linkage;

/// <summary>A linkage's run, for people to read.</summary>
internal sealed class LinkageTables(LinkageResult result)
{
    private readonly LinkageTraces traces = result.Traces;

    public IEnumerable<ReportSection> Describe() =>
        new[] { Inputs(), Joints(), Links(), Slides(), Points(), Springs(), Frame() }
            .Where(section => section.Table?.Rows.Count != 0);

    /// <summary>
    /// Columns of figures, each rounded to suit the largest of its unit, so that round-off shows as zero.
    /// </summary>
    private static ReportTable Table(
        string subject, TraceGroup[] groups, params (string Heading, Func<TraceGroup, double> Value)[] columns)
    {
        int[] decimals =
        [
            .. columns.Select(column => DecimalsFor(columns
                .Where(other => other.Heading.Split('\n')[^1] == column.Heading.Split('\n')[^1])
                .SelectMany(other => groups.Select(other.Value)))),
        ];
        return new(
            [new(subject, IsText: true), .. columns.Select(column => new ReportColumn(column.Heading))],
            [.. groups.Select(group =>
                columns.Select((column, i) => Fixed(column.Value(group), decimals[i])).Prepend(group.Name).ToArray())]);
    }

    private static int DecimalsFor(IEnumerable<double> values) =>
        values.Select(Math.Abs).DefaultIfEmpty().Max() is > 1e-8 and double largest ? Decimals(largest, 4) : 0;

    private static string Plain(double value) => Fixed(value, DecimalsFor([value]));

    private static IEnumerable<string> Alike(double[] values) =>
        values.Select(value => Fixed(value, DecimalsFor(values)));

    private ReportSection Inputs()
    {
        string[] Row(TraceGroup input, int index)
        {
            Trace effort = input.Traces[0];
            double[] efforts =
                [effort.Least, effort.Greatest, result.MeanEffort(index), result.RootMeanSquareEffort(index)];
            double[] powers = [input["power"].Peak, result.MeanPower(index)];
            return [input.Name, result.Inputs[index].Turns ? "N*m" : "N", .. Alike(efforts), .. Alike(powers)];
        }

        ReportColumn[] columns =
        [
            new("input", IsText: true), new("unit", IsText: true), new("least"), new("greatest"),
            new("mean"), new("rms"), new("peak power\nW"), new("mean power\nW"),
        ];
        return new(
            $"What drives it, over {Given(result.Duration)} s", new(columns, [.. traces.Inputs.Select(Row)]), []);
    }

    private ReportSection Joints()
    {
        // The two sides of a simple pin bear the same force.
        (TraceGroup Joint, TraceGroup Side)[] rows =
            [.. traces.Joints
                .SelectMany(joint => joint.Sides.Skip(joint.Sides.Length == 2 ? 1 : 0).Select(side => (joint, side)))];
        int decimals = DecimalsFor(rows.Select(row => row.Side["force"].Peak));
        string[] Row(TraceGroup joint, TraceGroup side) =>
        [
            joint.Name, joint.Type!, side.Name, Fixed(side["force"].Peak, decimals),
            Fixed(side["force"].PeakTime, Decimals(result.Duration, 4)), Fixed(result.PeakPosition(side["force"]), 1),
        ];
        ReportColumn[] columns =
        [
            new("joint", IsText: true), new("type", IsText: true), new("on", IsText: true),
            new("peak force\nN"), new("at\ns"),
            new($"{result.Inputs[0].Name} at\n{(result.Inputs[0].Turns ? "deg" : "mm")}"),
        ];
        return new("Joint forces", new(columns, [.. rows.Select(row => Row(row.Joint, row.Side))]),
        [
            .. rows.Where(row => row.Joint.Type == "sliding" && row.Side["moment"].Peak > 1e-8).Select(row =>
                $"The joint {row.Joint.Name} also holds a moment of up to {Plain(row.Side["moment"].Peak)} N*m."),
        ]);
    }

    private ReportSection Links() => new("Links", Table("link", traces.Links,
        ("angle from\ndeg", link => link["angle"].Least), ("to\ndeg", link => link["angle"].Greatest),
        ("speed from\nrpm", link => link["speed"].Least), ("to\nrpm", link => link["speed"].Greatest),
        ("peak accel.\nrad/s^2", link => link["acceleration"].Peak)), []);

    private ReportSection Slides() => new("Sliding", Table("joint",
        [.. traces.Joints.Where(joint => joint.Type is "sliding" or "slot")],
        ("from\nmm", slide => slide["position"].Least), ("to\nmm", slide => slide["position"].Greatest),
        ("stroke\nmm", slide => slide["position"].Greatest - slide["position"].Least),
        ("peak speed\nm/s", slide => slide["speed"].Peak),
        ("peak accel.\nm/s^2", slide => slide["acceleration"].Peak)), []);

    private ReportSection Points() => new("Points", Table("point", traces.Points,
        ("x from\nmm", point => point["x"].Least), ("to\nmm", point => point["x"].Greatest),
        ("y from\nmm", point => point["y"].Least), ("to\nmm", point => point["y"].Greatest),
        ("peak speed\nm/s", point => point["speed"].Peak),
        ("peak accel.\nm/s^2", point => point["acceleration"].Peak)), []);

    private ReportSection Springs() => new("Springs", Table("spring", traces.Springs,
        ("length from\nmm", spring => spring["length"].Least), ("to\nmm", spring => spring["length"].Greatest),
        ("tension from\nN", spring => spring["tension"].Least), ("to\nN", spring => spring["tension"].Greatest)), []);

    private ReportSection Frame()
    {
        string Shaking(string quantity) => Plain(traces.Shaking[quantity].Peak);
        return new("Shaking and energy", null,
        [
            $"The shaking force reaches {Shaking("force")} N ({Shaking("force_x")} N along x, {Shaking("force_y")} N "
                + $"along y), and its moment about the origin {Shaking("moment")} N*m.",
            $"The kinetic energy reaches {Plain(traces.Energy["kinetic_energy"].Peak)} J. The error in the energy "
                + $"balance is {Percent(result.EnergyError)}. The links are rigid, with no friction or play.",
        ]);
    }
}
