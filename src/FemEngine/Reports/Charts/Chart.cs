namespace FemEngine.Reports.Charts;

internal enum ChartStyle
{
    Lines,

    /// <summary>For samples too far apart for a line between them to mean anything.</summary>
    Points,

    /// <summary>For things that are counted along the horizontal axis, such as pins.</summary>
    Bars,
}

/// <param name="Across">The horizontal axis's label.</param>
/// <param name="Up">The vertical axis's label.</param>
internal sealed record Chart(string Title, string Across, string Up, ChartStyle Style, IReadOnlyList<Series> Series);

/// <summary>Finite values. <see cref="Of"/> makes sure of that.</summary>
internal sealed record Series(string Name, double[] X, double[] Y)
{
    private const int MostBuckets = 500;

    /// <summary>A long series keeps its ends and the least and greatest of each stretch, so no peak is lost.</summary>
    public static Series Of(string name, double[] x, double[] y)
    {
        int stretch = x.Length <= 2 * MostBuckets ? 1 : (x.Length + MostBuckets - 1) / MostBuckets;
        var isKept = new bool[x.Length];
        for (int start = 0; start < x.Length; start += stretch)
        {
            (int least, int greatest) = (start, start);
            for (int i = start; i < Math.Min(start + stretch, x.Length); i++)
            {
                (least, greatest) = (y[i] < y[least] ? i : least, y[i] > y[greatest] ? i : greatest);
            }

            isKept[least] = isKept[greatest] = isKept[0] = isKept[^1] = true;
        }

        (List<double> across, List<double> up) = ([], []);
        for (int i = 0; i < x.Length; i++)
        {
            if (isKept[i] && double.IsFinite(x[i]) && double.IsFinite(y[i]))
            {
                across.Add(x[i]);
                up.Add(y[i]);
            }
        }

        return new(name, [.. across], [.. up]);
    }
}
