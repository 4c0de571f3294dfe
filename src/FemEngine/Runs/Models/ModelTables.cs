using FemEngine.Analysis.Results;
using FemEngine.Formats;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;
using FemEngine.Reports;
using static System.FormattableString;
using static FemEngine.Reports.Figures;

namespace FemEngine.Runs.Models;

/// <summary>A solved model, for people to read.</summary>
internal sealed class ModelTables(ModelResult result)
{
    private const int MostRows = 24;

    private readonly UnitSystem units = result.Run.Units;

    private static (string Key, string Name)[] Shown =>
    [
        ("displacement", "displacement"), ("von_mises", "von Mises stress"),
        ("first_principal_stress", "first principal"), ("third_principal_stress", "third principal"),
        ("equivalent_strain", "equivalent strain"), ("plastic_strain", "plastic strain"),
        ("temperature", "temperature"), ("heat_flux", "heat flux"),
    ];

    public ReportSection[] Describe() => [Model(), .. result.Steps.SelectMany(Step)];

    private static ReportSection Table(string title, ReportColumn[] columns, string[][] rows, params string[] notes) =>
        new(title, rows.Length == 0 ? null : new(columns, [.. rows.Take(MostRows)]),
            rows.Length > MostRows ? [Invariant($"summary.json has all {rows.Length}."), .. notes] : notes);

    private static ReportSection Modes(string title, ReportColumn column, IEnumerable<double> values) => Table(
        title,
        [new("mode"), column],
        [.. values.Select((value, i) => new[] { Invariant($"{i + 1}"), Rounded(value, 5) })]);

    private static string Balance(double error) => $"Out of balance: {Percent(error)}.";

    // Beside the largest figure of its kind, round-off shows as zero.
    private static string Beside(double value, double largest) =>
        Rounded(Math.Abs(value) > 1e-9 * largest ? value : 0, 4);

    private ReportSection Model()
    {
        Mesh mesh = result.Run.Model.Mesh;
        string mass = result.Bulk.Mass is { } known ? $", mass {WithUnit(known, Unit.Mass)}" : "";
        string size = Invariant($"{mesh.NodeCount} nodes, {mesh.CellCount} elements, ")
            + $"volume {WithUnit(result.Bulk.Volume, Unit.Volume)}{mass}.";
        return new("Model", null, units.IsKnown ? [size] : [size, "All values are in the deck's own units."]);
    }

    private IEnumerable<ReportSection> Step(StepResult step)
    {
        string title = Invariant($"Step {step.Last.Step + 1}, {step.Procedure}");
        if (step.Last.IsShape())
        {
            yield return step.Last.Mode is null
                ? Modes(title, new("buckling factor"), step.BucklingFactors)
                : Modes(title, Column("frequency", Unit.Frequency), step.Frequencies);
            yield break;
        }

        yield return Extremes(title, step);
        if (step.Last.Equilibrium is { } forces)
        {
            yield return Reactions($"{title}: reactions", forces);
            if (forces.Contacts.Count > 0)
            {
                yield return Contacts($"{title}: contact", ContactFigures.Of(result, forces));
            }
        }

        if (step.Last.Heat is { } heat)
        {
            yield return HeatFlows($"{title}: heat that flows in", heat);
        }
    }

    private ReportSection Extremes(string title, StepResult step)
    {
        string[] Row(Extreme extreme)
        {
            Unit unit = units[extreme.Unit];
            (double least, double greatest) = (extreme.Least.Value, extreme.Greatest.Value);
            Point3 at = (-least > greatest ? extreme.Least : extreme.Greatest).Location;
            double size = unit.Factor * Math.Max(-least, greatest);
            return
            [
                $"{Shown.First(shown => shown.Key == extreme.Key).Name}{(unit.Symbol == "" ? "" : ", ")}{unit.Symbol}",
                Beside(unit.Factor * least, size),
                Beside(unit.Factor * greatest, size),
                Place(at),
            ];
        }

        string[] count = step.Last.Increment > 1 ? [Invariant($"Solved in {step.Last.Increment} increments.")] : [];
        string[] notes = [.. count, $"Solver: {step.Last.Solver.Description}."];
        return Table(
            $"{title}: extremes{(step.SpansTime ? " over all its time" : "")}",
            [new("quantity", IsText: true), new("least"), new("greatest"), new("largest in size at", IsText: true)],
            [.. Shown.Select(shown => step.Find(shown.Key)).OfType<Extreme>().Select(Row)],
            step.EnergyError is { } error ? [.. notes, $"Estimated energy error: {Percent(error)}."] : notes);
    }

    private ReportSection Reactions(string title, Equilibrium forces)
    {
        Wrench[] wrenches = [.. forces.Reactions.Select(reaction => result.About(reaction.Centre, reaction.Resultant))];
        double force = forces.NodalForces.Max(Math.Abs);
        double moment = units[Unit.Moment].Factor * force * result.Run.Model.Mesh.Coordinates.Max(Math.Abs);
        string[] Row(Reaction reaction, Wrench wrench) =>
        [
            reaction.Name,
            .. Enumerable.Range(0, 3).Select(axis => Beside(wrench.Force[axis], force)),
            Beside(wrench.Force.Length, force),
            Beside(units[Unit.Moment].Factor * wrench.Moment.Length, moment),
        ];

        ReportColumn[] columns =
        [
            new("support", IsText: true), Column("x", Unit.Force), Column("y", Unit.Force), Column("z", Unit.Force),
            Column("force", Unit.Force), Column("moment", Unit.Moment),
        ];
        return Table(title, columns, [.. forces.Reactions.Zip(wrenches, Row)], Balance(forces.Residual));
    }

    private ReportSection Contacts(string title, ContactFigures[] pairs)
    {
        double size = 1e-3 * result.Run.Model.Mesh.Coordinates.Max(Math.Abs);
        string[] Row(ContactFigures pair) =>
        [
            pair.Contact.Name,
            Beside(pair.Force.Length, pair.Contact.NormalForce),
            Rounded(pair.Contact.NormalForce, 4),
            Rounded(pair.Contact.Area, 4),
            Rounded(pair.Contact.PeakPressure, 4),
            Beside(pair.PeakShear, pair.Contact.PeakPressure),
        ];
        string Note(ContactFigures pair) => $"{pair.Contact.Name}: " + (pair.Peak is { } peak
            ? $"peak at {Place(result.Run.Model.Mesh.Location(peak.Node))}; "
                + (pair.StickingShare is > 0 and var share ? $"{Percent(share)} sticks; " : "")
                + $"largest slip {Length(pair.Contact.LargestSlip)}; least gap {Length(pair.LeastGap ?? 0)}."
            : pair.LeastGap is { } gap ? $"open by {Length(gap)}." : "the surfaces do not face each other.");
        string Length(double value) => WithUnit(Math.Abs(value) > 1e-9 * size ? value : 0, Unit.Length);

        ReportColumn[] columns =
        [
            new("pair", IsText: true), Column("force", Unit.Force), Column("normal force", Unit.Force),
            Column("area", Unit.Area), Column("peak pressure", Unit.Stress), Column("peak shear", Unit.Stress),
        ];
        return Table(title, columns, [.. pairs.Select(Row)], [.. pairs.Take(MostRows).Select(Note)]);
    }

    private ReportSection HeatFlows(string title, HeatState heat)
    {
        double factor = units[Unit.Power].Factor;
        (string Name, double Flow)[] flows = [.. heat.Reactions, ("loads, films and radiation", heat.Applied)];
        return Table(
            title,
            [new("through", IsText: true), Column("flow", Unit.Power)],
            [.. flows.Select(each => new[] { each.Name, Beside(factor * each.Flow, factor * heat.Throughput) })],
            Balance(ModelResult.BalanceError(heat)));
    }

    private string Place(Point3 at)
    {
        Mesh mesh = result.Run.Model.Mesh;
        int decimals = Decimals(mesh.Coordinates.Max(Math.Abs), 4);
        return string.Join(", ", Enumerable.Range(0, mesh.Dimension).Select(axis => Fixed(at[axis], decimals)));
    }

    private ReportColumn Column(string name, Unit unit) => new($"{name}\n{units[unit].Symbol}".TrimEnd());

    private string WithUnit(double value, Unit unit) =>
        $"{Rounded(units[unit].Factor * value, 4)} {units[unit].Symbol}".TrimEnd();
}
