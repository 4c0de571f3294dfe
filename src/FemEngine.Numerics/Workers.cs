using System.Runtime.ExceptionServices;

namespace FemEngine.Numerics;

/// <summary>Runs coarse tasks on several threads, and fails as a plain loop would.</summary>
internal static class Workers
{
    public static int ThreadCount(ParallelOptions parallel) =>
        parallel.MaxDegreeOfParallelism > 0 ? parallel.MaxDegreeOfParallelism : Environment.ProcessorCount;

    /// <summary>
    /// Runs <paramref name="body"/> for each index, inline if there is one thread. The failure of the lowest index is
    /// rethrown as itself. Tasks start in order, so a task may wait for an earlier one.
    /// </summary>
    public static void For(int count, ParallelOptions parallel, Action<int> body) =>
        For(count, parallel, () => body, static (index, action) => action(index));

    /// <summary>The same, with a workspace that each thread makes once.</summary>
    public static void For<TWorkspace>(
        int count, ParallelOptions parallel, Func<TWorkspace> newWorkspace, Action<int, TWorkspace> body)
        where TWorkspace : class
    {
        var gate = new Lock();
        int started = 0;
        int lowestFailed = count;
        ExceptionDispatchInfo? failure = null;

        void Work()
        {
            TWorkspace? workspace = null;
            int index;
            while ((index = Interlocked.Increment(ref started) - 1) < Volatile.Read(ref lowestFailed))
            {
                try
                {
                    parallel.CancellationToken.ThrowIfCancellationRequested();
                    body(index, workspace ??= newWorkspace());
                }
                catch (Exception exception)
                {
                    lock (gate)
                    {
                        if (index < lowestFailed)
                        {
                            (lowestFailed, failure) = (index, ExceptionDispatchInfo.Capture(exception));
                        }
                    }
                }
            }
        }

        parallel.CancellationToken.ThrowIfCancellationRequested();
        int threads = Math.Min(count, ThreadCount(parallel));
        if (threads <= 1)
        {
            Work();
        }
        else
        {
            var options = new ParallelOptions { TaskScheduler = parallel.TaskScheduler };
            Parallel.For(0, threads, options, _ => Work());
        }

        failure?.Throw();
    }
}
