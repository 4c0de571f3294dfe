using FemEngine.Analysis.Results;
using FemEngine.Formats;
using FemEngine.Machines;
using FemEngine.Machines.Materials;
using FemEngine.Machines.Solids.Design;
using FemEngine.Machines.Solids.Modelling;
using FemEngine.Machines.Solids.Solving;
using FemEngine.Reports;
using FemEngine.Runs.Models;

namespace FemEngine.Runs.Solid;

/// <param name="Locate">Finds the line of a fault that shows only once there is a mesh.</param>
internal sealed record SolidProblem(SolidDesign Design, Func<DesignFault, InputError> Locate) : IProblem
{
    /// <summary>Is shown the solution, for an analysis that builds on it.</summary>
    public Action<SolidResult>? Observer { get; init; }

    public void Check() => Located(() => new SolidAnalysis(Design));

    /// <summary>The first mesh, before any refinement.</summary>
    public MeshedProblem Mesh(ParallelOptions parallel, IProgress<string>? progress)
    {
        SolidModel first = Located(() => new SolidAnalysis(Design, parallel.CancellationToken)).First;
        return new MeshedProblem(first.Mesh, first.Model, first.Steps);
    }

    public RunResult Solve(ResultFolder folder, ParallelOptions parallel, IProgress<string>? progress)
    {
        SolidResult result =
            Located(() => new SolidAnalysis(Design, parallel.CancellationToken).Run(parallel, progress));
        Observer?.Invoke(result);
        SolidModel solid = result.Solution.Solid;
        var run = new ModelRun(solid.Model, solid.Steps, UnitSystem.Millimetres)
        {
            Recovery = result.Solution.Recovery,
            YieldStrengths = [.. solid.Parts.Select(part => part.Material.YieldStrength)],
        };
        ModelResult model = run.Record(result.Solution.Frames, folder, parallel);
        Warning[] warnings = [.. new SolidWarnings(result).All(), .. model.Warnings];
        PartMaterial[] materials =
            [.. Design.Parts.Select(part => part.Material).DistinctBy(material => material.Name)];
        return new RunResult(
            Design.Analysis == SolidAnalysisKind.Static
                ? Verdict.Judge(Safety(result), warnings)
                : Verdict.OfNumbers(warnings),
            warnings,
            materials,
            summary =>
            {
                new SolidSummary(summary, result).Write();
                model.WriteSummary(summary);
            },
            [],
            [.. new SolidTables(result).Describe(), .. model.Sections, MaterialTable.Describe(materials)]);
    }

    private static PartSafety[] Safety(SolidResult result) =>
    [
        .. result.Peaks.Where(peak => peak.SafetyFactor is not null).Select(peak =>
            new PartSafety(
                peak.Part.Name, peak.Part.Material, peak.SafetyFactor!.Value, result.Margin(peak))),
    ];

    private T Located<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (DesignException failure)
        {
            throw new InputException([.. failure.Faults.Select(Locate).Distinct().OrderBy(error => error.Place.Line)]);
        }
    }
}
