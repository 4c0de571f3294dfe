using FemEngine.Analysis.Materials;
using FemEngine.Machines.Materials;
using FemEngine.Machines.Solids.Design;
using FemEngine.Machines.Solids.Solving;
using FemEngine.Meshing.Geometry;
using FemEngine.Reports;
using static System.FormattableString;
using static FemEngine.Reports.Figures;

namespace FemEngine.Runs.Solid;

/// <summary>A solid deck's peaks, probes and accuracy, for people to read.</summary>
internal sealed class SolidTables(SolidResult result)
{
    public static string[] StressNames => ["sxx", "syy", "szz", "sxy", "syz", "szx"];

    private SolidDesign Design => result.Design;

    private IEnumerable<int> Axes => Enumerable.Range(0, Design.Dimension);

    public IEnumerable<ReportSection> Describe()
    {
        if (result.Peaks.Count > 0)
        {
            yield return Parts();
        }

        if (result.Contacts.Count > 0)
        {
            yield return Contacts();
        }

        if (Design.Probes.Count > 0)
        {
            yield return Probes();
        }

        if (Design.Probes.Count > 0 && result.Peaks.Count > 0)
        {
            yield return ProbeStresses();
        }

        yield return Accuracy();
    }

    private static string[] Aligned(IEnumerable<double> values, double largest) =>
        [.. values.Select(value => Fixed(value, Decimals(largest, 4)))];

    private string[] Place(Point3 point) =>
        Aligned(Axes.Select(axis => point[axis]), result.Solution.Solid.Picker.Extent);

    private IEnumerable<ReportColumn> Columns(string prefix) =>
        Axes.Select(axis => new ReportColumn($"{prefix}{"xyz"[axis]}\nmm"));

    private ReportSection Parts()
    {
        string[] Row(PartPeak peak) =>
        [
            peak.Part.Name,
            Rounded(peak.VonMises, 4),
            Fixed(100 * result.KnownError(peak), 1),
            SafetyFactor(peak.SafetyFactor) + MaterialTable.Mark(peak.Part.Material, MaterialValues.YieldStrength),
            .. Design.MayYield ? [Rounded(100 * peak.Yielding?.Strain)] : Array.Empty<string>(),
            .. Place(peak.Location),
        ];

        List<string> notes = [];
        if (result.Peaks.Any(peak => peak.Part.Material.Typical.HasFlag(MaterialValues.YieldStrength)))
        {
            notes.Add(MaterialTable.TypicalStrength);
        }

        if (result.Singularities.Any())
        {
            notes.Add("These peaks leave out the singular places. The extremes and the energy error further down "
                + "include them, and so depend on the mesh.");
        }

        if (result.Peaks.Any(peak => peak.Yielding is not null))
        {
            notes.Add("Where a part yields, the error and the place are those of its plastic strain.");
        }

        ReportColumn[] columns =
        [
            new("part", IsText: true), new("stress\nMPa"), new("error\n%"), new("safety \nfactor "),
            .. Design.MayYield ? [new("plastic\nstrain %")] : Array.Empty<ReportColumn>(),
            .. Columns(""),
        ];
        return new("Peak von Mises stress in each part", new(columns, [.. result.Peaks.Select(Row)]), notes);
    }

    private ReportSection Contacts()
    {
        string[] Row(ContactPeak peak) =>
        [
            peak.Name,
            Rounded(peak.IsAllSingular ? null : peak.Pressure, 4),
            Fixed(100 * result.KnownError(peak), 1),
            .. peak.Pressure > 0 ? Place(peak.Location) : Axes.Select(_ => None),
        ];

        ReportColumn[] columns = [new("contact", IsText: true), new("pressure\nMPa"), new("error\n%"), .. Columns("")];
        return new("Peak pressure in each contact", new(columns, [.. result.Contacts.Select(Row)]),
            Design.Contacts.Any(contact => contact.Interference != 0)
                ? ["An interference or a clearance is taken across the joint: half of the diametral one."]
                : []);
    }

    private ReportSection Probes()
    {
        IReadOnlyList<ProbeReading> readings = result.Solution.Probes;
        double largest = readings.Max(reading => reading.Displacement?.Length ?? 0);
        string[] Row(ProbeReading reading) =>
        [
            reading.Probe.Name,
            .. Place(reading.Probe.At),
            .. reading.Displacement is { } moved ? Aligned(Axes.Select(axis => moved[axis]), largest) : [],
            .. reading.Temperature is { } temperature ? [Fixed(temperature, 2)] : Array.Empty<string>(),
        ];

        ReportColumn[] columns =
        [
            new("probe", IsText: true),
            .. Columns(""),
            .. readings[0].Displacement is null ? [] : Columns("u"),
            .. readings[0].Temperature is null ? [] : new ReportColumn[] { new("temperature\ndegC") },
        ];
        string title = Design.Transient is { } transient ? $"Probes at {Given(transient.Duration)} s" : "Probes";
        return new(title, new(columns, [.. readings.Select(Row)]), []);
    }

    private ReportSection ProbeStresses()
    {
        int count = 2 * Design.Dimension;
        double[] Values(SymmetricTensor stress)
        {
            var components = new double[6];
            stress.CopyTo(components);
            return [stress.VonMises, .. components[..count]];
        }

        double[][] rows = [.. result.Solution.Probes.Select(reading => Values(reading.Stress!.Value))];

        // Unloaded parts read only round-off.
        double largest = Math.Max(rows.Max(row => row.Max(Math.Abs)), 1e-3 * result.Peaks.Max(peak => peak.VonMises));
        return new(
            "Stress at the probes, in MPa",
            new(
                [new("probe", IsText: true), new("von Mises"),
                    .. StressNames[..count].Select(name => new ReportColumn(name))],
                [.. Design.Probes.Zip(rows, string[] (probe, row) => [probe.Name, .. Aligned(row, largest)])]),
            Design.Form == SolidForm.Axisymmetric ? ["sxx is radial, syy axial and szz the hoop stress."] : []);
    }

    private ReportSection Accuracy()
    {
        string passes = Design.IsAdaptive ? Invariant($" after {result.Passes} passes") : ", without refinement";
        string outcome = result.IsConverged ? "met" : "not met";
        List<string> notes = [$"The accuracy of {Given(100 * Design.Tolerance)} % is {outcome}{passes}."];
        if (result.Errors.Thin.Count > 0)
        {
            notes.Add("Where a part is one cell thick, the true errors may be far greater than these.");
        }

        if (Design is { Modes: > 0, Dimension: 2 })
        {
            notes.Add("This model finds only the modes that move in its x-y plane. The real part may have lower "
                + "ones, which an extruded or a revolved model shows.");
        }

        if (Design is { IsAdaptive: false, Contacts.Count: > 0 })
        {
            notes.Add("One mesh cannot judge the reactions and contact forces: compare them with a finer one's.");
        }

        if (Design.MayYield || Design.Contacts.Any(contact => contact.Law.Friction > 0))
        {
            notes.Add("These are the mesh's errors. That of the increments is not estimated: try twice as many.");
        }

        string[][] rows = [.. result.Estimates.Select(each => new[] { each.What, Fixed(100 * each.Error, 2) })];
        return new("Estimated errors", new([new("in", IsText: true), new("error\n%")], rows), notes);
    }
}
