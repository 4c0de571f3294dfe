using FemEngine.Analysis.Results;
using FemEngine.Formats;
using FemEngine.Formats.Dat;
using FemEngine.Formats.Frd;
using FemEngine.Formats.Inp;
using FemEngine.Formats.Sta;

namespace FemEngine.Runs.Inp;

/// <summary>Gives each frame to the .dat, .frd and .sta files, with the requests that are due in it.</summary>
internal sealed class CalculixFiles(
    InpJob job,
    Stream datFile,
    Stream frdFile,
    Stream staFile,
    ParallelOptions parallel)
{
    private readonly DatWriter dat = new(datFile, job.Model);
    private readonly FrdWriter frd = new(frdFile, job, $"FemEngine {SummaryWriter.EngineVersion}", parallel);
    private readonly StaWriter sta = new(staFile);
    private Frame? firstHalf;
    private int halves;

    public void Add(Frame frame)
    {
        InpStep step = job.Steps[frame.Step];
        if (step.IsFirstHalf)
        {
            firstHalf = frame;
            halves += frame.EndsStep ? 1 : 0;
            return;
        }

        // A coupled step is solved as two, and is one frame of one step in these files.
        frame = frame with { Step = frame.Step - halves, Heat = frame.Heat ?? firstHalf?.Heat };
        firstHalf = null;
        ILookup<bool, OutputRequest> due = step.Requests.Where(request => IsDue(request, frame, step.Step.Period))
            .ToLookup(request => request.Target == OutputTarget.File);
        dat.Add(frame, step.Step, [.. due[false]]);
        frd.Add(frame, step.Step, [.. due[true]]);
        sta.Add(frame);
    }

    public void Close() => frd.Close();

    private static bool IsDue(OutputRequest request, Frame frame, double period) =>
        request.Frequency > 0 && (frame.EndsStep || frame.IsShape() || (request.Times is { } times
            ? times.Any(time => Math.Abs(time - frame.StepTime) <= 1e-9 * period)
            : frame.Increment % request.Frequency == 0));
}
