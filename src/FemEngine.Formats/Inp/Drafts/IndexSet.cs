namespace FemEngine.Formats.Inp.Drafts;

/// <summary>A named set of nodes or elements, by their indices. Each counts once, however often it is listed.</summary>
internal sealed class IndexSet(string name)
{
    private const int LeastBatch = 1 << 20;

    private int[] members = [];

    // Listed since the repeats were last taken out.
    private List<int>? added;

    public string Name => name;

    /// <summary>Whether an equation pairs its members as they were listed, rather than by rising number.</summary>
    public bool KeepsOrder { get; set; }

    /// <summary>In the order in which they were first listed.</summary>
    public int[] Members => added is null ? members : Merge(added);

    public void Add(params ReadOnlySpan<int> indices)
    {
        (added ??= []).AddRange(indices);
        if (added.Count > Math.Max(LeastBatch, members.Length))
        {
            Merge(added);
        }
    }

    // The largest sets are, and then need no search for repeats.
    private static bool IsRising(int[] listed)
    {
        for (int i = 1; i < listed.Length; i++)
        {
            if (listed[i] <= listed[i - 1])
            {
                return false;
            }
        }

        return true;
    }

    private int[] Merge(List<int> more)
    {
        int[] listed = [.. members, .. more];
        added = null;
        return members = IsRising(listed) ? listed : [.. listed.Distinct()];
    }
}
