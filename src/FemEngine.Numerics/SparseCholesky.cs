using FemEngine.Numerics.Dense;
using FemEngine.Numerics.Direct;
using FemEngine.Numerics.Sparse;

namespace FemEngine.Numerics;

/// <summary>
/// A factored sparse matrix that is symmetric and positive definite. Threads may solve with it at once. Disposing
/// lets the next factor reuse its memory.
/// </summary>
public sealed class SparseCholesky : IDisposable
{
    private readonly CholeskyFactor factor;

    private SparseCholesky(CholeskyFactor factor) => this.factor = factor;

    /// <summary>Orders and factors a matrix.</summary>
    /// <param name="size">The number of rows, which count from 0.</param>
    /// <param name="entries">The diagonal and one triangle, lower or upper, in any order. Repeats are summed.</param>
    /// <param name="threads">The default is one a processor. The result does not depend on it.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">An entry is not finite, or is outside the triangle.</exception>
    /// <exception cref="NotPositiveDefiniteException">A pivot failed. It names the row.</exception>
    /// <exception cref="InsufficientMemoryException">The factor would not fit.</exception>
    public static SparseCholesky Factor(
        int size, IEnumerable<(int Row, int Column, double Value)> entries, int? threads = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(size);
        ArgumentNullException.ThrowIfNull(entries);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(threads ?? 1, nameof(threads));
        var parallel = new ParallelOptions
        {
            MaxDegreeOfParallelism = threads ?? Environment.ProcessorCount,
            CancellationToken = cancellationToken,
        };
        try
        {
            SymmetricMatrix matrix = Assemble(size, [.. entries]);
            CholeskyFactor factor = CholeskyAnalysis.Of(matrix, parallel).Factor(matrix, parallel);

            // The token is the factoring's, and must not stop a later solve.
            return new(factor.Under(new() { MaxDegreeOfParallelism = parallel.MaxDegreeOfParallelism }));
        }
        catch (NotEnoughMemoryException refusal)
        {
            throw new InsufficientMemoryException(refusal.Message, refusal);
        }
    }

    /// <summary>The x of A x = b.</summary>
    /// <exception cref="ArgumentException">b does not have one finite value for each row.</exception>
    public double[] Solve(ReadOnlySpan<double> rightHandSide)
    {
        if (rightHandSide.Length != factor.Size || !double.IsFinite(Vectors.LargestSize(rightHandSide)))
        {
            throw new ArgumentException(
                $"Give one finite value for each of the {factor.Size} rows.", nameof(rightHandSide));
        }

        double[] solution = [.. rightHandSide];
        factor.Solve(solution);
        return solution;
    }

    /// <inheritdoc/>
    public void Dispose() => factor.Dispose();

    private static SymmetricMatrix Assemble(int size, (int Row, int Column, double Value)[] entries)
    {
        (List<int> ends, int side) = ([], 0);
        foreach ((int row, int column, double value) in entries)
        {
            if ((uint)row >= size || (uint)column >= size || !double.IsFinite(value)
                || row.CompareTo(column) * side < 0)
            {
                throw new ArgumentException(
                    $"The entry at ({row}, {column}) must be finite, inside the matrix, and in the same triangle as " +
                    "the others.", nameof(entries));
            }

            if (row != column)
            {
                side = row.CompareTo(column);
                ends.AddRange(row, column);
            }
        }

        int[] starts = [.. Enumerable.Range(0, ends.Count / 2 + 1).Select(pair => 2 * pair)];
        var matrix = SymmetricMatrix.FromCliques(size, starts, [.. ends]);
        foreach ((int row, int column, double value) in entries)
        {
            matrix.AddBlock(row == column ? [row] : [row, column], row == column ? [value] : [0, value, value, 0]);
        }

        return matrix;
    }
}
