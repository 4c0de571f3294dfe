using FemEngine.Numerics.Dense;

namespace FemEngine.Numerics.Eigen;

/// <summary>
/// Finds the greatest eigenvalues of a symmetric, positive semi-definite operator, a round at a time, by block Lanczos
/// with full reorthogonalisation and thick restarts. Each round starts afresh, at right angles to all found before.
/// </summary>
/// <param name="apply">Gives the operator's product with each vector of a block, good until its next call.</param>
/// <param name="floor">Eigenvalues below this are taken for zero.</param>
internal sealed class BlockLanczos(Func<double[][], double[][]> apply, int size, double floor, ParallelOptions parallel)
{
    /// <summary>The vectors in a block, and so the most copies of one eigenvalue that a round is sure to see.</summary>
    public const int Width = Lanes.Count;

    private const double Tolerance = 1e-9;

    /// <summary>
    /// The least residual that can be told from round-off, as a share of a round's greatest eigenvalue.
    /// </summary>
    private const double Noise = 1e-14;

    /// <summary>
    /// Eigenvalues below this share of the greatest would lose digits beside it, and wait for a later round.
    /// </summary>
    private const double Reach = 1e-6;

    private const int SpareVectors = 8 * Width;
    private const int MostSteps = 2000;

    private readonly OrthonormalBasis basis = new(size, parallel);
    private readonly List<double> found = [];

    /// <summary>
    /// The operator on the round's own vectors, which follow those found: each column down to its diagonal.
    /// </summary>
    private readonly List<double[]> projection = [];

    /// <summary>The eigenvalues of all rounds so far, in the order found.</summary>
    public IReadOnlyList<double> Values => found;

    public double[] Vector(int index) => basis[index];

    /// <summary>Finds more eigenvalues, from the greatest down; none if only zeros are left.</summary>
    /// <param name="enough">The round need not go past the first eigenvalue below this.</param>
    public double[] RunRound(int count, double enough)
    {
        projection.Clear();
        double[][] block = basis.RandomBlock(Width);
        for (int step = 1; block.Length > 0; step++)
        {
            double[][] remainders = Extend(block);
            block = basis.Complement(remainders);
            (double[] values, double[][] shapes) = RitzPairs();
            int wanted = Math.Min(Math.Min(count, values.Length), 1 + values.Count(value => value >= enough));
            int inReach = values.Take(wanted).Count(value => value > Math.Max(floor, Reach * values[0]));
            double allowed = Math.Max(Tolerance * values[wanted - 1], Noise * values[0]);
            double[][] coupling = basis.Dots(block, remainders);
            bool hasSettled = step > 2 && shapes.Take(inReach).All(shape => Residual(coupling, shape) <= allowed);
            if (hasSettled || block.Length == 0)
            {
                basis.Recombine(found.Count, shapes[..inReach]);
                found.AddRange(values[..inReach]);
                return values[..inReach];
            }

            if (step == MostSteps)
            {
                throw new NotConvergedException($"the eigenvalues did not settle in {MostSteps} Lanczos steps");
            }

            if (values.Length >= 2 * count + SpareVectors && basis.Count + 2 * Width < size)
            {
                Restart(values, shapes[..((count + values.Length) / 2 - Width)]);
            }
        }

        return [];
    }

    /// <summary>Only the newest block's images leave the basis, so only a Ritz vector's last weights count.</summary>
    private static double Residual(double[][] coupling, double[] shape) =>
        Vectors.Length(Array.ConvertAll(coupling, row => Vectors.Dot(row, shape.AsSpan(^row.Length))));

    /// <summary>Adds a block to the basis, and returns the parts of its images that lie outside.</summary>
    private double[][] Extend(double[][] block)
    {
        basis.Add(block);
        double[][] images = apply(block);
        foreach (double[] parts in basis.Project(images))
        {
            projection.Add(parts[found.Count..(found.Count + projection.Count + 1)]);
        }

        return images;
    }

    private (double[] Values, double[][] Shapes) RitzPairs()
    {
        double[][] matrix = [.. projection.Select(_ => new double[projection.Count])];
        for (int j = 0; j < matrix.Length; j++)
        {
            for (int i = 0; i <= j; i++)
            {
                matrix[i][j] = matrix[j][i] = projection[j][i];
            }
        }

        return DenseEigen.Of(matrix);
    }

    private void Restart(double[] values, double[][] keptShapes)
    {
        basis.Recombine(found.Count, keptShapes);
        projection.Clear();
        projection.AddRange(keptShapes.Select((_, i) => (double[])[.. new double[i], values[i]]));
    }
}
