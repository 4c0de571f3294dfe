using FemEngine.Numerics.Dense;

namespace FemEngine.Numerics.Iterative;

/// <summary>GMRES without restarts, for a system that is not symmetric and is close to the identity.</summary>
internal static class MinimalResiduals
{
    /// <param name="times">Returns A x as a new vector.</param>
    /// <param name="tolerance">On the residual, relative.</param>
    /// <returns>None if it does not converge.</returns>
    public static double[]? Solve(
        Func<double[], double[]> times, ReadOnlySpan<double> rightHandSide, double tolerance, int mostIterations)
    {
        // Rotations keep the Hessenberg matrix triangular; the last of the rotated sides is the residual.
        double size = Vectors.Length(rightHandSide), length = size;
        (List<double[]> basis, List<double[]> columns, List<double> sides) = ([], [], [size]);
        (List<double> cosines, List<double> sines, double[] next) = ([], [], rightHandSide.ToArray());
        for (int k = 0; !(Math.Abs(sides[k]) <= tolerance * size); k++)
        {
            if (k == mostIterations)
            {
                return null;
            }

            Vectors.Scale(1 / length, next);
            basis.Add(next);
            next = times(next);
            var column = new double[k + 1];
            for (int i = 0; i <= k; i++)
            {
                column[i] = Vectors.Dot(basis[i], next);
                Vectors.AddScaled(-column[i], basis[i], next);
            }

            for (int i = 0; i < k; i++)
            {
                (column[i], column[i + 1]) = (cosines[i] * column[i] + sines[i] * column[i + 1],
                    cosines[i] * column[i + 1] - sines[i] * column[i]);
            }

            length = Vectors.Length(next);
            double diagonal = double.Hypot(column[k], length);
            cosines.Add(column[k] / diagonal);
            sines.Add(length / diagonal);
            column[k] = diagonal;
            columns.Add(column);
            sides.Add(-sines[k] * sides[k]);
            sides[k] *= cosines[k];
        }

        var solution = new double[rightHandSide.Length];
        for (int k = columns.Count - 1; k >= 0; k--)
        {
            double amount = sides[k] / columns[k][k];
            Vectors.AddScaled(amount, basis[k], solution);
            for (int i = 0; i < k; i++)
            {
                sides[i] -= amount * columns[k][i];
            }
        }

        return solution;
    }
}
