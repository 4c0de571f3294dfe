using FemEngine.Numerics.Dense;
using FemEngine.Numerics.Sparse;

namespace FemEngine.Numerics.Eigen;

/// <param name="Vector">Of unit modal mass, with its largest entry positive.</param>
/// <param name="Index">How many modes lie below it.</param>
internal sealed record Eigenpair(double Value, double[] Vector, int Index = 0);

/// <summary>The lowest modes of K x = lambda M x, for positive semi-definite K and M of one pattern.</summary>
internal static class LowestModes
{
    private const int MostInARound = 96;

    /// <summary>Eigenvalues that agree to this share may be copies of one.</summary>
    private const double ClusterWidth = 1e-6;

    /// <summary>A motion has no mass if it has less than this share of what is usual.</summary>
    private const double LeastMass = 1e-12;

    /// <summary>The lowest eigenpairs between two bounds, in rising order: fewer than asked if no more exist.</summary>
    /// <exception cref="NotPositiveDefiniteException">Some motion has neither stiffness nor mass.</exception>
    /// <exception cref="NotConvergedException">The iteration stalled, or its answer failed the check.</exception>
    public static IReadOnlyList<Eigenpair> Find(
        SymmetricMatrix stiffness,
        SymmetricMatrix mass,
        int count,
        ParallelOptions parallel,
        double least = double.NegativeInfinity,
        double greatest = double.PositiveInfinity)
    {
        if (count <= 0 || Vectors.LargestSize(mass.Entries) == 0)
        {
            return [];
        }

        using var pencil = new ShiftedPencil(stiffness, mass, parallel);
        var lanczos = new BlockLanczos(pencil.Operator.Apply, mass.Size, LeastMass / pencil.Scale, parallel);
        double top = least + pencil.Shift > 0 ? 1 / (least + pencil.Shift) : double.PositiveInfinity;
        Search(lanczos, count, top, bottom: 1 / (greatest + pencil.Shift));
        double[][] shapes = [.. Enumerable.Range(0, lanczos.Values.Count)
            .OrderByDescending(i => lanczos.Values[i]).Select(lanczos.Vector)];
        pencil.Operator.ToShapes(shapes);
        Eigenpair[] pairs = [.. Normalise(shapes, mass, pencil.Shift)
            .OrderBy(pair => pair.Value).Select((pair, index) => pair with { Index = index })
            .Where(pair => pair.Value >= least && pair.Value <= greatest).Take(count)];
        Eigenpair[][] blocks = [.. pairs.Chunk(Lanes.Count)];
        Workers.For(blocks.Length, parallel, i => CheckResiduals(stiffness, mass, blocks[i], pencil.Shift));
        return pairs;
    }

    /// <summary>
    /// Runs rounds until enough inverted eigenvalues lie between two bounds, with none missed above them.
    /// </summary>
    public static void Search(BlockLanczos lanczos, int count, double top, double bottom)
    {
        for (int wanted = count; wanted > 0;)
        {
            double[] round = lanczos.RunRound(Math.Min(wanted, MostInARound), bottom);
            if (round.Length == 0)
            {
                return;
            }

            double frontier = CompleteDownTo(round);
            int certain = lanczos.Values.Count(value => value <= top && value >= frontier);
            wanted = frontier < bottom ? 0 : frontier > top ? Math.Max(count, lanczos.Values.Count) : count - certain;
        }
    }

    /// <summary>A cluster that fills a block may have more copies, which only a fresh start can find.</summary>
    private static double CompleteDownTo(double[] round)
    {
        for (int first = 0; first + BlockLanczos.Width <= round.Length; first++)
        {
            if (round[first + BlockLanczos.Width - 1] >= (1 - ClusterWidth) * round[first])
            {
                return round[first];
            }
        }

        return round[^1];
    }

    /// <summary>
    /// F^-T magnifies any trace of a much lower mode, so each shape is made M-orthogonal to those before it. Since
    /// x^T (K + s M) x = 1, its Rayleigh quotient then needs no product with K, in which a soft mode's digits cancel.
    /// </summary>
    private static List<Eigenpair> Normalise(double[][] shapes, SymmetricMatrix mass, double shift)
    {
        var pairs = new List<Eigenpair>();
        double[] diagonal = mass.Diagonal();
        using var products = new BlockProducts(mass.Size);
        foreach ((double[] shape, double[] momenta) in shapes.Chunk(Lanes.Count)
            .SelectMany(block => block.Zip(products.Of(mass, block))))
        {
            double before = Vectors.Dot(shape, momenta), removed = 0;
            foreach (Eigenpair lower in pairs)
            {
                double part = Vectors.Dot(lower.Vector, momenta);
                Vectors.AddScaled(-part, lower.Vector, shape);
                removed += part * part;
            }

            // Pythagoras gives what is left, unless so much went that the difference would lose digits.
            if (removed > before / 2)
            {
                mass.Multiply(shape, momenta);
                (before, removed) = (Vectors.Dot(shape, momenta), 0);
            }

            double modalMass = before - removed;
            if (modalMass > LeastMass * Vectors.WeightedSquares(diagonal, shape))
            {
                // A symmetric part has several largest entries, and round-off must not choose among them.
                double nearlyLargest = (1 - ClusterWidth) * Vectors.LargestSize(shape);
                int sign = Math.Sign(Array.Find(shape, entry => Math.Abs(entry) >= nearlyLargest));
                Vectors.Scale(sign / Math.Sqrt(modalMass), shape);
                pairs.Add(new Eigenpair(1 / modalMass - shift, shape));
            }
        }

        return pairs;
    }

    /// <summary>
    /// With D the diagonal of K + (lambda + s) M, the residual r has the energy r^T D^-1 r. That must be far below the
    /// mode's own energy, lambda + s, or else be the round-off in K x, which goes with x^T D x.
    /// </summary>
    private static void CheckResiduals(SymmetricMatrix stiffness, SymmetricMatrix mass, Eigenpair[] pairs, double shift)
    {
        const double Tolerance = 1e-6, RoundOff = 1e-12;
        using var products = new BlockProducts(mass.Size);
        (double[] stiffnesses, double[] masses) = (stiffness.Diagonal(), mass.Diagonal());
        double[][] shapes = Array.ConvertAll(pairs, pair => pair.Vector);
        foreach ((Eigenpair pair, double[] forces, double[] momenta) in
            pairs.Zip(products.Of(stiffness, shapes), products.Of(mass, shapes)))
        {
            (double energy, double diagonalEnergy, double own) = (0, 0, pair.Value + shift);
            for (int i = 0; i < forces.Length; i++)
            {
                double diagonal = stiffnesses[i] + own * masses[i];
                double residual = forces[i] - pair.Value * momenta[i];
                energy += residual * residual / diagonal;
                diagonalEnergy += pair.Vector[i] * pair.Vector[i] * diagonal;
            }

            if (!(Math.Sqrt(energy) <= Tolerance * Math.Sqrt(own) + RoundOff * Math.Sqrt(diagonalEnergy)))
            {
                throw new NotConvergedException(FormattableString.Invariant(
                    $"the mode of eigenvalue {pair.Value:G6} does not satisfy its equations"));
            }
        }
    }
}
