namespace FemEngine.Numerics.Sparse;

/// <summary>
/// Lays lists end to end without a cursor array: count each list into <c>starts[list + 1]</c>, call
/// <see cref="Open"/>, then put each item at <c>starts[list + 1]++</c>. That leaves list i at
/// <c>starts[i]..starts[i + 1]</c>.
/// </summary>
internal static class Buckets
{
    /// <returns>The number of items in all the lists.</returns>
    public static int Open(Span<int> starts)
    {
        int total = 0;
        for (int i = 1; i < starts.Length; i++)
        {
            int count = starts[i];
            starts[i] = total;
            total = checked(total + count);
        }

        return total;
    }
}
