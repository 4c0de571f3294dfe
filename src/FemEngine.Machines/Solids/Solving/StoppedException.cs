using FemEngine.Analysis;
using FemEngine.Analysis.Results;
using FemEngine.Machines.Solids.Modelling;

namespace FemEngine.Machines.Solids.Solving;

/// <summary>A solution stopped after some of its frames had converged.</summary>
internal sealed class StoppedException(SolidModel solid, IReadOnlyList<Frame> frames, NoSolutionException reason)
    : Exception(reason.Message, reason)
{
    public SolidModel Solid => solid;

    public IReadOnlyList<Frame> Frames => frames;

    /// <summary>The frames as the solver gave them: one by one, and then its failure.</summary>
    public IEnumerable<Frame> Replay()
    {
        foreach (Frame frame in frames)
        {
            yield return frame;
        }

        int step = frames[^1].Step + (frames[^1].EndsStep ? 1 : 0) - solid.FirstStaticStep;
        throw solid.Design.Steps.ElementAtOrDefault(step) is { Name: var name }
            ? new NoSolutionException($"in step {name}, {reason.Message}", reason)
            : reason;
    }
}
