namespace FemEngine.Numerics.Multigrid;

/// <summary>
/// Threads that stay awake between short parallel loops. An iteration has dozens of those, and waking a thread can take
/// longer than one of them. A helper that is late, or never comes, only leaves more to the others.
/// </summary>
internal sealed class Crew(ParallelOptions parallel)
{
    /// <summary>Memory cannot feed more than this many.</summary>
    private const int MostThreads = 16;

    private volatile Loop? current;
    private volatile bool isDismissed;

    public ParallelOptions Parallel => parallel;

    /// <summary>Does some work, whose calls of <see cref="For"/> the other threads then share.</summary>
    public T During<T>(Func<T> work)
    {
        T result = default!;
        isDismissed = false;
        int threads = Math.Min(Workers.ThreadCount(parallel), Math.Min(Environment.ProcessorCount, MostThreads));
        Workers.For(threads, parallel, thread =>
        {
            try
            {
                if (thread == 0)
                {
                    result = work();
                }
                else
                {
                    Help();
                }
            }
            finally
            {
                isDismissed = true;
            }
        });
        return result;
    }

    public void For(int count, Action<int> body)
    {
        parallel.CancellationToken.ThrowIfCancellationRequested();
        var loop = new Loop(count, body);
        current = count > 1 ? loop : null;
        loop.Work();
        for (SpinWait wait = default; !loop.IsFinished;)
        {
            wait.SpinOnce(sleep1Threshold: -1);
        }
    }

    private void Help()
    {
        for (SpinWait wait = default; !isDismissed && !parallel.CancellationToken.IsCancellationRequested;)
        {
            if (current?.Work() == true)
            {
                wait.Reset();
            }

            wait.SpinOnce(sleep1Threshold: -1);
        }
    }

    private sealed class Loop(int count, Action<int> body)
    {
        private int claimed;
        private int finished;

        public bool IsFinished => Volatile.Read(ref finished) == count;

        /// <returns>Whether there was anything left to do.</returns>
        public bool Work()
        {
            bool hasWorked = false;
            int index;
            while (Volatile.Read(ref claimed) < count && (index = Interlocked.Increment(ref claimed) - 1) < count)
            {
                try
                {
                    body(index);
                    hasWorked = true;
                }
                finally
                {
                    Interlocked.Increment(ref finished);
                }
            }

            return hasWorked;
        }
    }
}
