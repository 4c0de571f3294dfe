using FemEngine.Numerics.Dense;

namespace FemEngine.Numerics.Ode;

/// <summary>
/// The classical Runge-Kutta method of order 4, with a fixed step and dense output of order 3. It does not estimate
/// its error.
/// </summary>
public sealed class RungeKutta4 : OdeIntegrator
{
    private readonly double step;
    private readonly double[] stageRate;
    private readonly double[] weightedRate;
    private double[] startRate;

    // Times are counted from an origin, so that round-off does not add up.
    private double origin;
    private long stepsFromOrigin;

    /// <summary>Starts at the given time and state.</summary>
    /// <param name="step">
    /// Positive, backward in time too. A step is cut short at the end or at a terminal event.
    /// </param>
    /// <param name="options">Only its limits on the size and number of steps apply.</param>
    public RungeKutta4(
        OdeSystem system, double time, ReadOnlySpan<double> state, double step, OdeOptions? options = null)
        : base(system, time, state, options, denseDegree: 3)
    {
        this.step = step > 0 && double.IsFinite(step)
            ? Math.Min(step, Options.MaxStep)
            : throw new ArgumentOutOfRangeException(nameof(step), step, "The step must be positive and finite.");
        (startRate, stageRate) = (new double[state.Length], new double[state.Length]);
        weightedRate = new double[state.Length];
    }

    private protected override void Begin(double end) => (origin, stepsFromOrigin) = (Time, 0);

    private protected override double TakeStep(double end)
    {
        double target = NextTime(end);
        double h = target - Time;
        (startRate, Rate) = (Rate, startRate);
        startRate.CopyTo(weightedRate, 0);
        AddStage(Time + h / 2, h / 2, startRate, weight: 2);
        AddStage(Time + h / 2, h / 2, stageRate, weight: 2);
        AddStage(target, h, stageRate, weight: 1);
        MoveAlong(weightedRate, h / 6);
        Evaluate(target, Trial, Rate);
        return double.IsFinite(Vectors.LargestSize(Trial)) && double.IsFinite(Vectors.LargestSize(Rate))
            ? target
            : throw new OdeException(OdeFailure.NotFinite, Time);
    }

    private protected override void FitPolynomial(StepPolynomial fit) => Hermite.Fit(fit, Current, startRate, Rate);

    private double NextTime(double end)
    {
        double target = origin + ++stepsFromOrigin * Math.CopySign(step, end - Time);
        if (Math.Sign(end - Time) * (end - target) <= 2 * RoundOff.Of(origin, target))
        {
            (origin, stepsFromOrigin) = (end, 0);
            return end;
        }

        return target != Time ? target : throw new OdeException(OdeFailure.StepTooSmall, Time);
    }

    private void AddStage(double time, double span, double[] slope, double weight)
    {
        MoveAlong(slope, span);
        Evaluate(time, Trial, stageRate);
        Vectors.AddScaled(weight, stageRate, weightedRate);
    }

    private void MoveAlong(double[] slope, double span)
    {
        Current.CopyTo(Trial, 0);
        Vectors.AddScaled(span, slope, Trial);
    }
}
