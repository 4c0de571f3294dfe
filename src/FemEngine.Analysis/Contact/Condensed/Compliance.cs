using FemEngine.Numerics;
using FemEngine.Numerics.Dense;
using FemEngine.Numerics.Direct;
using FemEngine.Numerics.Sparse;

namespace FemEngine.Analysis.Contact.Condensed;

/// <summary>The dense compliance of one body, or of all, between the contact rows that touch it.</summary>
/// <param name="Rows">Ascending, and with all the rows of a contact point or none.</param>
internal sealed record BodyCompliance(int[] Rows, double[] Values)
{
    public ReadOnlySpan<double> Column(int place) => Values.AsSpan(place * Rows.Length, Rows.Length);

    /// <summary>Negative for a row that does not touch the body.</summary>
    public int PlaceOf(int row) => Array.BinarySearch(Rows, row);
}

/// <summary>
/// How each contact force opens each gap: the sum of the bodies' compliances. Where most rows touch one body that is
/// one dense matrix. Among many small bodies, such as pins in bushings, it is mostly zero, and is kept body by body.
/// </summary>
internal sealed class Compliance
{
    // With fewer rows, or with blocks that fill more of the square, one dense matrix is the quicker.
    private const int FewRows = 300;
    private const double MostFill = 0.6;

    public Compliance(BodyCompliance[] bodies, int rowCount, ParallelOptions parallel)
    {
        (Bodies, Diagonal, Parallel) = (bodies, new double[rowCount], parallel);
        foreach (BodyCompliance body in bodies)
        {
            for (int place = 0; place < body.Rows.Length; place++)
            {
                Diagonal[body.Rows[place]] += body.Column(place)[place];
            }
        }
    }

    /// <summary>If there is only one, it has every row.</summary>
    public BodyCompliance[] Bodies { get; }

    public double[] Diagonal { get; }

    public ParallelOptions Parallel { get; }

    /// <param name="rows">Those of the points, in order.</param>
    public static Compliance Of(
        CholeskyFactor stiffness, SparseMatrix rows, List<ContactPoint> points, ParallelOptions parallel)
    {
        if (rows.RowCount > FewRows && stiffness.Trees() is var treeOf
            && RowsByTree(treeOf, rows, points) is { Count: > 1 } touching
            && touching.Values.Sum(own => Math.Pow(own.Count, 2)) is var entries
            && entries < MostFill * rows.RowCount * rows.RowCount)
        {
            Require(touching.Values.Max(own => own.Count), entries);
            return new([.. touching.Select(tree => Project([.. tree.Value], tree.Key))], rows.RowCount, parallel);

            BodyCompliance Project(int[] own, int tree) => new(own,
                stiffness.ProjectInverse(rows.SelectRows(own).Keeping(unknown => treeOf[unknown] == tree), parallel));
        }

        Require(rows.RowCount, Math.Pow(rows.RowCount, 2));
        return Whole(rows.RowCount > 0 ? stiffness.ProjectInverse(rows, parallel) : [], rows.RowCount, parallel);
    }

    public static Compliance Whole(double[] square, int rowCount, ParallelOptions parallel) =>
        new([new([.. Enumerable.Range(0, rowCount)], square)], rowCount, parallel);

    public double Between(int row, int other) => Bodies.Sum(body =>
        body.PlaceOf(row) is >= 0 and var place && body.PlaceOf(other) is >= 0 and var second
            ? body.Column(place)[second]
            : 0);

    public double[] Times(double[] forces)
    {
        (double[] gaps, double[] work) = (new double[forces.Length], new double[forces.Length]);
        foreach (BodyCompliance body in Bodies)
        {
            Span<double> own = work.AsSpan(0, body.Rows.Length);
            own.Clear();
            for (int place = 0; place < own.Length; place++)
            {
                if (forces[body.Rows[place]] is not 0 and var force)
                {
                    Vectors.AddScaled(force, body.Column(place), own);
                }
            }

            for (int place = 0; place < own.Length; place++)
            {
                gaps[body.Rows[place]] += own[place];
            }
        }

        return gaps;
    }

    private static void Require(int rowCount, double entries)
    {
        // At this size a dense matrix takes 3.2 GB, and its factor as much.
        const int MostRows = 20_000;
        if (rowCount > MostRows)
        {
            throw new NoSolutionException($"the contact nodes that may close have {rowCount} unknown forces, and " +
                $"the limit is {MostRows} forces; use a coarser mesh on the slave surfaces");
        }

        MemoryBudget.Require(2.0 * sizeof(double) * entries, $"the dense matrix of {rowCount} contact forces");
    }

    private static Dictionary<int, List<int>> RowsByTree(
        int[] treeOf, SparseMatrix rows, List<ContactPoint> points)
    {
        Dictionary<int, List<int>> touching = [];
        (int first, HashSet<int> trees) = (0, []);
        foreach (ContactPoint point in points)
        {
            trees.Clear();
            for (int row = first; row <= first + point.Tangents; row++)
            {
                foreach (int unknown in rows.Columns(row))
                {
                    trees.Add(treeOf[unknown]);
                }
            }

            foreach (int tree in trees)
            {
                touching.TryAdd(tree, []);
                touching[tree].AddRange(Enumerable.Range(first, 1 + point.Tangents));
            }

            first += 1 + point.Tangents;
        }

        return touching;
    }
}
