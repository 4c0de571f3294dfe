using FemEngine.Numerics.Direct;
using FemEngine.Numerics.Kernels;
using FemEngine.Numerics.Ordering;
using FemEngine.Numerics.Sparse;
using static FemEngine.Tests.Numerics.Matrices;

namespace FemEngine.Tests.Numerics;

public class LargeFactorTests
{
    // An arrow whose tip goes first fills in completely, to 5e9 entries here.
    [Fact]
    public void AFactorOfOverTwoToThe32EntriesIsCountedAndLaidOut()
    {
        const int Size = 100_000;
        const long Entries = Size * (Size + 1L) / 2;
        SymmetricPattern pattern =
            Pattern(Size, [.. Enumerable.Range(1, Size - 1).Select(i => new[] { 0, i })]).Pattern;
        var tree = new EliminationTree(Graph.Of(pattern), [.. Enumerable.Range(0, Size)]);
        var layout = new FactorLayout(pattern, Supernodes.Of(tree));
        var updates = new UpdateLists(layout);

        Assert.Equal(Entries, tree.Entries);
        Assert.Equal(1, tree.Flops / (Entries * (2.0 * Size + 1) / 3), 1e-12);
        Assert.InRange(layout.PanelLengths().Sum(length => (long)length), Entries, Entries + Strips.Height * Size);
        Assert.All(layout.Panels.Index(), each =>
        {
            (int index, Panel panel) = each;
            Assert.Equal(Size - panel.FirstColumn, layout.Rows(index).Length);
            Assert.Equal(Size - 1, layout.Rows(index)[^1]);
            Assert.Equal(index, updates.Of(index).Length);
            Assert.True(updates.Work[index] > 0);
        });
    }

    [Fact]
    public void APanelTooTallToIndexIsRefused() =>
        Assert.Throws<OverflowException>(() => Strips.Length(1 << 24, Strips.MaxWidth));
}
