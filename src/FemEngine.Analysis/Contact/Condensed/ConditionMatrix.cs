using FemEngine.Analysis.Nonlinear;
using FemEngine.Numerics;
using FemEngine.Numerics.Dense;
using FemEngine.Numerics.Direct;
using FemEngine.Numerics.Sparse;

namespace FemEngine.Analysis.Contact.Condensed;

/// <summary>The symmetric compliance between some conditions, factored: dense, or sparse among many bodies.</summary>
internal sealed class ConditionMatrix(CondensedContact problem)
{
    /// <summary>Two conditions may say the same; this much on the diagonal lets them share their force.</summary>
    public const double Redundancy = 1e-11;

    private double[] dense = [];
    private double[] added = [];
    private CholeskyFactor? sparse;

    public void Factor(Condition[] conditions)
    {
        added = new double[conditions.Length];
        for (double redundancy = Redundancy; conditions.Length > 0; redundancy *= 100)
        {
            try
            {
                if (problem.Compliance.Bodies is [var whole])
                {
                    FactorDense(whole, conditions, redundancy);
                }
                else
                {
                    FactorSparse(conditions, redundancy);
                }

                return;
            }
            catch (NotPositiveDefiniteException) when (redundancy > 1e-8)
            {
                throw IncrementFailedException.ContactRoundOff();
            }
            catch (NotPositiveDefiniteException)
            {
                // The compliance of a slender part carries more round-off than the first share allows for.
            }
        }
    }

    /// <summary>Overwrites gaps, laid end to end, with the forces that make them.</summary>
    public void Solve(double[] sizes, int count = 1)
    {
        if (sizes.Length == 0)
        {
            return;
        }

        // A second solve takes the redundancy out again wherever it was not needed.
        Substitute(sizes, count);
        var error = new double[sizes.Length];
        for (int start = 0; start < sizes.Length; start += added.Length)
        {
            for (int i = 0; i < added.Length; i++)
            {
                error[start + i] = added[i] * sizes[start + i];
            }
        }

        Substitute(error, count);
        Vectors.AddScaled(1, error, sizes);
    }

    private void Substitute(double[] sides, int count)
    {
        if (sparse is null)
        {
            DenseCholesky.Solve(dense, added.Length, sides, count);
        }
        else
        {
            sparse.Solve(sides, count);
        }
    }

    private void FactorDense(BodyCompliance whole, Condition[] conditions, double redundancy)
    {
        int size = conditions.Length;
        Span<double> square = Fill(whole, conditions);
        for (int i = 0; i < size; i++)
        {
            square[i * (size + 1)] += OnDiagonal(conditions, i, redundancy * Floored(square[i * (size + 1)]));
        }

        DenseCholesky.Factor(square, size);
    }

    // Each body adds its block as a finite element does.
    private void FactorSparse(Condition[] conditions, double redundancy)
    {
        BodyCompliance[] bodies = problem.Compliance.Bodies;
        ILookup<int, int> onRow = Enumerable.Range(0, conditions.Length).ToLookup(i => conditions[i].Row);
        int[][] members = Array.ConvertAll(bodies, body => body.Rows.SelectMany(row => onRow[row]).Order().ToArray());
        List<int> starts = [0];
        Array.ForEach(members, own => starts.Add(starts[^1] + own.Length));
        var matrix = SymmetricMatrix.FromCliques(conditions.Length, [.. starts], [.. members.SelectMany(own => own)]);
        foreach ((BodyCompliance body, int[] own) in bodies.Zip(members))
        {
            matrix.AddBlock(own,
                Fill(body, Array.ConvertAll(own, i => conditions[i] with { Row = body.PlaceOf(conditions[i].Row) })));
        }

        for (int i = 0; i < conditions.Length; i++)
        {
            matrix.AddBlock([i], [OnDiagonal(conditions, i, redundancy * Floored(matrix.Diagonal(i)))]);
        }

        ParallelOptions parallel = problem.Compliance.Parallel;
        sparse?.Dispose();
        sparse = null;
        sparse = CholeskyAnalysis.Of(matrix, parallel, OrderingMethod.MinimumDegree).Factor(matrix, parallel);
    }

    private double Floored(double compliance) => Math.Max(compliance, 1e-3 * problem.LargestCompliance);

    private double OnDiagonal(Condition[] conditions, int i, double redundant) =>
        conditions[i].Slack + problem.Softness[conditions[i].Row] + (added[i] = redundant);

    // The lower triangle only.
    private Span<double> Fill(BodyCompliance body, Condition[] conditions)
    {
        int size = conditions.Length;
        dense = dense.Length < size * size ? GC.AllocateUninitializedArray<double>(size * size) : dense;
        for (int i = 0; i < size; i++)
        {
            (int row, (double first, double second), _, _) = conditions[i];
            ReadOnlySpan<double> own = body.Column(row), next = body.Column(second == 0 ? row : row + 1);
            Span<double> column = dense.AsSpan(i * size, size);
            for (int j = i; j < size; j++)
            {
                column[j] = first * conditions[j].Read(own) + (second == 0 ? 0 : second * conditions[j].Read(next));
            }
        }

        return dense.AsSpan(0, size * size);
    }
}
