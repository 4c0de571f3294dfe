using FemEngine.Analysis.Model;
using FemEngine.Numerics;

namespace FemEngine.Analysis.Materials;

/// <summary>What the columns of a table of elastic constants are, in the order of Abaqus's *ELASTIC.</summary>
internal enum ElasticForm
{
    /// <summary>E, nu.</summary>
    Isotropic,

    /// <summary>D1111, D1122, D2222, D1133, D2233, D3333, D1212, D1313, D2323.</summary>
    Orthotropic,

    /// <summary>E1, E2, E3, nu12, nu13, nu23, G12, G13, G23.</summary>
    EngineeringConstants,

    /// <summary>The upper triangle by columns, on 11, 22, 33, 12, 13, 23.</summary>
    Anisotropic,
}

/// <summary>Linear elasticity whose constants are interpolated in temperature.</summary>
internal sealed class Elasticity
{
    private const int Size = Hooke.Size;

    // Abaqus lists 13 before 23, and Hooke has them the other way round.
    private static readonly int[] Place = [0, 1, 2, 3, 5, 4];

    public Elasticity(ElasticForm form, Table constants)
    {
        (Form, Constants) = (form, constants);
        Array.ForEach(constants.Arguments, temperature => At(temperature));
    }

    public ElasticForm Form { get; }

    public Table Constants { get; }

    public Hooke At(double temperature)
    {
        double[] c = [.. Enumerable.Range(0, Constants.Width).Select(column => Constants.At(temperature, column))];
        try
        {
            double[] matrix = Form switch
            {
                ElasticForm.Isotropic => Isotropic(c[0], c[1]),
                ElasticForm.Orthotropic => Orthotropic(c),
                ElasticForm.EngineeringConstants => Hooke.Inverse(Orthotropic(
                    [1 / c[0], -c[3] / c[0], 1 / c[1], -c[4] / c[0], -c[5] / c[1], 1 / c[2],
                        1 / c[6], 1 / c[7], 1 / c[8]])),
                _ => Anisotropic(c),
            };
            _ = Hooke.Inverse(matrix);
            return new Hooke(matrix);
        }
        catch (NotPositiveDefiniteException)
        {
            throw new ModelException(Form == ElasticForm.Isotropic
                ? "a material needs a positive modulus, and a Poisson's ratio above -1 and below 0.5"
                : "these elastic constants are not positive definite, so some strain would " +
                    "release energy; check their order");
        }
    }

    private static double[] Isotropic(double youngsModulus, double poissonsRatio)
    {
        double mu = youngsModulus / (2 * (1 + poissonsRatio)),
        lambda = 2 * mu * poissonsRatio / (1 - 2 * poissonsRatio);
        return Orthotropic([lambda + 2 * mu, lambda, lambda + 2 * mu, lambda, lambda, lambda + 2 * mu, mu, mu, mu]);
    }

    private static double[] Orthotropic(double[] c) =>
        Anisotropic([.. c[..6], 0, 0, 0, c[6], 0, 0, 0, 0, c[7], 0, 0, 0, 0, 0, c[8]]);

    private static double[] Anisotropic(double[] triangle)
    {
        var matrix = new double[Size * Size];
        for (int column = 0, next = 0; column < Size; column++)
        {
            for (int row = 0; row <= column; row++, next++)
            {
                matrix[Place[column] * Size + Place[row]] = matrix[Place[row] * Size + Place[column]] = triangle[next];
            }
        }

        return matrix;
    }
}
