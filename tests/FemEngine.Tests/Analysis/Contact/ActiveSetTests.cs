using FemEngine.Analysis.Contact.Condensed;
using MathNet.Numerics.LinearAlgebra;

namespace FemEngine.Tests.Analysis;

public class ActiveSetTests
{
    // Random compliances are far from the friendly ones of elastic bodies, so bold steps fail and safe ones must
    // finish.
    [Fact]
    public void RandomProblemsGiveTheForcesThatTheyWereBuiltFrom()
    {
        for (int seed = 0; seed < 300; seed++)
        {
            var random = new Random(seed);
            (int nodes, int motions) = (random.Next(2, 40), random.Next(0, 4));
            Matrix<double> root = Random(nodes, nodes), opening = Random(nodes, motions);
            Matrix<double> compliance = root * root.Transpose() + 1e-3 * Matrix<double>.Build.DenseIdentity(nodes);
            var forces =
                Vector<double>.Build.Dense(nodes, i => i == 0 || random.Next(2) == 0 ? random.NextDouble() : 0);
            Vector<double> gaps = forces.Map(force => force > 0 ? 0 : random.NextDouble());
            Vector<double> travel = 10 * Random(motions, 1).Column(0);
            var problem = new CondensedContact(
                Compliance.Whole(compliance.ToColumnMajorArray(), nodes, new()),
                new double[nodes],
                [.. gaps - compliance * forces - opening * travel],
                [.. opening.EnumerateColumns().Select(column => column.ToArray())],
                [.. travel.Select(_ => new double[motions])],
                [.. -opening.TransposeThisAndMultiply(forces)],
                LoadSize: 1);

            CondensedSolution solution = FloatingBodies.Solve(
                problem, new ActiveSetSearch(problem, new double[nodes], CancellationToken.None).Solve);

            Assert.Null(solution.Unbalanced);
            Assert.All(forces.Zip(solution.Forces), pair => Assert.Equal(pair.First, pair.Second, 1e-5));

            Matrix<double> Random(int rows, int columns) =>
                Matrix<double>.Build.Dense(rows, columns, (_, _) => random.NextDouble() - 0.5);
        }
    }
}
