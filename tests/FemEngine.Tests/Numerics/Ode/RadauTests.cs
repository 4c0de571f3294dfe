using FemEngine.Numerics.Ode;

namespace FemEngine.Tests.Numerics.Ode;

/// <summary>
/// The stiff answers are SciPy 1.10's at rtol 1e-11, and the step counts its Radau's at these tolerances.
/// </summary>
public class RadauTests
{
    private static readonly OdeOptions Usual = new() { RelativeTolerance = 1e-6, AbsoluteTolerance = 1e-10 };

    [Theory]
    [InlineData(false, false)]
    [InlineData(true, false)]
    [InlineData(true, true)]
    public void RobertsonAgreesWithSciPyInAboutAsManySteps(bool isAlgebraic, bool isSparse)
    {
        var system = new OdeSystem((_, y, rate) =>
        {
            rate[0] = -0.04 * y[0] + 1e4 * y[1] * y[2];
            rate[1] = -rate[0] - 3e7 * y[1] * y[1];
            rate[2] = isAlgebraic ? y[0] + y[1] + y[2] - 1 : 3e7 * y[1] * y[1];
            rate[3..].Clear();
        })
        {
            MassMatrix = !isAlgebraic ? null : isSparse ? [(0, 0, 1), (1, 1, 1), (3, 3, 1)] : [(0, 0, 1), (1, 1, 1)],
            Sparsity = isSparse ? [.. Enumerable.Range(0, 9).Select(i => (i / 3, i % 3))] : null,
        };
        var radau = new Radau(system, 0, isSparse ? [1, 0, 0, 0] : [1, 0, 0], Usual);

        radau.Advance(1e5);

        Assert.Equal(1, radau.State[0] / 0.0178659211, 1e-6);
        Assert.Equal(1, radau.State[1] / 7.27475147e-08, 1e-6);
        Assert.Equal(1, radau.State[2] / 0.982134006, 1e-6);
        Assert.InRange(radau.Statistics.Steps + radau.Statistics.RejectedSteps, 1, 1.5 * 188);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void VanDerPolAgreesWithSciPyInAboutAsManySteps(bool hasJacobian)
    {
        var system = new OdeSystem((_, y, rate) => (rate[0], rate[1]) = (y[1], 1000 * (1 - y[0] * y[0]) * y[1] - y[0]))
        {
            Jacobian = !hasJacobian ? null : (_, y, jacobian) =>
                (jacobian[0, 1], jacobian[1, 0], jacobian[1, 1]) =
                    (1, -2000 * y[0] * y[1] - 1, 1000 * (1 - y[0] * y[0])),
        };
        var radau = new Radau(system, 0, [2, 0], Usual);

        radau.Advance(2000);

        Assert.Equal(1, radau.State[0] / 1.70616773, 1e-6);
        Assert.Equal(1, radau.State[1] / -0.000892809701, 1e-6);
        Assert.InRange(radau.Statistics.Steps + radau.Statistics.RejectedSteps, 1, 1.5 * 921);
    }

    [Fact]
    public void AConcentrationFarBelowItsToleranceDoesNotSpoilTheDifferences()
    {
        var system = new OdeSystem((_, y, rate) =>
        {
            (rate[0], rate[2]) = (-0.04 * y[0] + 1e4 * y[1] * y[2], 3e7 * y[1] * y[1]);
            rate[1] = -rate[0] - rate[2];
        });
        var radau = new Radau(system, 0, [1, 0, 0], Usual);

        radau.Advance(1e11);

        // Late on, y1 = 4e-6 y0 and so y0' = -3e7 (4e-6 y0)^2.
        Assert.Equal(1 / (4.8e-4 * 1e11), radau.State[0], 1e-10);
        Assert.InRange(radau.Statistics.RejectedSteps, 0, radau.Statistics.Steps / 10);
    }

    [Theory]
    [InlineData(1e-6)]
    [InlineData(0)]
    public void AStiffOrAlgebraicUnknownIsRightBetweenTheSteps(double mass)
    {
        var system = new OdeSystem((t, y, rate) => rate[0] = Math.Sin(t) - y[0] + mass * Math.Cos(t))
        {
            MassMatrix = [(0, 0, mass)],
        };

        OdeSolution solution = new Radau(system, 0, [0]).Solve(30);

        Assert.All(Enumerable.Range(0, 300), i => Assert.Equal(Math.Sin(i / 10.0), solution.At(i / 10.0)[0], 1e-5));
    }

    [Fact]
    public void AStartOffAnAlgebraicEquationIsMendedAtOnce()
    {
        // The sum decays from 2, and the difference of the equations makes the two equal.
        var system = new OdeSystem((_, y, rate) => (rate[0], rate[1]) = (-2 * y[0], -2 * y[1]))
        {
            MassMatrix = [(0, 0, 1), (0, 1, 1), (1, 0, 1), (1, 1, 1)],
        };

        Assert.Equal(Math.Exp(-1e-4), new Radau(system, 0, [2, 0]).Solve(3).At(1e-4)[1], 1e-6);
    }

    [Fact]
    public void AnUnknownMovesOnceItsStiffnessHasGone()
    {
        var radau = new Radau(new((t, y, rate) => rate[0] = t < 1 ? 1e12 * (1 - y[0]) : 1), 0, [1]);

        radau.Advance(3);

        Assert.Equal(3, radau.State[0], 1e-5);
    }

    [Fact]
    public void ASparseSystemThatNeedsPivotingIsSolved()
    {
        // y1' = -y0, 0 = y2 - y0 and y0' = y1.
        var system = new OdeSystem((_, y, rate) => (rate[0], rate[1], rate[2]) = (-y[0], y[2] - y[0], y[1]))
        {
            MassMatrix = [(0, 1, 1), (2, 0, 1)],
            Sparsity = [(1, 2), (1, 0), (2, 1)],
        };

        Assert.Equal(Math.Sin(-7), new Radau(system, 0, [0, 1, 0]).Solve(-10).At(-7)[2], 1e-6);
    }

    [Fact]
    public void AFullMassMatrixIsHonoured()
    {
        // M (cos t, -sin t) = M (y1, -y0).
        var system = new OdeSystem((_, y, rate) => (rate[0], rate[1]) = (2 * y[1] - 3 * y[0], y[1] + 4 * y[0]))
        {
            MassMatrix = [(0, 0, 2), (0, 1, 3), (1, 0, 1), (1, 1, -1), (1, 1, -3)],
        };
        var radau = new Radau(system, 0, [0, 1], Problems.Tight);

        radau.Advance(5);

        Assert.Equal(Math.Sin(5), radau.State[0], 1e-9);
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(1, true)]
    [InlineData(3, false)]
    public void SparseAndDenseMatricesGiveWhatTheExplicitPairGives(int branches, bool hasJacobian)
    {
        double[] After(string method, bool isSparse)
        {
            OdeSystem tree = Problems.Tree(12, branches, 100, isSparse, hasJacobian);
            OdeIntegrator integrator = Problems.Start(method, tree, Problems.Plucked(12));
            while (integrator.Advance(1) != OdeStatus.Finished)
            {
            }

            return integrator.State.ToArray();
        }

        double[] expected = After(Problems.Explicit, false);
        Assert.Equal(expected, After(Problems.Implicit, true), (a, b) => Math.Abs(a - b) < 1e-7);
        Assert.Equal(expected, After(Problems.Implicit, false), (a, b) => Math.Abs(a - b) < 1e-7);
    }

    [Fact]
    public void DifferencesOnALongChainTakeAFewCalls()
    {
        var radau = new Radau(Problems.Tree(1000, 1, 100, isSparse: true), 0, Problems.Plucked(1000));

        radau.Step(1);

        Assert.InRange(radau.Statistics.Evaluations, 1, 30 * (1 + radau.Statistics.RejectedSteps));
    }

    [Fact]
    public void AStateAtRestIsCrossedInAFewSteps()
    {
        var system = new OdeSystem((_, y, rate) => (rate[0], rate[1]) = (1e6 * (0.3 - 3 * y[0]), y[0] - y[1] / 7));
        var radau = new Radau(system, 0, [0.1, 0.7]);

        radau.Advance(1e9);

        Assert.Equal(0.7, radau.State[1], 1e-12);
        Assert.InRange(radau.Statistics.Steps, 1, 30);
    }

    [Fact]
    public void AnUndeterminedUnknownIsReportedAsSingular()
    {
        var system = new OdeSystem((_, y, rate) => (rate[0], rate[1]) = (-y[0], 0)) { MassMatrix = [(0, 0, 1)] };

        Assert.Equal(
            OdeFailure.Singular, Assert.Throws<OdeException>(() => new Radau(system, 0, [1, 1]).Step(1)).Failure);
    }

    [Fact]
    public void AJacobianEntryOutsideThePatternIsNamed()
    {
        var system = new OdeSystem(Problems.Oscillator) { Sparsity = [(0, 1)], Jacobian = (_, _, j) => j[1, 0] = -1 };

        Assert.Contains("(1, 0)", Assert.Throws<ArgumentException>(() => new Radau(system, 0, [0, 1]).Step(1)).Message);
    }
}
