namespace FemEngine.Numerics.Direct;

/// <summary>
/// What the threads of a factorisation have finished. A failure stops only the panels from its own on, so the
/// earliest failed pivot is always found, whatever the timing.
/// </summary>
internal sealed class FactorProgress
{
    /// <summary>Most waits are far shorter than a sleep, so a thread spins and yields this often first.</summary>
    private const int SpinsBeforeSleep = 2000;

    private readonly FactorLayout layout;
    private readonly int[] chunksLeft;
    private readonly int[] diagonalsLeft;
    private readonly Lock gate = new();
    private volatile int stopColumn = int.MaxValue;

    public FactorProgress(FactorLayout layout)
    {
        this.layout = layout;
        (chunksLeft, diagonalsLeft) = (new int[layout.Panels.Length], new int[layout.Panels.Length]);
        for (int panel = 0; panel < chunksLeft.Length; panel++)
        {
            (chunksLeft[panel], diagonalsLeft[panel]) = (FactorSchedule.ChunkCount(layout.Panels[panel]), 1);
        }
    }

    public int? FailedColumn => stopColumn == int.MaxValue ? null : stopColumn;

    public bool IsStopped(int panel) => stopColumn < layout.Panels[panel].EndColumn;

    public void Fail(int column)
    {
        lock (gate)
        {
            stopColumn = Math.Min(stopColumn, column);
        }
    }

    /// <summary>Releases every waiting thread.</summary>
    public void Abandon() => Fail(0);

    public void Finish(int panel, int chunk)
    {
        if (chunk == 0)
        {
            Volatile.Write(ref diagonalsLeft[panel], 0);
        }

        Interlocked.Decrement(ref chunksLeft[panel]);
    }

    /// <returns>False if the waiting panel has been stopped.</returns>
    public bool AwaitPanel(int source, int waiting) => Await(ref chunksLeft[source], waiting);

    /// <returns>False if the panel has been stopped.</returns>
    public bool AwaitDiagonal(int panel) => Await(ref diagonalsLeft[panel], panel);

    private bool Await(ref int left, int waiting)
    {
        var spinner = default(SpinWait);
        while (Volatile.Read(ref left) > 0)
        {
            if (IsStopped(waiting))
            {
                return false;
            }

            spinner.SpinOnce(SpinsBeforeSleep);
        }

        return true;
    }
}
