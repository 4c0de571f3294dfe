using System.Runtime.CompilerServices;
using FemEngine.Numerics.Sparse;

namespace FemEngine.Numerics.Multigrid;

/// <summary>
/// Groups points that are strongly coupled. A point is a node, or the one or two blocks of an earlier aggregate.
/// </summary>
internal sealed class Aggregates
{
    /// <summary>A coupling is strong from this share of a point's strongest on. A jump in modulus is weak.</summary>
    private const double Strong = 0.2;

    private const int None = -1;

    private readonly int[] starts;
    private readonly (int Point, float Strength)[] links;
    private readonly int[] aggregateOf;
    private int count;

    private Aggregates(BlockMatrix matrix, int[] pointOf)
    {
        aggregateOf = new int[pointOf.Max() + 1];
        Array.Fill(aggregateOf, None);
        double[] scales = Array.ConvertAll(matrix.Rows, row => Math.Pow(row[0].SumOfSquares, -0.25));
        starts = new int[aggregateOf.Length + 1];
        links = [];
        Link(matrix, pointOf, null);
        links = new (int, float)[Buckets.Open(starts)];
        Link(matrix, pointOf, scales);
    }

    /// <returns>The rows of each aggregate. A hub is alone in its own, and an uncoupled point is in none.</returns>
    public static List<int>[] Of(BlockMatrix matrix, int[] pointOf)
    {
        var aggregates = new Aggregates(matrix, pointOf);
        foreach (int hub in pointOf.Skip(matrix.Order.FirstHub).Distinct())
        {
            aggregates.aggregateOf[hub] = aggregates.count++;
        }

        aggregates.Seed();
        int[] joined = [.. Enumerable.Range(0, aggregates.aggregateOf.Length).Select(aggregates.Nearest)];
        List<int>[] members = [.. Enumerable.Range(0, aggregates.count).Select(_ => new List<int>())];
        for (int row = 0; row < pointOf.Length; row++)
        {
            if (joined[pointOf[row]] != None)
            {
                members[joined[pointOf[row]]].Add(row);
            }
        }

        return members;
    }

    /// <param name="scales">By row; none if the links are only to be counted.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Link(BlockMatrix matrix, int[] pointOf, double[]? scales)
    {
        for (int i = 0; i < matrix.Order.FirstHub; i++)
        {
            BlockRow row = matrix.Rows[i];
            for (int place = 1; place < row.Count; place++)
            {
                int j = row.Columns[place];
                if (pointOf[i] != pointOf[j])
                {
                    (int forth, int back) = (starts[pointOf[i] + 1]++, starts[pointOf[j] + 1]++);
                    if (scales is not null)
                    {
                        float strength = (float)(Math.Sqrt(row[place].SumOfSquares) * scales[i] * scales[j]);
                        (links[forth], links[back]) = ((pointOf[j], strength), (pointOf[i], strength));
                    }
                }
            }
        }
    }

    private ReadOnlySpan<(int Point, float Strength)> LinksOf(int point) =>
        new(links, starts[point], starts[point + 1] - starts[point]);

    /// <summary>A point whose strong neighbours are all still free makes an aggregate with them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Seed()
    {
        for (int point = 0; point < aggregateOf.Length; point++)
        {
            (double strongest, double strongestTaken) = (0, 0);
            foreach ((int other, float strength) in aggregateOf[point] == None ? LinksOf(point) : [])
            {
                strongest = Math.Max(strongest, strength);
                strongestTaken = Math.Max(strongestTaken, aggregateOf[other] == None ? 0 : strength);
            }

            if (strongestTaken < Strong * strongest)
            {
                foreach ((int other, float strength) in LinksOf(point))
                {
                    aggregateOf[other] = strength >= Strong * strongest ? count : aggregateOf[other];
                }

                aggregateOf[point] = count++;
            }
        }
    }

    /// <summary>A point's own aggregate, or else that of its strongest neighbour that has one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Nearest(int point)
    {
        (int nearest, float strongest) = (aggregateOf[point], 0);
        foreach ((int other, float strength) in nearest == None ? LinksOf(point) : [])
        {
            if (aggregateOf[other] != None && strength > strongest)
            {
                (nearest, strongest) = (aggregateOf[other], strength);
            }
        }

        return nearest;
    }
}
