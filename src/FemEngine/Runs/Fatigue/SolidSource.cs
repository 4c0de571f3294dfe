using FemEngine.Analysis.Fatigue;
using FemEngine.Analysis.Results;
using FemEngine.Machines.Solids.Solving;
using FemEngine.Runs.Solid;

namespace FemEngine.Runs.Fatigue;

internal sealed class SolidSource(SolidProblem problem) : IStressSource
{
    public IProblem Problem => problem;

    public SourceOutline Outline(ParallelOptions parallel)
    {
        MeshedProblem first = problem.Mesh(parallel, progress: null);
        return new(
            "solid",
            [
                .. problem.Design.Parts.Where(part => !part.Material.IsRigid)
                    .Select(part => new SourcePart(part.Name, part.Material.Name, part.Material.YieldStrength)),
            ],
            FrameStates.StressedSteps(first.Steps!),
            Nonlinearities.Of(first.Model!, first.Steps!));
    }

    public SourceStresses Solve(
        Func<Instant, bool> isWanted, ResultFolder folder, ParallelOptions parallel, IProgress<string>? progress)
    {
        SolidResult? result = null;
        RunResult run = (problem with { Observer = solved => result = solved }).Solve(folder, parallel, progress);
        SolidSolution solution = result!.Solution;
        var frames = new FrameStates(isWanted, scale: 1, parallel);
        foreach (Frame frame in solution.Frames)
        {
            frames.Add(frame, solution.Solid.Recovery);
        }

        return new(new SplitMesh(solution.Solid.Mesh).Mesh, frames.States, run)
        {
            PartNames = [.. solution.Solid.Parts.Select(part => part.Name)],
            IsClear = result.Last.Survey!.Zones.IsClear,
            StressErrors = result.Peaks.ToDictionary(peak => peak.Part.Name, result.Margin),
        };
    }
}
