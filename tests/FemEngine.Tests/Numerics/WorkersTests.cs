using FemEngine.Numerics;
using static FemEngine.Tests.Numerics.Matrices;

namespace FemEngine.Tests.Numerics;

public class WorkersTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    [InlineData(-1)]
    public void EveryIndexRunsOnce(int threads)
    {
        var runs = new int[1000];
        Workers.For(runs.Length, Threads(threads), index => Interlocked.Increment(ref runs[index]));
        Assert.All(runs, count => Assert.Equal(1, count));
    }

    [Fact]
    public void OneThreadIsTheCallers()
    {
        int caller = Environment.CurrentManagedThreadId;
        Workers.For(50, Threads(1), _ => Assert.Equal(caller, Environment.CurrentManagedThreadId));
    }

    [Fact]
    public void TheLowestFailureIsThrownAsItselfEvenWhenItComesLast()
    {
        using var laterFailed = new ManualResetEventSlim();
        void Body(int index)
        {
            if (index == 0)
            {
                laterFailed.Wait(TimeSpan.FromSeconds(5));
            }

            try
            {
                throw new NotPositiveDefiniteException(index);
            }
            finally
            {
                laterFailed.Set();
            }
        }

        Assert.Equal(0, Assert.Throws<NotPositiveDefiniteException>(() => Workers.For(9, Threads(2), Body)).Row);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void CancellingStopsTheLoopAndIsThrownAsItself(int threads)
    {
        using var source = new CancellationTokenSource();
        var parallel = new ParallelOptions { MaxDegreeOfParallelism = threads, CancellationToken = source.Token };
        int runs = 0;
        Assert.Throws<OperationCanceledException>(() => Workers.For(1000, parallel, _ =>
        {
            Interlocked.Increment(ref runs);
            source.Cancel();
        }));
        Assert.InRange(runs, 1, threads);
    }
}
