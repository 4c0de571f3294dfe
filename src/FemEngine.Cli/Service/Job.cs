using System.Diagnostics;

namespace FemEngine.Cli.Service;

/// <summary>One run of a deck, from the queue to its end.</summary>
internal sealed class Job(Submission submission)
{
    private const int KeptLines = 100;

    private readonly TaskCompletionSource cancelled = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource ended = new(TaskCreationOptions.RunContinuationsAsynchronously);

    // Only the run writes it, a step at a time, and readers get a whole one.
    private volatile JobStatus status = new(submission.Folder.Id, JobStatus.Queued);
    private long endTime;

    public JobFolder Folder => submission.Folder;

    public JobStatus Status => status;

    /// <summary>Completes when the process is gone and the status is final.</summary>
    public Task Ended => ended.Task;

    /// <summary>Since it ended.</summary>
    public TimeSpan Age => Stopwatch.GetElapsedTime(endTime);

    public Task CancelAsync()
    {
        cancelled.TrySetResult();
        return Ended;
    }

    /// <summary>Runs in its turn, and gives back the place that it holds in the lane.</summary>
    public async Task RunAsync(Lane lane, ServiceOptions options, IProgress<string> log)
    {
        JobStatus last;
        try
        {
            last = await FinishAsync(lane, options);
        }
        catch (OperationCanceledException)
        {
            last = status with { State = JobStatus.Cancelled };
        }
        catch (Exception error)
        {
            log.Report($"fem: a job could not be run: {error.Message}");
            last = status with { State = JobStatus.Failed, Errors = [new("the service could not run the job")] };
        }

        if (last.ExitCode is null)
        {
            Folder.DeleteResults();
        }

        // In this order, so that a client who sees the end finds the place free.
        lane.Leave();
        (endTime, status) = (Stopwatch.GetTimestamp(), last);
        ended.SetResult();
    }

    private async Task<JobStatus> FinishAsync(Lane lane, ServiceOptions options)
    {
        using var stop = new CancellationTokenSource();
        Task<ChildOutcome> run = lane.InTurnAsync(() => SolveAsync(options, stop.Token), stop.Token);
        if (await Task.WhenAny(run, cancelled.Task) != run)
        {
            await stop.CancelAsync();
        }

        ChildOutcome outcome = await run;
        return status with
        {
            State = outcome.Errors is [] ? JobStatus.Done : JobStatus.Failed,
            ExitCode = outcome.Code,
            Errors = outcome.Errors,
            Files = outcome.Code is null ? [] : Folder.ListResults(),
        };
    }

    private Task<ChildOutcome> SolveAsync(ServiceOptions options, CancellationToken cancellation)
    {
        status = status with { State = JobStatus.Running };
        string[] run = ["run", .. submission.Arguments, "--out", JobFolder.Results, "--threads", $"{options.Threads}"];
        return new ChildRun(Folder, options.OfJob, Note)
            .RunAsync(submission.WantsReport ? [.. run, "--report"] : run, cancellation);
    }

    private void Note(string line) => status = status with
    {
        Progress = [.. status.Progress.TakeLast(KeptLines - 1), line],
        ProgressCount = status.ProgressCount + 1,
    };
}
