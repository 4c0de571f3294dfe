namespace FemEngine.Formats.Inp.Drafts;

/// <summary>A named set of nodes or elements, by their indices. Each counts once, however often it is listed.</summary>
internal sealed class IndexSet(string name)
{
    private readonly List<int> listed = [];
    private int[]? members;

    public string Name => name;

    /// <summary>Whether an equation pairs its members as they were listed, rather than by rising number.</summary>
    public bool KeepsOrder { get; set; }

    /// <summary>In the order in which they were first listed.</summary>
    public int[] Members => members ??= IsRising() ? [.. listed] : [.. listed.Distinct()];

    public void Add(params ReadOnlySpan<int> indices)
    {
        listed.AddRange(indices);
        members = null;
    }

    // The largest sets are, and then need no search for repeats.
    private bool IsRising()
    {
        for (int i = 1; i < listed.Count; i++)
        {
            if (listed[i] <= listed[i - 1])
            {
                return false;
            }
        }

        return true;
    }
}
