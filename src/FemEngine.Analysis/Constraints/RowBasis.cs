using FemEngine.Numerics.Dense;

namespace FemEngine.Analysis.Constraints;

/// <summary>An orthonormal basis that grows by pivoted Gram-Schmidt from short rows whose entries are near 1.</summary>
internal sealed class RowBasis(int width)
{
    private const double Dependent = 1e-9;

    private readonly List<double[]> basis = [];

    /// <summary>Takes in the most independent row again and again, and returns the numbers of those taken.</summary>
    public List<int> Extend(ReadOnlySpan<double> rows)
    {
        var taken = new List<int>();
        Span<double> remainder = stackalloc double[width];
        while (basis.Count < width)
        {
            (int best, double longest) = (-1, Dependent);
            for (int row = 0; row * width < rows.Length; row++)
            {
                double length = Remainder(rows.Slice(row * width, width), remainder);
                (best, longest) = length > longest ? (row, length) : (best, longest);
            }

            if (best < 0)
            {
                break;
            }

            Remainder(rows.Slice(best * width, width), remainder);
            basis.Add(Array.ConvertAll(remainder.ToArray(), entry => entry / longest));
            taken.Add(best);
        }

        return taken;
    }

    /// <summary>Fills the basis up, and returns the vectors that it lacked.</summary>
    public List<double[]> Complete()
    {
        int spanned = basis.Count;
        var identity = new double[width * width];
        for (int i = 0; i < width; i++)
        {
            identity[i * width + i] = 1;
        }

        Extend(identity);
        return basis[spanned..];
    }

    private double Remainder(ReadOnlySpan<double> row, Span<double> remainder)
    {
        row.CopyTo(remainder);
        foreach (double[] vector in basis)
        {
            Vectors.AddScaled(-Vectors.Dot(remainder, vector), vector, remainder);
        }

        return Math.Sqrt(Vectors.Dot(remainder, remainder));
    }
}
