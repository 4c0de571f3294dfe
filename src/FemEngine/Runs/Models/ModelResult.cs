using FemEngine.Analysis.Elements;
using FemEngine.Analysis.Results;
using FemEngine.Meshing.Geometry;
using FemEngine.Reports;
using FemEngine.Reports.Charts;

namespace FemEngine.Runs.Models;

/// <summary>A force, and its moment about a point.</summary>
internal readonly record struct Wrench(Point3 Force, Point3 Moment, Point3 Centre);

/// <summary>A solved model. Its field files are already in the result folder, so a run need not list them.</summary>
/// <param name="Warnings">Those of every frame.</param>
internal sealed record ModelResult(ModelRun Run, IReadOnlyList<StepResult> Steps, IReadOnlyList<Warning> Warnings)
{
    public MassProperties Bulk { get; } = MassProperties.Of(Run.Model);

    public IEnumerable<Chart> Charts { get; init; } = [];

    /// <summary>The terminal's tables: the model's size, then what each step found.</summary>
    public IReadOnlyList<ReportSection> Sections => new ModelTables(this).Describe();

    public static double BalanceError(HeatState heat) =>
        heat.Throughput > 0 ? Math.Abs(heat.Imbalance) / heat.Throughput : 0;

    /// <summary>Writes the keys <c>units</c>, <c>mesh</c>, <c>volume</c>, <c>mass</c> and <c>steps</c>.</summary>
    public void WriteSummary(SummaryWriter summary) => new ModelSummary(summary, Run.Units).Write(this);

    /// <summary>Round a whole ring the radial forces and the moments cancel, leaving the axial force.</summary>
    public Wrench About(Point3 centre, Resultant resultant) =>
        Run.Model.Sections.Any(section => section?.Element.Idealisation == Idealisation.Axisymmetric)
            ? new(new Point3(0, resultant.Force.Y), default, centre with { X = 0 })
            : new(resultant.Force, resultant.MomentAbout(centre), centre);
}
