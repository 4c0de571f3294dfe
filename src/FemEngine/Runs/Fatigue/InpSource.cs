using FemEngine.Analysis.Fatigue;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Results;
using FemEngine.Runs.Inp;

namespace FemEngine.Runs.Fatigue;

/// <summary>An .inp deck, whose parts are the element sets of its sections.</summary>
/// <param name="scale">From the deck's unit of stress to MPa.</param>
internal sealed class InpSource(InpProblem problem, double scale) : IStressSource
{
    public IProblem Problem => problem;

    private FiniteElementModel Model => problem.Job.Model;

    public SourceOutline Outline(ParallelOptions parallel) => new(
        InpProblem.Kind,
        [.. Model.ElasticBlocks.Select(Part).DistinctBy(part => part.Name)],
        FrameStates.StressedSteps(problem.Steps),
        Nonlinearities.Of(Model, problem.Steps))
    {
        HasMillimetres = false,
    };

    public SourceStresses Solve(
        Func<Instant, bool> isWanted, ResultFolder folder, ParallelOptions parallel, IProgress<string>? progress)
    {
        var frames = new FrameStates(isWanted, scale, parallel);
        InpProblem observed = problem with { Observer = frame => frames.Add(frame, Recovery.Averaged) };
        RunResult run = observed.Solve(folder, parallel, progress);
        return new(new SplitMesh(Model.Mesh).Mesh, frames.States, run);
    }

    private SourcePart Part(int block) => new(
        Model.Mesh.Blocks[block].Name,
        Model.Sections[block]!.Material.Name,
        scale * Model.Sections[block]!.Material.Plasticity?.Size.Curves.Min(curve => curve.At(0)));
}
