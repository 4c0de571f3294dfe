namespace FemEngine.Cli.Service;

/// <summary>Lets some work run at once and some more wait, and refuses the rest.</summary>
internal sealed class Lane(int running, int waiting) : IDisposable
{
    private readonly SemaphoreSlim places = new(running + waiting);
    private readonly SemaphoreSlim turns = new(running);

    /// <summary>Takes a place, which <see cref="Leave"/> gives back.</summary>
    /// <exception cref="Refusal">There is none.</exception>
    public void Enter()
    {
        if (!places.Wait(0))
        {
            throw Refusal.Busy();
        }
    }

    public void Leave() => places.Release();

    public async Task<T> InTurnAsync<T>(Func<Task<T>> work, CancellationToken cancellation)
    {
        await turns.WaitAsync(cancellation);
        try
        {
            return await work();
        }
        finally
        {
            turns.Release();
        }
    }

    public void Dispose()
    {
        places.Dispose();
        turns.Dispose();
    }
}
