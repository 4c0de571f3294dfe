using System.Runtime.CompilerServices;
using FemEngine.Numerics.Kernels;

namespace FemEngine.Numerics.Direct;

/// <summary>The values of a factor, and the steps of solving with it for eight right-hand sides at a time.</summary>
internal sealed class FactorPanels(FactorLayout layout, PanelKernels kernels) : IDisposable
{
    private readonly PooledBlocks values = new(layout.PanelLengths());

    public FactorLayout Layout => layout;

    public PanelKernels Kernels => kernels;

    public Span<double> this[int panel] => values[panel];

    /// <summary>Zeros for eight values at each of <see cref="FactorLayout.Slots"/>.</summary>
    public double[] NewWorkspace() => new double[layout.SlotCount * Strips.Height];

    /// <summary>The part of a workspace that holds a panel's own columns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<double> Own(int panel, double[] workspace) => workspace.AsSpan(
        layout.Slots[layout.Panels[panel].FirstColumn] * Strips.Height, layout.Panels[panel].Width * Strips.Height);

    /// <summary>Solves for a panel's own columns. The caller takes them and clears them for the next subtree.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Forward(int panel, double[] workspace) =>
        kernels.Forward(values[panel], layout.Panels[panel].Width, layout.Rows(panel), layout.Slots, workspace);

    public void Dispose() => values.Dispose();
}
