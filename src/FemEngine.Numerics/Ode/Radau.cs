using FemEngine.Numerics.Dense;

namespace FemEngine.Numerics.Ode;

/// <summary>
/// The adaptive implicit Radau IIA method of order 5, with dense output of order 3. It is L-stable, and serves stiff
/// problems and those with a mass matrix.
/// </summary>
public sealed class Radau : OdeIntegrator
{
    private const double LeastFactor = 0.2;
    private const double GreatestFactor = 8;
    private const int MostSingularTries = 8;

    private readonly StepControl control;
    private readonly RadauMatrices matrices;
    private readonly JacobianSource jacobian;
    private readonly RadauStages stages;
    private readonly double[] error;
    private readonly double[] scratch;
    private double[] endRate;

    private bool needsJacobian;
    private bool jacobianIsFresh;

    // Each is zero when there is none.
    private double factoredStep;
    private double lastStep;
    private double lastError;

    // An algebraic unknown may jump, as from a start that does not satisfy its equation. No polynomial follows that,
    // so a step as short as this is not held to its dense output.
    private double jumpStep;

    /// <summary>Starts at the given time and state, which must satisfy any algebraic equations.</summary>
    public Radau(OdeSystem system, double time, ReadOnlySpan<double> state, OdeOptions? options = null)
        : base(system, time, state, options, denseDegree: 3)
    {
        int size = state.Length;
        control = new StepControl(Options, size);
        matrices = new RadauMatrices(system, size);
        jacobian = new JacobianSource(system, matrices.Jacobian, control, Statistics);
        stages = new RadauStages(Evaluate, matrices, control, size);
        (error, scratch, endRate) = (new double[size], new double[size], new double[size]);
    }

    private protected override void Begin(double end)
    {
        control.Begin(Time, end, Current, Rate);
        (needsJacobian, jacobian.IsCareful, lastStep) = (true, false, 0);
        jumpStep = 1e-6 * Math.Min(control.Size, Math.Abs(end - Time));
    }

    private protected override double TakeStep(double end)
    {
        StepPolynomial? last = lastStep == 0 ? null : Polynomial;
        (OdeFailure cause, bool isRetry) = (OdeFailure.StepTooSmall, false);
        while (true)
        {
            double target = Prepare(end, cause);
            double step = target - Time;
            stages.Predict(
                Math.Abs(step) <= 2 * GreatestFactor * Math.Abs(lastStep) ? last : null, Time, step, Current);
            bool converged = stages.Solve(Time, target, Current);
            double size = converged ? ErrorOf(target, isDoubtful: isRetry || last is null) : double.NaN;
            if (size <= 1)
            {
                Conclude(step, size, isRetry, wasCutShort: target == end);
                return target;
            }

            Statistics.RejectedSteps++;
            cause = stages.Overflowed || (converged && double.IsNaN(size))
                ? OdeFailure.NotFinite
                : OdeFailure.StepTooSmall;
            needsJacobian = !converged && !jacobianIsFresh;
            jacobian.IsCareful |= !converged && jacobianIsFresh;
            if (!needsJacobian)
            {
                double shrink = double.IsNaN(size) ? 0.5 : Math.Max(LeastFactor, Safety() * Math.Pow(size, -0.25));
                (control.Size, isRetry) = (shrink * Math.Min(control.Size, Math.Abs(step)), true);
            }
        }
    }

    private protected override void FitPolynomial(StepPolynomial fit) => stages.Fit(fit);

    /// <summary>Chooses the step's end, and brings the Jacobian and the factors up to date for it.</summary>
    private double Prepare(double end, OdeFailure cause)
    {
        for (int tries = 0; tries < MostSingularTries; tries++)
        {
            double target = control.Target(Time, end, cause);
            if (needsJacobian)
            {
                jacobian.Update(Time, Current, Rate);
                (needsJacobian, jacobianIsFresh, factoredStep) = (false, true, 0);
            }

            double step = target - Time;
            if (Math.Abs(step - factoredStep) <= 1e-6 * Math.Abs(step))
            {
                return target;
            }

            Statistics.Factorisations++;
            if (matrices.Factor(step))
            {
                factoredStep = step;
                return target;
            }

            (control.Size, needsJacobian) = (Math.Abs(step) / 2, true);
            jacobian.Boost = Math.Pow(100, tries);
        }

        throw new OdeException(OdeFailure.Singular, Time);
    }

    /// <summary>Completes the trial state and f there.</summary>
    /// <returns>The error over its tolerance; NaN if anything is not finite.</returns>
    private double ErrorOf(double target, bool isDoubtful)
    {
        Current.CopyTo(Trial, 0);
        Vectors.AddScaled(1, stages.Change, Trial);
        stages.EstimateError(target - Time, Rate, error);
        double size = control.Norm(error, Current, Trial);
        if (size > 1 && isDoubtful)
        {
            // For a very stiff component that starts off its slow path, the estimate tends to that distance however
            // well the step damps it. Taking f at y + error removes this.
            Vectors.AddScaled(1, Current, error);
            Evaluate(Time, error, scratch);
            stages.EstimateError(target - Time, scratch, error);
            size = double.MinNumber(size, control.Norm(error, Current, Trial));
        }

        if (size <= 1 && Math.Abs(target - Time) > Math.Max(jumpStep, 1000 * RoundOff.Of(Time, target)))
        {
            stages.EstimateInnerError(Time, target - Time, Current, error);
            size = Math.Max(size, control.Norm(error, Current, Trial));
        }

        if (size > 1)
        {
            return size;
        }

        Evaluate(target, Trial, endRate);
        return double.IsFinite(Vectors.LargestSize(endRate) + Vectors.LargestSize(Trial)) ? size : double.NaN;
    }

    private void Conclude(double step, double size, bool isRetry, bool wasCutShort)
    {
        (Rate, endRate) = (endRate, Rate);
        (needsJacobian, jacobianIsFresh) = (stages.Iterations > 2 && stages.Contraction > 1e-3, false);
        jacobian.Boost = 1;

        // Gustafsson's predictive control: an error that has been growing is expected to grow on.
        size = Math.Max(size, 1e-10);
        double trend = lastStep == 0 || wasCutShort ? 1 : step / lastStep * Math.Pow(lastError / size, 0.25);
        double factor = Safety() * Math.Pow(size, -0.25) * Math.Min(1, trend);
        factor = Math.Clamp(factor, LeastFactor, isRetry ? 1 : GreatestFactor);

        // A small gain is not worth new factors.
        control.Grow(step, !needsJacobian && factor is > 1 and < 1.2 ? 1 : factor, wasCutShort);
        (lastStep, lastError) = (step, Math.Max(size, 0.01));
    }

    // Slow convergence asks for more caution.
    private double Safety() =>
        0.9 * (2 * RadauStages.MostIterations + 1) / (2 * RadauStages.MostIterations + stages.Iterations);
}
