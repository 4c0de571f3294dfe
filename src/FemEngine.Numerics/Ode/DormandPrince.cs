namespace FemEngine.Numerics.Ode;

/// <summary>
/// The adaptive explicit Runge-Kutta pair of Dormand and Prince, of orders 5 and 4, with dense output of order 4.
/// The first choice unless the problem is stiff.
/// </summary>
public sealed class DormandPrince : OdeIntegrator
{
    private const double Safety = 0.9;
    private const double LeastFactor = 0.2;
    private const double GreatestFactor = 10;

    private readonly StepControl control;

    // k[0] to k[5] are the stages; the seventh is f at the step's end, and so the next step's first.
    private readonly double[][] k;
    private double[] endRate;
    private double lastError;

    /// <summary>Starts at the given time and state.</summary>
    public DormandPrince(OdeSystem system, double time, ReadOnlySpan<double> state, OdeOptions? options = null)
        : base(system, time, state, options, denseDegree: 4)
    {
        int size = state.Length;
        control = new StepControl(Options, size);
        k = [.. Enumerable.Range(0, 6).Select(_ => new double[size])];
        endRate = new double[size];
    }

    private protected override void Begin(double end)
    {
        control.Begin(Time, end, Current, Rate);
        lastError = 1e-4;
    }

    private protected override double TakeStep(double end)
    {
        (k[0], Rate) = (Rate, k[0]);
        (double greatestFactor, OdeFailure cause) = (GreatestFactor, OdeFailure.StepTooSmall);
        while (true)
        {
            double target = control.Target(Time, end, cause);
            double error = TryStep(target);
            if (error <= 1)
            {
                // Proportional-integral control, which keeps the step steady at the limit of stability.
                double factor = Safety * Math.Exp(0.04 * Math.Log(lastError) - 0.17 * Math.Log(error));
                control.Grow(target - Time, Math.Clamp(factor, LeastFactor, greatestFactor), target == end);
                lastError = Math.Max(error, 1e-4);
                (Rate, endRate) = (endRate, Rate);
                return target;
            }

            Statistics.RejectedSteps++;
            (greatestFactor, cause) = (1, double.IsNaN(error) ? OdeFailure.NotFinite : OdeFailure.StepTooSmall);
            double shrink = double.IsNaN(error) ? LeastFactor : Math.Max(LeastFactor, Safety * Math.Pow(error, -0.2));
            control.Size = shrink * Math.Min(control.Size, Math.Abs(target - Time));
        }
    }

    // The cubic through both ends and their slopes, plus Shampine's correction d s^2 (1 - s)^2.
    private protected override void FitPolynomial(StepPolynomial fit)
    {
        Hermite.Fit(fit, Current, k[0], Rate);
        Span<double> square = fit[2], cube = fit[3], fourth = fit[4];
        double[] k1 = k[0], k3 = k[2], k4 = k[3], k5 = k[4], k6 = k[5], k7 = Rate;
        for (int i = 0; i < fourth.Length; i++)
        {
            fourth[i] = fit.Length * (-12715105075.0 / 11282082432 * k1[i] + 87487479700.0 / 32700410799 * k3[i]
                - 10690763975.0 / 1880347072 * k4[i] + 701980252875.0 / 199316789632 * k5[i]
                - 1453857185.0 / 822651844 * k6[i] + 69997945.0 / 29380423 * k7[i]);
            cube[i] -= 2 * fourth[i];
            square[i] += fourth[i];
        }
    }

    /// <returns>The error over its tolerance; NaN if anything was not finite.</returns>
    private double TryStep(double target)
    {
        double h = target - Time;
        EvaluateInnerStages(h);
        double[] y = Current, next = Trial, k1 = k[0], k3 = k[2], k4 = k[3], k5 = k[4], k6 = k[5], k7 = endRate;
        for (int i = 0; i < y.Length; i++)
        {
            next[i] = y[i] + h * (9017.0 / 3168 * k1[i] - 355.0 / 33 * k[1][i] + 46732.0 / 5247 * k3[i]
                + 49.0 / 176 * k4[i] - 5103.0 / 18656 * k5[i]);
        }

        Evaluate(target, next, k6);
        for (int i = 0; i < y.Length; i++)
        {
            next[i] = y[i] + h * (35.0 / 384 * k1[i] + 500.0 / 1113 * k3[i] + 125.0 / 192 * k4[i]
                - 2187.0 / 6784 * k5[i] + 11.0 / 84 * k6[i]);
        }

        Evaluate(target, next, k7);

        // The second stage has no further use. The term 0 * y turns an overflow of the state into NaN.
        double[] error = k[1];
        for (int i = 0; i < y.Length; i++)
        {
            error[i] = 0 * next[i] + h * (71.0 / 57600 * k1[i] - 71.0 / 16695 * k3[i] + 71.0 / 1920 * k4[i]
                - 17253.0 / 339200 * k5[i] + 22.0 / 525 * k6[i] - 1.0 / 40 * k7[i]);
        }

        return control.Norm(error, y, next);
    }

    private void EvaluateInnerStages(double h)
    {
        double[] y = Current, stage = Trial, k1 = k[0], k2 = k[1], k3 = k[2], k4 = k[3];
        for (int i = 0; i < y.Length; i++)
        {
            stage[i] = y[i] + h * (1.0 / 5 * k1[i]);
        }

        Evaluate(Time + 1.0 / 5 * h, stage, k2);
        for (int i = 0; i < y.Length; i++)
        {
            stage[i] = y[i] + h * (3.0 / 40 * k1[i] + 9.0 / 40 * k2[i]);
        }

        Evaluate(Time + 3.0 / 10 * h, stage, k3);
        for (int i = 0; i < y.Length; i++)
        {
            stage[i] = y[i] + h * (44.0 / 45 * k1[i] - 56.0 / 15 * k2[i] + 32.0 / 9 * k3[i]);
        }

        Evaluate(Time + 4.0 / 5 * h, stage, k4);
        for (int i = 0; i < y.Length; i++)
        {
            stage[i] = y[i] + h * (19372.0 / 6561 * k1[i] - 25360.0 / 2187 * k2[i] + 64448.0 / 6561 * k3[i]
                - 212.0 / 729 * k4[i]);
        }

        Evaluate(Time + 8.0 / 9 * h, stage, k[4]);
    }
}
