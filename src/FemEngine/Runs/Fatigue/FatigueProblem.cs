using FemEngine.Formats;
using FemEngine.Formats.Vtu;
using FemEngine.Machines;
using FemEngine.Reports.Views;
using FemEngine.Runs.Common;

namespace FemEngine.Runs.Fatigue;

/// <summary>Solves or reads a source, and judges its stresses as a cycle.</summary>
/// <param name="Locate">Finds the line of a fault that shows only once the source is known.</param>
internal sealed record FatigueProblem(
    IStressSource Source, LoadCycle Cycle, FatigueCriteria Criteria, Func<DesignFault, InputError> Locate) : IProblem
{
    public const string FieldsFile = "fatigue.vtu";

    public void Check()
    {
        CheckedOutline(new ParallelOptions());
        Source.Problem?.Check();
    }

    public MeshedProblem Mesh(ParallelOptions parallel, IProgress<string>? progress) =>
        Source.Problem?.Mesh(parallel, progress) ?? throw new InputException(
            [Locate(new("source", "a stored result is not meshed again; its mesh is in its own .vtu files"))]);

    public RunResult Solve(ResultFolder folder, ParallelOptions parallel, IProgress<string>? progress)
    {
        SourceOutline outline = CheckedOutline(parallel);
        SourceStresses solved = Source.Solve(instant => Cycle.Has(instant, outline), folder, parallel, progress);
        progress?.Report("Finding the fatigue life");
        var field = new FatigueField(solved, Cycle.States(solved.States, outline), parallel);
        PartFatigue[] parts =
        [
            .. from part in outline.Parts
               let method = Criteria.Method(part)
               where method is not null
               select field.Assess(part, method),
        ];
        var result = new FatigueResult(this, outline, solved, parts);
        return new RunResult(
            result.Verdict,
            result.Warnings,
            solved.Run.Materials,
            summary =>
            {
                summary.Section("fatigue", new FatigueSummary(summary, result).Write);
                solved.Run.WriteSummary(summary);
            },
            [.. solved.Run.Files, new(FieldsFile, stream => VtuWriter.Write(stream, field.Fields))],
            [.. FatigueTables.Describe(result), .. solved.Run.Sections])
        {
            Assumptions = solved.Run.Assumptions.Append(
                "Fatigue is judged from the stresses at each node by an S-N curve; no crack is grown."),
            Charts = solved.Run.Charts,
            Pictures = solved.Run.Pictures.Append(Picture.Of("Fatigue over the cycle", field.Fields) with
            {
                LengthUnit = outline.HasMillimetres ? "mm" : "",
                Leads = true,
            }),
        };
    }

    private SourceOutline CheckedOutline(ParallelOptions parallel)
    {
        SourceOutline outline = Source.Outline(parallel);
        DesignFault[] faults = outline.Steps.Count == 0
            ? [new("source", "it has no static step, and so no stresses; name a static analysis")]
            : [.. Cycle.Faults(outline), .. Criteria.Faults(outline.Parts, Cycle is not ScaledCycle { Ratio: -1 })];
        return faults.Length == 0 ? outline : throw Locate.Refusal(faults);
    }
}
