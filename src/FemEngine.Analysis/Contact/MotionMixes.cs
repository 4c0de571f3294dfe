using FemEngine.Analysis.Nonlinear;
using FemEngine.Numerics.Dense;
using FemEngine.Numerics.Eigen;

namespace FemEngine.Analysis.Contact;

/// <summary>Arithmetic on mixes of the free motions. A mix is a unit vector of their amounts.</summary>
internal static class MotionMixes
{
    /// <summary>The mixes that open some rows by less than a share of their size.</summary>
    /// <param name="openings">For each motion, how it opens each row.</param>
    public static double[][] Level(double[][] openings, double slope)
    {
        if (openings.Length == 0)
        {
            return [];
        }

        (double[] squares, double[][] mixes) = DenseEigen.Of(Gram(openings));
        return [.. mixes.Where((_, i) => squares[i] < slope * slope)];
    }

    public static double[] Shape(double[] mix, double[][] shapes)
    {
        var sum = new double[shapes[0].Length];
        for (int motion = 0; motion < mix.Length; motion++)
        {
            Vectors.AddScaled(mix[motion], shapes[motion], sum);
        }

        return sum;
    }

    /// <summary>The part of a vector that lies along some shapes, of which there is at least one.</summary>
    public static double[] Along(double[][] shapes, double[] vector)
    {
        double[] amounts = Array.ConvertAll(shapes, shape => Vectors.Dot(shape, vector));
        (DenseLuFactor<double>.Of(Gram(shapes)) ?? throw IncrementFailedException.ContactRoundOff()).Solve(amounts);
        return Shape(amounts, shapes);
    }

    private static double[][] Gram(double[][] vectors) =>
        Array.ConvertAll(vectors, row => Array.ConvertAll(vectors, column => Vectors.Dot(row, column)));
}
