using FemEngine.Numerics.Dense;

namespace FemEngine.Numerics.Ode;

/// <summary>Where a step ended.</summary>
public enum OdeStatus
{
    /// <summary>Short of the end.</summary>
    Running,

    /// <summary>At the end.</summary>
    Finished,

    /// <summary>At a terminal event, which may fall on the end.</summary>
    StoppedAtEvent,
}

/// <summary>
/// What every integrator offers: <see cref="DormandPrince"/>, <see cref="Radau"/> and <see cref="RungeKutta4"/>.
/// An instance holds one solution in progress, and serves one thread.
/// </summary>
public abstract class OdeIntegrator
{
    private readonly OdeDerivative derivative;
    private readonly EventLocator? events;
    private readonly StepPolynomial polynomial;
    private bool hasStep;
    private bool hasPolynomial;
    private bool mustBegin = true;

    private protected OdeIntegrator(
        OdeSystem system, double time, ReadOnlySpan<double> state, OdeOptions? options, int denseDegree)
    {
        ArgumentNullException.ThrowIfNull(system);
        if (system.MassMatrix is not null && this is not Radau)
        {
            throw new ArgumentException("An explicit method takes no mass matrix: use Radau.", nameof(system));
        }

        Options = options ?? new OdeOptions();
        Options.Check(state.Length);
        derivative = system.Derivative;
        (Current, Previous) = (new double[state.Length], new double[state.Length]);
        (Trial, Rate) = (new double[state.Length], new double[state.Length]);
        polynomial = new StepPolynomial(state.Length, denseDegree);
        events = system.Events.Count > 0 ? new EventLocator([.. system.Events], state.Length) : null;
        Restart(time, state);
    }

    /// <summary>The time reached.</summary>
    public double Time { get; private set; }

    /// <summary>Where the last step began.</summary>
    public double PreviousTime { get; private set; }

    /// <summary>The state at <see cref="Time"/>. The span is valid until the next step or restart.</summary>
    public ReadOnlySpan<double> State => Current;

    /// <summary>The events of the last step, in order. The span is valid until the next step.</summary>
    public ReadOnlySpan<OdeCrossing> Crossings => events is null ? [] : events.Crossings;

    /// <summary>The work done so far.</summary>
    public OdeStatistics Statistics { get; } = new();

    private protected OdeOptions Options { get; }

    private protected double[] Current { get; private set; }

    /// <summary>The state at <see cref="PreviousTime"/>.</summary>
    private protected double[] Previous { get; private set; }

    /// <summary>Where a step leaves the state at its end.</summary>
    private protected double[] Trial { get; private set; }

    /// <summary>f at the time reached.</summary>
    private protected double[] Rate { get; set; }

    /// <summary>The dense output of the last step, formed when it is first asked for.</summary>
    private protected StepPolynomial Polynomial
    {
        get
        {
            if (!hasPolynomial)
            {
                Previous.CopyTo(polynomial[0]);
                FitPolynomial(polynomial);
                hasPolynomial = true;
            }

            return polynomial;
        }
    }

    /// <summary>Takes one step towards <paramref name="end"/>, forward or backward, and never beyond it.</summary>
    /// <exception cref="OdeException">No step could be taken.</exception>
    public OdeStatus Step(double end)
    {
        if (!double.IsFinite(end))
        {
            throw new ArgumentOutOfRangeException(nameof(end), end, "The end must be finite.");
        }

        events?.Clear();
        if (end == Time)
        {
            return OdeStatus.Finished;
        }

        if (Statistics.Steps >= Options.MaxStepCount)
        {
            throw new OdeException(OdeFailure.TooManySteps, Time);
        }

        if (mustBegin || (end > Time) != (polynomial.Length > 0))
        {
            BeginAnew(end);
        }

        // If the step throws, its stages are spoilt: the next one must begin anew.
        (hasStep, mustBegin) = (false, true);
        Accept(TakeStep(end));
        if (events is not null && events.Search(Polynomial, Time, Current) is double stop)
        {
            (Time, mustBegin) = (stop, true);
            return OdeStatus.StoppedAtEvent;
        }

        return Time == end ? OdeStatus.Finished : OdeStatus.Running;
    }

    /// <summary>Steps to <paramref name="end"/> or to a terminal event, and keeps no history.</summary>
    /// <exception cref="OdeException">The integration could not go on.</exception>
    public OdeStatus Advance(double end, CancellationToken cancellationToken = default)
    {
        OdeStatus status;
        do
        {
            cancellationToken.ThrowIfCancellationRequested();
            status = Step(end);
        }
        while (status == OdeStatus.Running);
        return status;
    }

    /// <summary>Steps to <paramref name="end"/> or to a terminal event, and keeps every step and event.</summary>
    /// <exception cref="OdeException">The integration could not go on.</exception>
    public OdeSolution Solve(double end, CancellationToken cancellationToken = default)
    {
        var solution = new OdeSolution(Time, State);
        while (solution.Status == OdeStatus.Running && Time != end)
        {
            cancellationToken.ThrowIfCancellationRequested();
            solution.Status = Step(end);
            solution.Add(Time, State, Polynomial, Crossings);
        }

        solution.Status = solution.Status == OdeStatus.Running ? OdeStatus.Finished : solution.Status;
        return solution;
    }

    /// <summary>Writes the state at a time from <see cref="PreviousTime"/> to <see cref="Time"/>.</summary>
    public void Interpolate(double time, Span<double> state)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(state.Length, Current.Length, nameof(state));
        double slack = RoundOff.Of(PreviousTime, Time);
        if (time == Time)
        {
            Current.CopyTo(state);
        }
        else if (hasStep && time >= Math.Min(PreviousTime, Time) - slack
            && time <= Math.Max(PreviousTime, Time) + slack)
        {
            Polynomial.Evaluate(time, state);
        }
        else
        {
            throw new ArgumentOutOfRangeException(nameof(time), time, "The time lies outside the last step.");
        }
    }

    /// <summary>
    /// Goes on from a new state, or after the equations or conditions have changed. The step size is kept, and an
    /// event that has just stopped the integration is not found again.
    /// </summary>
    public void Restart(double time, ReadOnlySpan<double> state)
    {
        if (state.IsEmpty || state.Length != Current.Length)
        {
            throw new ArgumentException("The state must have components, and keep their number.", nameof(state));
        }

        if (!double.IsFinite(time) || !double.IsFinite(Vectors.LargestSize(state)))
        {
            throw new ArgumentException("The time and the state must be finite.", nameof(state));
        }

        state.CopyTo(Current);
        (Time, PreviousTime, hasStep, mustBegin) = (time, time, false, true);
    }

    /// <summary>Forgets earlier steps. <see cref="Rate"/> is up to date.</summary>
    private protected abstract void Begin(double end);

    /// <summary>
    /// Leaves the state after one good step in <see cref="Trial"/> and f there in <see cref="Rate"/>.
    /// </summary>
    /// <returns>The time at the step's end.</returns>
    private protected abstract double TakeStep(double end);

    /// <summary>
    /// Fills in the powers from 1 up, for the step from <see cref="Previous"/> to <see cref="Current"/>.
    /// </summary>
    private protected abstract void FitPolynomial(StepPolynomial fit);

    private protected void Evaluate(double time, ReadOnlySpan<double> state, Span<double> rate)
    {
        Statistics.Evaluations++;
        derivative(time, state, rate);
    }

    private void BeginAnew(double end)
    {
        Evaluate(Time, Current, Rate);
        if (!double.IsFinite(Vectors.LargestSize(Rate)))
        {
            throw new OdeException(OdeFailure.NotFinite, Time);
        }

        Begin(end);
        events?.Begin(Time, Current);
    }

    private void Accept(double reached)
    {
        (Previous, Current, Trial) = (Current, Trial, Previous);
        (polynomial.Start, polynomial.Length) = (Time, reached - Time);
        (PreviousTime, Time) = (Time, reached);
        (hasStep, hasPolynomial, mustBegin) = (true, false, false);
        Statistics.Steps++;
    }
}
