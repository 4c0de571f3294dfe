using System.Runtime.CompilerServices;
using FemEngine.Numerics.Kernels;
using FemEngine.Numerics.Sparse;

namespace FemEngine.Numerics.Direct;

/// <summary>Consecutive columns of the factor with the same rows: a supernode, or a slice of a wide one.</summary>
/// <param name="Height">The number of rows, the panel's own columns included.</param>
internal readonly record struct Panel(int FirstColumn, int Width, int RowStart, int Height)
{
    public int EndColumn => FirstColumn + Width;
}

/// <summary>The order of elimination and the factor's panels, in postorder. Rows count in that order.</summary>
internal sealed class FactorLayout
{
    private readonly int[] rows;

    public FactorLayout(SymmetricPattern pattern, Supernodes supernodes)
    {
        Pattern = pattern;
        (Unknowns, ColumnOf) = (new int[Size], new int[Size]);
        int[] firstColumns = NumberColumns(supernodes);
        (int[] rowStarts, rows) = SupernodeRows.List(pattern, supernodes, firstColumns, ColumnOf);
        (Panels, int[] parentColumns) = Slice(supernodes, firstColumns, rowStarts);
        (PanelOf, Slots, Parents) = (new int[Size], new int[Size], new int[Panels.Length]);
        for (int index = Panels.Length - 1; index >= 0; index--)
        {
            Panel panel = Panels[index];
            int parent = Parents[index] = panel.Height > panel.Width ? PanelOf[parentColumns[index]] : Forest.None;
            int slot = parent == Forest.None ? 0 : Slots[Panels[parent].EndColumn - 1] + 1;
            for (int column = panel.FirstColumn; column < panel.EndColumn; column++)
            {
                (PanelOf[column], Slots[column]) = (index, slot++);
            }

            SlotCount = Math.Max(SlotCount, slot);
        }

        Branches = SolveSchedule.Branches(this);
        LargestBranchesFirst = [.. Enumerable.Range(0, Branches.Length)];
        Array.Sort(LargestBranchesFirst, (one, other) => Branches[other].Entries.CompareTo(Branches[one].Entries));
    }

    public SymmetricPattern Pattern { get; }

    public int Size => Pattern.Size;

    /// <summary>The caller's unknown at each column of the factor.</summary>
    public int[] Unknowns { get; }

    /// <summary>The column of the factor for each of the caller's unknowns.</summary>
    public int[] ColumnOf { get; }

    public Panel[] Panels { get; }

    public int[] PanelOf { get; }

    /// <summary>Each panel's parent. A panel's rows all lie on its path to the root.</summary>
    public int[] Parents { get; }

    /// <summary>
    /// Each column's place in a solve's workspace. A panel touches only its path to the root, so places need differ
    /// only along a path, and the workspace is as small as the forest is low.
    /// </summary>
    public int[] Slots { get; }

    public int SlotCount { get; }

    /// <summary>In postorder.</summary>
    public Branch[] Branches { get; }

    public int[] LargestBranchesFirst { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> Rows(int panel) => new(rows, Panels[panel].RowStart, Panels[panel].Height);

    /// <summary>The number of doubles that each panel stores.</summary>
    public int[] PanelLengths()
    {
        var lengths = new int[Panels.Length];
        for (int index = 0; index < lengths.Length; index++)
        {
            lengths[index] = Strips.Length(Panels[index].Height, Panels[index].Width);
        }

        return lengths;
    }

    /// <summary>Cuts supernodes into chains of panels. Children hang from the first, to keep the postorder.</summary>
    private static (Panel[] Panels, int[] ParentColumns) Slice(
        Supernodes supernodes, int[] firstColumns, int[] rowStarts)
    {
        int count = 0, most = supernodes.Count + firstColumns[^1] / Strips.MaxWidth;
        (var panels, var parentColumns) = (new Panel[most], new int[most]);
        for (int supernode = 0; supernode < supernodes.Count; supernode++)
        {
            int first = firstColumns[supernode], width = firstColumns[supernode + 1] - first;
            int slices = (width + Strips.MaxWidth - 1) / Strips.MaxWidth;
            int step = Strips.Padded((width + slices - 1) / slices);
            for (int done = 0; done < width; done += step, count++)
            {
                int start = rowStarts[supernode] + done, height = supernodes.Heights[supernode] - done;
                panels[count] = new Panel(first + done, Math.Min(step, width - done), start, height);
                parentColumns[count] = panels[count].EndColumn;
            }

            if (supernodes.Parents[supernode] != Forest.None)
            {
                parentColumns[count - 1] = firstColumns[supernodes.Parents[supernode]];
            }
        }

        return (panels[..count], parentColumns);
    }

    /// <returns>Each supernode's first column, then the size.</returns>
    private int[] NumberColumns(Supernodes supernodes)
    {
        var firstColumns = new int[supernodes.Count + 1];
        int column = 0;
        for (int supernode = 0; supernode < supernodes.Count; supernode++)
        {
            foreach (int node in supernodes.Members(supernode))
            {
                for (int unknown = Pattern.NodeStarts[node]; unknown < Pattern.NodeStarts[node + 1]; unknown++)
                {
                    (Unknowns[column], ColumnOf[unknown]) = (unknown, column++);
                }
            }

            firstColumns[supernode + 1] = column;
        }

        return firstColumns;
    }
}
