namespace FemEngine.Numerics;

/// <summary>Groups the numbers below a count by what has been joined.</summary>
internal sealed class DisjointSets(int count)
{
    private readonly int[] parents = [.. Enumerable.Range(0, count)];

    /// <summary>The least member of a number's group.</summary>
    public int Root(int member)
    {
        while (parents[member] != member)
        {
            member = parents[member] = parents[parents[member]];
        }

        return member;
    }

    public void Join(ReadOnlySpan<int> members)
    {
        foreach (int member in members)
        {
            (int first, int second) = (Root(members[0]), Root(member));
            parents[Math.Max(first, second)] = Math.Min(first, second);
        }
    }

    public List<List<int>> Groups()
    {
        var groups = new List<List<int>>();
        var groupOfRoot = new int[parents.Length];
        for (int member = 0; member < parents.Length; member++)
        {
            int root = Root(member);
            if (root == member)
            {
                groupOfRoot[root] = groups.Count;
                groups.Add([]);
            }

            groups[groupOfRoot[root]].Add(member);
        }

        return groups;
    }
}
