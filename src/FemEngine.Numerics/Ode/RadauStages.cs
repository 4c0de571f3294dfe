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

    // The share of a step at which the cubic through the start and the stages errs most.
    private const double Inner = 0.86;

    private readonly double[][] increments = [new double[size], new double[size], new double[size]];
    private readonly double[][] rates = [new double[size], new double[size], new double[size]];
    private readonly double[][] momenta = [new double[size], new double[size], new double[size]];
    private readonly double[][] kept = [new double[size], new double[size], new double[size]];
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
    public bool Solve(double time, double target, double[] state)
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

            // Corrections that are all round-off do not shrink, but neither do those from far too stiff a Jacobian.
            if (Iterations > 1 && correction <= Math.Max(roundOff, tolerance / 10))
            {
                Contraction = 0;
                return RecoversFromNudge(time, target, state);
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

    /// <summary>
    /// error = (g M / h - J)^-1 (f(u) - M du/dt), for the dense output u inside the step. A stiff or algebraic unknown
    /// is right at the end of however long a step, so only this keeps it right in between.
    /// </summary>
    public void EstimateInnerError(double time, double step, double[] state, double[] error)
    {
        double[] slope = real;
        for (int i = 0; i < size; i++)
        {
            (double linear, double square, double cube) = Cubic(i);
            stage[i] = state[i] + Inner * (linear + Inner * (square + Inner * cube));
            slope[i] = linear + Inner * (2 * square + 3 * Inner * cube);
        }

        evaluate(time + Inner * step, stage, error);
        matrices.AddMassTimes(-1 / step, slope, error);
        matrices.Real.Solve(error);
    }

    public void Fit(StepPolynomial fit)
    {
        Span<double> linear = fit[1], square = fit[2], cube = fit[3];
        for (int i = 0; i < size; i++)
        {
            (linear[i], square[i], cube[i]) = Cubic(i);
        }
    }

    // Through the start and the three stages: the mean slopes Z / c lie on the parabola linear + square s + cube s^2.
    private (double Linear, double Square, double Cube) Cubic(int i)
    {
        const double c1 = RadauTableau.FirstNode, c2 = RadauTableau.SecondNode;
        (double first, double second, double third) = (increments[0][i] / c1, increments[1][i] / c2, increments[2][i]);
        double early = (second - first) / (c2 - c1);
        double cube = ((third - second) / (1 - c2) - early) / (1 - c1);
        double square = early - (c1 + c2) * cube;
        return (third - square - cube, square, cube);
    }

    /// <summary>Whether an iteration acts on every unknown, once each has been put out by its tolerance.</summary>
    private bool RecoversFromNudge(double time, double target, double[] state)
    {
        double Nudge(int i) => control.Tolerance(i, state[i]) is var nudge && double.IsFinite(nudge) ? nudge : 0;
        for (int node = 0; node < 3; node++)
        {
            (kept[node], increments[node]) = (increments[node], kept[node]);
            for (int i = 0; i < size; i++)
            {
                increments[node][i] = kept[node][i] + Nudge(i);
            }
        }

        Iterate(time, target, state);
        bool isStuck = false;
        for (int i = 0; i < size; i++)
        {
            isStuck |= Math.Abs(increments[2][i] - kept[2][i] - Nudge(i)) < 0.01 * Nudge(i);
        }

        for (int node = 0; node < 3; node++)
        {
            (kept[node], increments[node]) = (increments[node], kept[node]);
        }

        return !isStuck;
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
            real[i] = one.Left.Dot(f1[i], f2[i], f3[i]).Real
                - one.Eigenvalue.Real * one.Left.Dot(m1[i], m2[i], m3[i]).Real;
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
            double weight = 1 / control.Tolerance(i, state[i]);
            (first, second, third) = (first * weight, second * weight, third * weight);
            sum += first * first + second * second + third * third;
        }

        return Math.Sqrt(sum / (3 * size));
    }
}
