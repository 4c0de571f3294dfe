using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Triple = System.Runtime.Intrinsics.Vector256<double>;

namespace FemEngine.Numerics.Multigrid;

/// <summary>
/// An orthonormal basis Q for the rigid motions B = Q R of each aggregate. Every three columns of Q are a coarse block,
/// and R holds the rigid motions of those blocks.
/// </summary>
internal sealed class RigidBasis
{
    private const int MotionCount = IElasticUnknowns.MotionCount;

    /// <summary>A motion of which less is left repeats the others, as a turn of nodes on its axis does.</summary>
    private const double Independent = 1e-8;

    private readonly Triple[] basis;
    private readonly (int First, int Count)[] blocksOfRow;

    /// <param name="motions">Six triples a row. They are overwritten.</param>
    public RigidBasis(List<int>[] aggregates, Triple[] motions)
    {
        (basis, blocksOfRow) = (motions, new (int, int)[motions.Length / MotionCount]);
        for (int aggregate = 0; aggregate < aggregates.Length; aggregate++)
        {
            var triangle = new double[MotionCount, MotionCount];
            (int first, int count) = (PointOf.Count, (Orthonormalise(aggregates[aggregate], triangle) + 2) / 3);
            aggregates[aggregate].ForEach(row => blocksOfRow[row] = (first, count));
            for (int top = 0; top < 3 * count; top += 3)
            {
                PointOf.Add(aggregate);
                for (int motion = 0; motion < MotionCount; motion++)
                {
                    Motions.Add(Block.Of(triangle[top, motion], triangle[top + 1, motion], triangle[top + 2, motion]));
                }
            }
        }
    }

    /// <summary>Each coarse block's aggregate.</summary>
    public List<int> PointOf { get; } = [];

    /// <summary>Six triples a coarse block.</summary>
    public List<Triple> Motions { get; } = [];

    /// <summary>Adds a block times a row of Q.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddRow(in Block factor, int row, RowSum sum)
    {
        for (int block = 0, column = MotionCount * row; block < blocksOfRow[row].Count; block++, column += 3)
        {
            Block own = new Block(basis[column], basis[column + 1], basis[column + 2]).Transposed;
            sum.Add(blocksOfRow[row].First + block, factor * own);
        }
    }

    /// <summary>Gram-Schmidt, twice over. The independent columns come first, and the rest are left zero.</summary>
    /// <returns>Their number.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Orthonormalise(List<int> rows, double[,] triangle)
    {
        int rank = 0;
        for (int motion = 0; motion < MotionCount; motion++)
        {
            double before = Math.Sqrt(Dot(rows, motion, motion));
            for (int step = 0; step < 2 * rank; step++)
            {
                double share = Dot(rows, step % rank, motion);
                triangle[step % rank, motion] += share;
                foreach (int row in rows)
                {
                    basis[MotionCount * row + motion] -= share * basis[MotionCount * row + step % rank];
                }
            }

            double length = Math.Sqrt(Dot(rows, motion, motion));
            bool isNew = length > Independent * before;
            foreach (int row in rows)
            {
                Triple unit = isNew ? basis[MotionCount * row + motion] / length : default;
                (basis[MotionCount * row + motion], basis[MotionCount * row + rank]) = (default, unit);
            }

            if (isNew)
            {
                triangle[rank++, motion] = length;
            }
        }

        return rank;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Dot(List<int> rows, int first, int second)
    {
        Triple sum = default;
        foreach (int row in rows)
        {
            sum += basis[MotionCount * row + first] * basis[MotionCount * row + second];
        }

        return Vector256.Sum(sum);
    }
}
