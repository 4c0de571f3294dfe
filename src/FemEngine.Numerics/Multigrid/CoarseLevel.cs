using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Triple = System.Runtime.Intrinsics.Vector256<double>;

namespace FemEngine.Numerics.Multigrid;

/// <summary>An interpolation P from fewer blocks, and the matrix P^T A P on them.</summary>
internal sealed class CoarseLevel
{
    private readonly BlockRow[] interpolation;
    private readonly BlockRow[] restriction;
    private readonly NodeVectors vectors;

    /// <param name="interpolation">Its columns are renumbered into the order of the coarse matrix.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public CoarseLevel(BlockMatrix fine, BlockRow[] interpolation, int count)
    {
        (this.interpolation, vectors) = (interpolation, new NodeVectors(fine.Crew));
        var columns = new BlockColumns(interpolation, count);
        restriction =
            RowSum.Build(count, fine.Count, fine.Crew.Parallel, () => (row, sum) => Transpose(columns, row, sum));
        HashSet<int> hubs = [.. interpolation[fine.Order.FirstHub..].SelectMany(row => row.Columns.ToArray())];
        Matrix = Symmetrise(HalfProduct(fine), hubs, fine.Crew);
        foreach (BlockRow row in interpolation)
        {
            foreach (ref int column in row.Columns)
            {
                column = Matrix.Order.Positions[column];
            }
        }
    }

    public BlockMatrix Matrix { get; }

    /// <summary>coarse = P^T fine.</summary>
    public void Restrict(Triple[] fine, Triple[] coarse) =>
        vectors.ForRanges(coarse.Length, RangeLength(coarse), (start, end) => Restrict(fine, coarse, start, end));

    /// <summary>fine += P coarse.</summary>
    public void Interpolate(Triple[] coarse, Triple[] fine) =>
        vectors.ForRanges(fine.Length, RangeLength(fine), (start, end) => Interpolate(coarse, fine, start, end));

    private static int RangeLength(Triple[] vector) => 64 + vector.Length / 64;

    /// <summary>The lower triangle of S + S^T, numbered for sweeping.</summary>
    private static BlockMatrix Symmetrise(BlockRow[] half, HashSet<int> hubs, Crew crew)
    {
        (BlockColumns columns, List<int> found) = (new(half, half.Length), []);
        int[] degrees = [.. half.Select((row, i) => row.Count + columns.Of(i).Length)];
        var order = new SweepOrder(new Fronts(degrees, hubs.Contains, node =>
        {
            found.Clear();
            found.AddRange(half[node].Columns);
            foreach ((int row, _) in columns.Of(node))
            {
                found.Add(row);
            }

            return CollectionsMarshal.AsSpan(found);
        }));
        BlockRow[] rows = RowSum.Build(half.Length, half.Length, crew.Parallel, () =>
            (row, sum) => SumLower(half, columns, order, row, sum));
        return new BlockMatrix(rows, order, crew);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SumLower(BlockRow[] half, BlockColumns columns, SweepOrder order, int row, RowSum sum)
    {
        BlockRow own = half[order.Nodes[row]];
        sum.Add(row, default);
        for (int place = 0; place < own.Count; place++)
        {
            if (order.Positions[own.Columns[place]] is int column && column <= row)
            {
                sum.Add(column, own[place]);
            }
        }

        foreach ((int other, int place) in columns.Of(order.Nodes[row]))
        {
            if (order.Positions[other] <= row)
            {
                sum.Add(order.Positions[other], half[other][place].Transposed);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Transpose(BlockColumns columns, int column, RowSum sum)
    {
        foreach ((int row, int place) in columns.Of(column))
        {
            sum.Add(row, interpolation[row][place].Transposed);
        }
    }

    /// <summary>S = P^T (L + D / 2) P, which needs only the stored half of A.</summary>
    private BlockRow[] HalfProduct(BlockMatrix fine) =>
        RowSum.Build(restriction.Length, restriction.Length, fine.Crew.Parallel, () =>
        {
            var left = new RowSum(fine.Count);
            return (row, sum) => SumHalfProduct(fine, row, left, sum);
        });

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SumHalfProduct(BlockMatrix fine, int row, RowSum left, RowSum sum)
    {
        for (int place = 0; place < restriction[row].Count; place++)
        {
            (int node, Block weight) = (restriction[row].Columns[place], restriction[row][place]);
            left.AddProduct(weight, fine.Rows[node]);
            left.Add(node, -0.5 * (weight * fine.Rows[node][0]));
        }

        for (int place = 0; place < left.Columns.Length; place++)
        {
            sum.AddProduct(left.Blocks[place], interpolation[left.Columns[place]]);
        }

        left.Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Restrict(Triple[] fine, Triple[] coarse, int start, int end)
    {
        for (int column = start; column < end; column++)
        {
            coarse[Matrix.Order.Positions[column]] = restriction[column].Times(fine, from: 0);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Interpolate(Triple[] coarse, Triple[] fine, int start, int end)
    {
        for (int row = start; row < end; row++)
        {
            fine[row] += interpolation[row].Times(coarse, from: 0);
        }
    }
}
