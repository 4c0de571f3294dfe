using System.Runtime.CompilerServices;
using Triple = System.Runtime.Intrinsics.Vector256<double>;

namespace FemEngine.Numerics.Multigrid;

/// <summary>
/// Coarsens a stiffness onto the rigid motions Q of aggregates of nodes. One Jacobi step, P = (I - w D^-1 A) Q, takes
/// the steps between aggregates out of those shapes.
/// </summary>
internal static class SmoothedAggregation
{
    private const int MotionCount = IElasticUnknowns.MotionCount;
    private const int PowerSteps = 10;

    /// <summary>The coarsest level's factor is read in every cycle, so it must be small.</summary>
    private const int MostCoarsestBlocks = 1000;

    /// <param name="motions">The rigid motions: six triples a row.</param>
    public static IEnumerable<CoarseLevel> Levels(BlockMatrix matrix, Triple[] motions)
    {
        int[] pointOf = [.. Enumerable.Range(0, matrix.Count)];
        while (matrix.Order.FirstHub > MostCoarsestBlocks)
        {
            var basis = new RigidBasis(Aggregates.Of(matrix, pointOf), motions);
            if (matrix.Count - basis.PointOf.Count < matrix.Order.FirstHub / 5)
            {
                yield break;
            }

            var level = new CoarseLevel(matrix, Smooth(matrix, basis), basis.PointOf.Count);
            yield return level;
            matrix = level.Matrix;
            pointOf = Array.ConvertAll(matrix.Order.Nodes, block => basis.PointOf[block]);
            motions =
                [.. matrix.Order.Nodes.SelectMany(block => basis.Motions.Slice(MotionCount * block, MotionCount))];
        }
    }

    private static BlockRow[] Smooth(BlockMatrix matrix, RigidBasis basis)
    {
        double weight = 4.0 / 3 / matrix.Crew.During(() => LargestEigenvalue(matrix));
        var upper = new BlockColumns(matrix.Rows, matrix.Count);
        return RowSum.Build(matrix.Count, basis.PointOf.Count, matrix.Crew.Parallel, () => (row, sum) =>
        {
            basis.AddRow(Block.Diagonal(Block.Of(1, 1, 1)), row, sum);

            // Smoothing a hub's row would couple all the aggregates round it.
            if (row < matrix.Order.FirstHub)
            {
                AddProduct(-weight * matrix.DiagonalInverse(row), matrix.Rows, upper, basis, row, sum);
            }
        });
    }

    /// <summary>Adds a block times a row of A Q.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddProduct(
        in Block factor, BlockRow[] lower, BlockColumns upper, RigidBasis basis, int row, RowSum sum)
    {
        for (int place = 1; place < lower[row].Count; place++)
        {
            basis.AddRow(factor * lower[row][place], lower[row].Columns[place], sum);
        }

        foreach ((int other, int place) in upper.Of(row))
        {
            basis.AddRow(factor * lower[other][place].Transposed, other, sum);
        }
    }

    /// <summary>Of D^-1 A, a little too low, by the power method.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double LargestEigenvalue(BlockMatrix matrix)
    {
        var vectors = new NodeVectors(matrix.Crew);

        // With y = D x, the quotient is x^T A x / x^T y.
        (Triple[] x, Triple[] y, double quotient) = (new Triple[matrix.Count], matrix.RandomForces(), 1);
        for (int step = 0; step < PowerSteps; step++)
        {
            for (int row = 0; row < x.Length; row++)
            {
                x[row] = matrix.DiagonalInverse(row).Mix(y[row]);
            }

            double size = vectors.Dot(x, y);
            matrix.Multiply(x, y);
            quotient = vectors.Dot(x, y) / size;
        }

        return quotient;
    }
}
