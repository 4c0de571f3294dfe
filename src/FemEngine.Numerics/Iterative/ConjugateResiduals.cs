using FemEngine.Numerics.Dense;
using FemEngine.Numerics.Direct;
using FemEngine.Numerics.Sparse;

namespace FemEngine.Numerics.Iterative;

/// <summary>
/// Solves a symmetric system that need not be positive definite, with the factor of a like one that is.
/// </summary>
internal static class ConjugateResiduals
{
    /// <summary>The residual never grows, so the answer after the last iteration is the best that was seen.</summary>
    /// <param name="tolerance">On the residual, relative, in the norm of the preconditioner's inverse.</param>
    public static double[] Solve(
        SymmetricMatrix matrix, CholeskyFactor preconditioner, double[] rightHandSide,
        double tolerance, int mostIterations)
    {
        // z is the preconditioned residual r, and p the search direction.
        int size = rightHandSide.Length;
        (double[] x, double[] r, double[] z) = (new double[size], [.. rightHandSide], [.. rightHandSide]);
        (double[] p, double[] timesP, double[] timesZ) = (new double[size], new double[size], new double[size]);
        preconditioner.Solve(z);
        (double enough, double lastCurvature) = (tolerance * tolerance * Vectors.Dot(r, z), double.PositiveInfinity);
        for (int iteration = 0; iteration < mostIterations && Vectors.Dot(r, z) > enough; iteration++)
        {
            matrix.Multiply(z, timesZ);
            double curvature = Vectors.Dot(z, timesZ);
            if (curvature == 0)
            {
                break;
            }

            for (int i = 0; i < size; i++)
            {
                p[i] = z[i] + curvature / lastCurvature * p[i];
                timesP[i] = timesZ[i] + curvature / lastCurvature * timesP[i];
            }

            double[] solved = [.. timesP];
            preconditioner.Solve(solved);
            double step = curvature / Vectors.Dot(timesP, solved);
            Vectors.AddScaled(step, p, x);
            Vectors.AddScaled(-step, timesP, r);
            Vectors.AddScaled(-step, solved, z);
            lastCurvature = curvature;
        }

        return x;
    }
}
