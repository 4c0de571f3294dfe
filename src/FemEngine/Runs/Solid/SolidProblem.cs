using FemEngine.Analysis.Results;
using FemEngine.Formats;
using FemEngine.Formats.Drawing;
using FemEngine.Machines;
using FemEngine.Machines.Materials;
using FemEngine.Machines.Solids.Design;
using FemEngine.Machines.Solids.Modelling;
using FemEngine.Machines.Solids.Solving;
using FemEngine.Reports;
using FemEngine.Runs.Common;
using FemEngine.Runs.Models;

namespace FemEngine.Runs.Solid;

/// <param name="Locate">Finds the line of a fault that shows only once there is a mesh.</param>
internal sealed record SolidProblem(SolidDesign Design, Func<DesignFault, InputError> Locate) : IProblem
{
    /// <summary>Is shown the solution, for an analysis that builds on it.</summary>
    public Action<SolidResult>? Observer { get; init; }

    public IEnumerable<PartDrawing> Drawings(bool isAssembled) => Design.Parts.Where(part => part.Regions.Count > 0)
        .Select(part => new PartDrawing(part.Name, part.Regions,
            Design.Form is SolidForm.Axisymmetric or SolidForm.Revolved
                ? null
                : (0, part.Thickness ?? Design.Thickness)));

    public void Check() => Locate.During(() => new SolidAnalysis(Design));

    /// <summary>The first mesh, before any refinement.</summary>
    public MeshedProblem Mesh(ParallelOptions parallel, IProgress<string>? progress)
    {
        SolidModel first = Locate.During(() => new SolidAnalysis(Design, parallel.CancellationToken)).First;
        return new MeshedProblem(first.Mesh, first.Model, first.Steps);
    }

    public RunResult Solve(ResultFolder folder, ParallelOptions parallel, IProgress<string>? progress)
    {
        SolidResult result = Analyse(folder, parallel, progress);
        Observer?.Invoke(result);
        SolidSolution solution = result.Solution;
        ModelResult model = Recorder(solution.Solid).Record(solution.Frames, folder, parallel);
        LoadHistory? history = LoadHistory.Of(solution.Solid, solution.Frames, parallel);

        Warning[] warnings =
            [.. new SolidWarnings(result).All(), .. model.Warnings.Where(warning => !IsNeedless(warning, solution))];
        PartMaterial[] materials =
            [.. Design.ElasticParts.Select(part => part.Material).DistinctBy(material => material.Name)];
        return new RunResult(
            Judge(result, warnings),
            warnings,
            materials,
            summary =>
            {
                new SolidSummary(summary, result).Write();
                history?.Write(summary);
                model.WriteSummary(summary);
            },
            history is null ? [] : [history.File],
            [.. new SolidTables(result).Describe(), .. model.Sections, MaterialTable.Describe(materials)])
        {
            Assumptions = [.. ModelAssumptions.Of(model), .. Assumptions()],
            Charts = history?.Charts ?? model.Charts,
        };
    }

    private static ModelRun Recorder(SolidModel solid) => new(solid.Model, solid.Steps, UnitSystem.Millimetres)
    {
        Recovery = solid.Recovery,
        YieldStrengths = [.. solid.Parts.Select(part => part.Material.YieldStrength)],
    };

    // Buckling has the deck's own warning, and a contact that closes in one step may be meant to open in another.
    private static bool IsNeedless(Warning warning, SolidSolution solution) => warning.Code switch
    {
        Warning.Unstable => solution.BucklingFactor is not null,
        Warning.ContactOpen => solution.Solid.Design.Analysis == SolidAnalysisKind.Static && solution.States.Any(
            state => state.Frame.Equilibrium!.Contacts.Any(contact => contact.Closed.Count > 0)),
        _ => false,
    };

    private static Verdict Judge(SolidResult result, Warning[] warnings)
    {
        if (!result.Design.FindsStress)
        {
            return Verdict.OfNumbers(warnings);
        }

        PartSafety Safety(PartPeak peak) =>
            new(peak.Part.Name, peak.Part.Material, peak.SafetyFactor!.Value, result.Margin(peak));
        PartYield Yield(PartPeak peak) => new(peak.Part.Name, peak.Yielding!.Strain,
            result.KnownError(peak) * peak.WholeStrain ?? 0, peak.Part.Material.Hardening!.AllowedStrain);
        Verdict verdict = Verdict.Judge(
            [.. result.Peaks.Where(peak => peak.SafetyFactor is not null).Select(Safety)],
            warnings,
            [.. result.Peaks.Where(peak => peak.Yielding is not null).Select(Yield)]);
        string? factor = result.Solution.BucklingFactor is { } least ? Figures.SafetyFactor(least) : null;
        return factor is null
            ? verdict
            : verdict with { Message = $"{verdict.Message} The least buckling factor is {factor}." };
    }

    private IEnumerable<string> Assumptions()
    {
        if (Design.FindsStress)
        {
            yield return Design.IsLargeDisplacement
                ? "Displacements and turns may be large."
                : "Displacements are small: the loads act on the undeformed shape.";
        }

        if (Design.Parts.Count > 1)
        {
            yield return $"Parts that meet are bonded{(Design.Contacts.Count > 0 ? ", except at the contacts" : "")}.";
        }
    }

    private SolidResult Analyse(ResultFolder folder, ParallelOptions parallel, IProgress<string>? progress)
    {
        try
        {
            return Locate.During(
                () => new SolidAnalysis(Design, parallel.CancellationToken).Run(parallel, progress));
        }
        catch (StoppedException stop)
        {
            if (LoadHistory.Of(stop.Solid, stop.Frames, parallel) is { } history)
            {
                folder.Add(history.File);
            }

            // Recording ends in the solver's failure, and adds where the frames are kept.
            Recorder(stop.Solid).Record(stop.Replay(), folder, parallel);
            throw;
        }
    }
}
