namespace FemEngine.Numerics.Direct;

/// <summary>Helpers for a forest given by each member's parent, which has a higher number or is -1.</summary>
internal static class Forest
{
    public const int None = -1;

    /// <summary>New numbers that put each subtree in one run ending at its root. Siblings keep their order.</summary>
    public static int[] Postorder(ReadOnlySpan<int> parents)
    {
        var sizes = new int[parents.Length];
        for (int member = 0; member < parents.Length; member++)
        {
            sizes[member]++;
            if (parents[member] != None)
            {
                sizes[parents[member]] += sizes[member];
            }
        }

        // From the roots down, each subtree takes the end of what is left of its parent's run.
        int[] numbers = new int[parents.Length], freeEnds = sizes;
        int rootsEnd = parents.Length;
        for (int member = parents.Length - 1; member >= 0; member--)
        {
            ref int end = ref parents[member] == None ? ref rootsEnd : ref freeEnds[parents[member]];
            numbers[member] = end - 1;
            end -= sizes[member];
            freeEnds[member] = numbers[member];
        }

        return numbers;
    }

    public static int[] Inverse(ReadOnlySpan<int> permutation)
    {
        var inverse = new int[permutation.Length];
        for (int i = 0; i < permutation.Length; i++)
        {
            inverse[permutation[i]] = i;
        }

        return inverse;
    }
}
