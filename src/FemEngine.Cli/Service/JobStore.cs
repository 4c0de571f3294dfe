using System.Collections.Concurrent;
using System.Net;

namespace FemEngine.Cli.Service;

/// <summary>The jobs that wait, run or are kept.</summary>
internal sealed class JobStore(ServiceOptions options, IProgress<string> log) : IDisposable
{
    private readonly ConcurrentDictionary<string, Job> jobs = [];
    private readonly Lane lane = new(options.Jobs, options.Queue);

    /// <param name="receive">Called only if there is room.</param>
    /// <exception cref="Refusal">The queue is full, or the request is wrong.</exception>
    public async Task<Job> SubmitAsync(Func<Task<Submission>> receive)
    {
        Job job;
        lane.Enter();
        try
        {
            job = new Job(await receive());
        }
        catch
        {
            lane.Leave();
            throw;
        }

        jobs[job.Folder.Id] = job;
        _ = job.RunAsync(lane, options, log);
        return job;
    }

    /// <exception cref="Refusal">There is none.</exception>
    public Job Find(string id) => jobs.GetValueOrDefault(id)
        ?? throw new Refusal(HttpStatusCode.NotFound, "there is no such job; it may have been deleted, or expired");

    public async Task DeleteAsync(Job job)
    {
        await job.CancelAsync();
        Forget(job);
    }

    /// <summary>Deletes the ended jobs that are too old or too many.</summary>
    public void Expire()
    {
        Job[] ended = [.. jobs.Values.Where(job => job.Ended.IsCompleted).OrderBy(job => job.Age)];
        foreach (Job job in ended.Where((job, newer) => newer >= options.KeptJobs || job.Age > options.KeptFor))
        {
            Forget(job);
        }
    }

    public Task CancelAllAsync() => Task.WhenAll(jobs.Values.Select(job => job.CancelAsync()));

    public void Dispose() => lane.Dispose();

    private void Forget(Job job)
    {
        job.Folder.Delete();
        jobs.TryRemove(job.Folder.Id, out _);
    }
}
