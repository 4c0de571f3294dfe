using System.Buffers;
using System.Runtime.CompilerServices;
using FemEngine.Numerics.Kernels;

namespace FemEngine.Numerics.Direct;

/// <summary>Solves with L or its transpose, in place, for one right-hand side or for eight.</summary>
internal sealed class Substitution : IDisposable
{
    private readonly FactorPanels factor;
    private readonly FactorLayout layout;
    private readonly int lanes;
    private readonly ParallelOptions parallel;
    private readonly double[] values;

    /// <summary>One for each branch, then the trunk's.</summary>
    private readonly double[][] workspaces;

    /// <param name="lanes">1 or <see cref="Strips.Height"/>.</param>
    public Substitution(FactorPanels factor, int lanes, ParallelOptions parallel)
    {
        (this.factor, layout, this.lanes, this.parallel) = (factor, factor.Layout, lanes, parallel);
        values = ArrayPool<double>.Shared.Rent(checked(layout.Size * lanes));
        HugePages.Request(values, layout.Size * lanes);
        workspaces = new double[layout.Branches.Length + 1][];
        for (int i = 0; i < workspaces.Length; i++)
        {
            workspaces[i] = ArrayPool<double>.Shared.Rent(layout.SlotCount * lanes);
        }
    }

    /// <summary>Every lane of the factor's first column, then of its second, and so on. The caller fills it.</summary>
    public Span<double> Values => values.AsSpan(0, layout.Size * lanes);

    public void Forward()
    {
        ForEachBranch((branch, workspace) => Forward(branch.FirstPanel, branch.EndPanel, Cleared(workspace)));
        double[] trunk = Cleared(workspaces[^1]);
        int next = 0;
        for (int index = 0; index < layout.Branches.Length; index++)
        {
            Branch branch = layout.Branches[index];
            Forward(next, branch.FirstPanel, trunk);
            Add(workspaces[index].AsSpan(0, branch.SharedSlots * lanes), trunk);
            next = branch.EndPanel;
        }

        Forward(next, layout.Panels.Length, trunk);
    }

    public void Backward()
    {
        double[] trunk = workspaces[^1];
        int end = layout.Panels.Length;
        for (int index = layout.Branches.Length - 1; index >= 0; index--)
        {
            Branch branch = layout.Branches[index];
            Backward(branch.EndPanel, end, trunk);
            Array.Copy(trunk, workspaces[index], branch.SharedSlots * lanes);
            end = branch.FirstPanel;
        }

        Backward(0, end, trunk);
        ForEachBranch((branch, workspace) => Backward(branch.FirstPanel, branch.EndPanel, workspace));
    }

    public void Dispose()
    {
        ArrayPool<double>.Shared.Return(values);
        foreach (double[] workspace in workspaces)
        {
            ArrayPool<double>.Shared.Return(workspace);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add(ReadOnlySpan<double> parts, Span<double> sums)
    {
        for (int i = 0; i < parts.Length; i++)
        {
            sums[i] += parts[i];
        }
    }

    private double[] Cleared(double[] workspace)
    {
        Array.Clear(workspace, 0, layout.SlotCount * lanes);
        return workspace;
    }

    private void ForEachBranch(Action<Branch, double[]> solve) => Workers.For(layout.Branches.Length, parallel, turn =>
        solve(layout.Branches[layout.LargestBranchesFirst[turn]], workspaces[layout.LargestBranchesFirst[turn]]));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Forward(int firstPanel, int endPanel, double[] workspace)
    {
        for (int index = firstPanel; index < endPanel; index++)
        {
            Panel panel = layout.Panels[index];
            Span<double> own = workspace.AsSpan(layout.Slots[panel.FirstColumn] * lanes, panel.Width * lanes);
            Span<double> sides = values.AsSpan(panel.FirstColumn * lanes, own.Length);
            Add(sides, own);
            if (lanes == 1)
            {
                factor.Kernels.ForwardOne(factor[index], panel.Width, layout.Rows(index), layout.Slots, workspace);
            }
            else
            {
                factor.Forward(index, workspace);
            }

            own.CopyTo(sides);
            own.Clear();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Backward(int firstPanel, int endPanel, double[] workspace)
    {
        for (int index = endPanel - 1; index >= firstPanel; index--)
        {
            Panel panel = layout.Panels[index];
            Span<double> own = workspace.AsSpan(layout.Slots[panel.FirstColumn] * lanes, panel.Width * lanes);
            Span<double> sides = values.AsSpan(panel.FirstColumn * lanes, own.Length);
            sides.CopyTo(own);
            if (lanes == 1)
            {
                factor.Kernels.BackwardOne(factor[index], panel.Width, layout.Rows(index), layout.Slots, workspace);
            }
            else
            {
                factor.Kernels.Backward(factor[index], panel.Width, layout.Rows(index), layout.Slots, workspace);
            }

            own.CopyTo(sides);
        }
    }
}
