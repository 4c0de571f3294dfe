using FemEngine.Analysis;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Results;
using FemEngine.Analysis.Steps;
using FemEngine.Numerics;

namespace FemEngine.Runs.Models;

/// <summary>Turns the frames of any model into field files, summary keys and tables.</summary>
internal sealed record ModelRun(FiniteElementModel Model, IReadOnlyList<Step> Steps, UnitSystem Units)
{
    public Recovery Recovery { get; init; } = Recovery.Averaged;

    /// <summary>One for each block, for its safety factors. None if no strength is known.</summary>
    public IReadOnlyList<double?>? YieldStrengths { get; init; }

    /// <summary>Writes each frame as it comes, and keeps only the last of each step.</summary>
    /// <param name="frames">Those of <c>StepRunner.Run</c>, lazy or already solved.</param>
    /// <exception cref="NoSolutionException">Says where the finished frames are kept, if there are any.</exception>
    public ModelResult Record(IEnumerable<Frame> frames, ResultFolder folder, ParallelOptions parallel)
    {
        var split = new SplitMesh(Model.Mesh);
        var source = new FrameFields(this, split, parallel);
        using var files = new FieldFiles(split.Mesh, Units, folder);
        var steps = new List<StepResult>();
        var warnings = new List<Warning>();
        var history = new ExtremeHistory(Units);
        try
        {
            foreach (Frame frame in frames)
            {
                if (steps.Count == 0 || steps[^1].Last.Step != frame.Step)
                {
                    steps.Add(new StepResult(Steps[frame.Step], frame));
                }

                FrameValues values = source.Of(frame);
                files.Add(frame, values.Fields);
                steps[^1].Add(frame, values);
                history.Add(frame.TotalTime, values.Extremes);
                warnings.AddRange([.. FrameWarnings.Of(frame).Except(warnings)]);
            }
        }
        catch (ModelException fault) when (fault.Cells.Count > 0)
        {
            folder.Add(new(FaultyCells.FileName, stream => FaultyCells.Write(stream, Model.Mesh, fault.Cells)));
            throw FaultyCells.ShownIn(Path.Combine(folder.KeepUnfinished(), FaultyCells.FileName), fault);
        }
        catch (Exception stop) when (stop is NoSolutionException or NotEnoughMemoryException && steps.Count > 0)
        {
            files.Finish();
            string kept = folder.KeepUnfinished();
            throw new NoSolutionException($"{stop.Message}; {Kept.Frames(steps[^1].Last)} are in {kept}", stop);
        }

        files.Finish();
        return new ModelResult(this, steps, warnings) { Charts = history.Charts() };
    }
}
