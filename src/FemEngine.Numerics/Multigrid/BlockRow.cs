using System.Runtime.CompilerServices;
using FemEngine.Numerics.Kernels;
using Triple = System.Runtime.Intrinsics.Vector256<double>;

namespace FemEngine.Numerics.Multigrid;

/// <summary>One row of a sparse matrix of blocks: a stretch of two arrays that it shares with other rows.</summary>
internal readonly struct BlockRow(int[] columns, double[] values, int start, int count)
{
    /// <summary>How many blocks ahead a sweep asks for memory.</summary>
    private const int Lead = 48;

    public int Count => count;

    /// <summary>In no order.</summary>
    public Span<int> Columns
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(columns, start, count);
    }

    public Block this[int place]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Block.Load(values, start + place);
    }

    /// <summary>The product with x of the blocks from a given place on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Triple Times(Triple[] x, int from)
    {
        Span<int> nodes = Columns;
        Block terms = default;
        for (int place = from; place < nodes.Length; place++)
        {
            Prefetch.TwoLines(values, Block.Length * (start + place + Lead));
            terms = terms.PlusTerms(this[place], x[nodes[place]]);
        }

        return terms.RowSums();
    }

    /// <summary>The whole product, read from the end, which suits the cache when the rows are too.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Triple TimesBackwards(Triple[] x)
    {
        Span<int> nodes = Columns;
        Block terms = default;
        for (int place = nodes.Length - 1; place >= 0; place--)
        {
            Prefetch.TwoLines(values, Block.Length * (start + place - Lead));
            terms = terms.PlusTerms(this[place], x[nodes[place]]);
        }

        return terms.RowSums();
    }

    /// <summary>Adds to y the transposes of all blocks but the first, times x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Scatter(Triple x, Triple[] y)
    {
        Span<int> nodes = Columns;
        Block spread = Block.Spread(x);
        for (int place = 1; place < nodes.Length; place++)
        {
            ref Triple sum = ref y[nodes[place]];
            sum = this[place].Mix(spread, sum);
        }
    }
}
