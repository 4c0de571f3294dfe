using System.Numerics;
using FemEngine.Numerics.Dense;

namespace FemEngine.Numerics.Ode;

/// <summary>
/// Solves the collocation equations M Z = h A F(y + Z) for the three stage increments Z, by Newton's method with a
/// frozen Jacobian.
/// </summary>
internal sealed class RadauStages(OdeDerivative evaluate, RadauMatrices matrices, StepControl control, int size)
{
    public const int MostIterations = 7;

    private readonly double[][] increments = [new double[size], new double[size], new double[size]];
    private readonly double[][] rates = [new double[size], new double[size], new double[size]];
    private readonly double[][] momenta = [new double[size], new double[size], new double[size]];
    private readonly double[] real = new double[size];
    private readonly Complex[] pair = new Complex[size];
    private readonly double[] stage = new double[size];
    private readonly double roundOff = 10 * RoundOff.Unit / control.Relative;

    public int Iterations { get; private set; }

    /// <summary>The ratio of the last two corrections.</summary>
    public double Contraction { get; private set; }

    /// <summary>Whether the last solve met NaN or infinity.</summary>
    public bool Overflowed { get; private set; }

    /// <summary>The change of state over the step.</summary>
    public ReadOnlySpan<double> Change => increments[2];

    private static ReadOnlySpan<double> Nodes => [RadauTableau.FirstNode, RadauTableau.SecondNode, 1];

    /// <summary>Starts from the last step's polynomial carried on, or from no change.</summary>
    public void Predict(StepPolynomial? last, double time, double step, double[] state)
    {
        for (int i = 0; i < 3; i++)
        {
            state.CopyTo(increments[i], 0);
            last?.Evaluate(time + Nodes[i] * step, increments[i]);
            Vectors.AddScaled(-1, state, increments[i]);
        }
    }

    /// <returns>Whether the iteration converged.</returns>
    public bool Solve(double time, double target, double[] state, bool jacobianIsFresh)
    {
        double tolerance = Math.Max(roundOff, Math.Min(0.03, Math.Sqrt(control.Relative)));
        double last = double.PositiveInfinity;
        for (Iterations = 1; Iterations <= MostIterations; Iterations++)
        {
            double correction = Iterate(time, target, state);
            (Contraction, last, Overflowed) = (correction / last, correction, !double.IsFinite(correction));

            // What is left after this correction is the sum of a geometric series.
            double left = correction * Contraction / (1 - Contraction);
            if (correction == 0 || (Iterations > 1 && Contraction < 1 && left <= tolerance))
            {
                return true;
            }

            // Corrections that are all round-off do not shrink, but neither do those from a Jacobian gone stale.
            if (Iterations > 1 && correction <= (jacobianIsFresh ? Math.Max(roundOff, tolerance / 10) : roundOff))
            {
                Contraction = 0;
                return true;
            }

            if (Overflowed || Contraction >= 1 || left * Math.Pow(Contraction, MostIterations - Iterations) > tolerance)
            {
                return false;
            }
        }

        return false;
    }

    /// <summary>
    /// error = (g M / h - J)^-1 (f + M e.Z / h), with g the real eigenvalue and e the error weights. The inverse keeps
    /// the estimate bounded for stiff components.
    /// </summary>
    public void EstimateError(double step, double[] rate, double[] error)
    {
        rate.CopyTo(error, 0);
        for (int i = 0; i < 3; i++)
        {
            matrices.AddMassTimes(RadauTableau.ErrorWeights[i] / step, increments[i], error);
        }

        matrices.Real.Solve(error);
    }

    /// <summary>The cubic through the start and the three stages, from its divided differences.</summary>
    public void Fit(StepPolynomial fit)
    {
        const double c1 = RadauTableau.FirstNode, c2 = RadauTableau.SecondNode;
        Span<double> linear = fit[1], square = fit[2], cube = fit[3];
        for (int i = 0; i < size; i++)
        {
            // The mean slopes Z / c lie on the parabola linear + square s + cube s^2.
            (double first, double second, double third) =
                (increments[0][i] / c1, increments[1][i] / c2, increments[2][i]);
            double early = (second - first) / (c2 - c1);
            cube[i] = ((third - second) / (1 - c2) - early) / (1 - c1);
            square[i] = early - (c1 + c2) * cube[i];
            linear[i] = third - square[i] - cube[i];
        }
    }

    /// <returns>The size of the correction, over the tolerance.</returns>
    private double Iterate(double time, double target, double[] state)
    {
        double step = target - time;
        for (int i = 0; i < 3; i++)
        {
            state.CopyTo(stage, 0);
            Vectors.AddScaled(1, increments[i], stage);
            evaluate(i == 2 ? target : time + Nodes[i] * step, stage, rates[i]);
            Array.Clear(momenta[i]);
            matrices.AddMassTimes(1 / step, increments[i], momenta[i]);
        }

        FormResiduals();
        matrices.Real.Solve(real);
        matrices.Pair.Solve(pair);
        return Correct(state);
    }

    // For each mode, left.F - eigenvalue left.(M Z / h).
    private void FormResiduals()
    {
        (RadauTableau.Mode one, RadauTableau.Mode two) = (RadauTableau.Real, RadauTableau.Pair);
        double[] f1 = rates[0], f2 = rates[1], f3 = rates[2], m1 = momenta[0], m2 = momenta[1], m3 = momenta[2];
        for (int i = 0; i < real.Length; i++)
        {
            real[i] = one.Left.Dot(f1[i], f2[i], f3[i]).Real - one.Eigenvalue.Real * one.Left.Dot(m1[i], m2[i], m3[i])
                .Real;
            pair[i] = two.Left.Dot(f1[i], f2[i], f3[i]) - two.Eigenvalue * two.Left.Dot(m1[i], m2[i], m3[i]);
        }
    }

    // The complex mode stands for its conjugate too, hence twice its real part.
    private double Correct(double[] state)
    {
        (RadauTableau.Triple one, RadauTableau.Triple two) = (RadauTableau.Real.Right, RadauTableau.Pair.Right);
        double[] z1 = increments[0], z2 = increments[1], z3 = increments[2];
        double sum = 0;
        for (int i = 0; i < real.Length; i++)
        {
            double first = one.First.Real * real[i] + 2 * (two.First * pair[i]).Real;
            double second = one.Second.Real * real[i] + 2 * (two.Second * pair[i]).Real;
            double third = one.Third.Real * real[i] + 2 * (two.Third * pair[i]).Real;
            (z1[i], z2[i], z3[i]) = (z1[i] + first, z2[i] + second, z3[i] + third);
            double weight = 1 / (control.Absolute[i] + control.Relative * Math.Abs(state[i]));
            (first, second, third) = (first * weight, second * weight, third * weight);
            sum += first * first + second * second + third * third;
        }

        return Math.Sqrt(sum / (3 * size));
    }
}
