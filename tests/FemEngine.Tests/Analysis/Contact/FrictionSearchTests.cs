using FemEngine.Analysis.Contact.Condensed;
using FemEngine.Analysis.Model;
using MathNet.Numerics.LinearAlgebra;

namespace FemEngine.Tests.Analysis;

public class FrictionSearchTests
{
    // Coulomb's law may have several solutions, so the test is of the law and not of the forces it was built from.
    [Theory]
    [InlineData(1, 0.1, 1)]
    [InlineData(1, 0.6, 1)]
    [InlineData(2, 0.1, 1)]
    [InlineData(2, 0.6, 1)]
    [InlineData(1, 0.3, 4)]
    [InlineData(2, 0.3, 4)]
    public void RandomProblemsAreSolvedToCoulombsLaw(int tangents, double friction, int bodyCount)
    {
        for (int seed = 0; seed < 200; seed++)
        {
            var random = new Random(seed);
            (int count, int width) = (random.Next(2, 30), 1 + tangents);
            int size = count * width;
            Matrix<double> compliance = Matrix<double>.Build.Dense(size, size);
            BodyCompliance[] bodies = [.. Enumerable.Range(0, bodyCount).Select(body => RandomBody(random, compliance,
                [.. Enumerable.Range(0, size).Where(row => (row / width + body) % bodyCount < 2)]))];
            var start = Vector<double>.Build.Dense(size, _ => random.NextDouble() - 0.7);
            var problem =
                new CondensedContact(new(bodies, size, new()), new double[size], [.. start], [], [], [], 1);
            FrictionNode[] nodes = [.. Enumerable.Range(0, count)
                .Select(node => new FrictionNode(node * width, tangents, new ContactLaw { Friction = friction }))];

            var forces = Vector<double>.Build.Dense(FloatingBodies
                .Solve(problem, new FrictionSearch(problem, nodes, new double[size], CancellationToken.None).Solve)
                .Forces);

            Vector<double> gaps = start + compliance * forces;
            for (int row = 0; row < size; row += width)
            {
                (Vector<double> shear, Vector<double> slip) =
                    (forces.SubVector(row + 1, tangents), gaps.SubVector(row + 1, tangents));
                Assert.Equal(0, Math.Min(forces[row], gaps[row]), 1e-8);
                Assert.True(shear.L2Norm() <= friction * forces[row] + 1e-8);
                Assert.Equal(-friction * forces[row] * slip.L2Norm(), shear * slip, 1e-8);
            }
        }
    }

    private static BodyCompliance RandomBody(Random random, Matrix<double> sum, int[] rows)
    {
        int size = rows.Length;
        Matrix<double> root = Matrix<double>.Build.Dense(size, size, (_, _) => random.NextDouble() - 0.5);
        Matrix<double> own = root * root.Transpose() + 0.02 * size * Matrix<double>.Build.DenseIdentity(size);
        foreach ((int row, int column, double value) in own.EnumerateIndexed())
        {
            sum[rows[row], rows[column]] += value;
        }

        return new(rows, own.ToColumnMajorArray());
    }
}
