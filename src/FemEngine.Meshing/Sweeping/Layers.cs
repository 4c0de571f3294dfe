using FemEngine.Meshing.Triangulation;

namespace FemEngine.Meshing.Sweeping;

/// <summary>The division of a length or an angle into layers of cells.</summary>
internal sealed class Layers
{
    public const int GreatestCount = 100_000;

    private const double LeastShare = 1e-9;

    /// <param name="fractions">Where the layers meet, rising from 0 to 1. Either end may be left out.</param>
    public Layers(IEnumerable<double> fractions)
    {
        double[] given = [.. fractions];
        Fractions = [.. given is [0, ..] ? given : [0, .. given], .. given is [.., 1] ? [] : new[] { 1.0 }];
        CheckCount(Count);
        if (!Enumerable.Range(0, Count).All(layer => Share(layer) >= LeastShare))
        {
            throw new MeshingException(
                "Layers must meet at fractions that rise from 0 to 1, and none may be under a billionth of the whole.");
        }
    }

    /// <summary>The faces of the layers, from 0 to 1.</summary>
    public IReadOnlyList<double> Fractions { get; }

    public int Count => Fractions.Count - 1;

    public static Layers Uniform(int count) => Graded(count, 1);

    /// <summary>Layers whose thicknesses grow by a constant factor away from <paramref name="toward"/>.</summary>
    /// <param name="ratio">The thickest layer over the thinnest. A ratio under 1 turns the grading round.</param>
    public static Layers Graded(int count, double ratio, Grading toward = Grading.Start)
    {
        CheckCount(count);
        if (!(ratio > 0 && double.IsFinite(ratio)))
        {
            throw new MeshingException("The ratio of the thickest layer to the thinnest must be a positive number.");
        }

        int[] steps = [.. Enumerable.Range(0, count).Select(layer => StepsFromThinnest(layer, count, toward))];
        double greatestSteps = Math.Max(1, steps.Max());
        var sums = new double[count + 1];
        for (int layer = 0; layer < count; layer++)
        {
            sums[layer + 1] = sums[layer] + Math.Pow(ratio, steps[layer] / greatestSteps);
        }

        return new Layers(sums.Select(sum => sum / sums[^1]));
    }

    public double Share(int layer) => Fractions[layer + 1] - Fractions[layer];

    /// <summary>The fraction at a level of nodes. Layer i has its faces at levels 2i and 2i + 2.</summary>
    public double AtLevel(int level) => (Fractions[level / 2] + Fractions[(level + 1) / 2]) / 2;

    private static int StepsFromThinnest(int layer, int count, Grading toward) => toward switch
    {
        Grading.Start => layer,
        Grading.End => count - 1 - layer,
        Grading.BothEnds => Math.Min(layer, count - 1 - layer),
        _ => Math.Abs(2 * layer + 1 - count) / 2,
    };

    private static void CheckCount(int count)
    {
        if (count is < 1 or > GreatestCount)
        {
            throw new MeshingException(FormattableString.Invariant(
                $"There must be from 1 to {GreatestCount:N0} layers, not {count:N0}."));
        }
    }
}
