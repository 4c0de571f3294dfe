using FemEngine.Numerics.Ode;

namespace FemEngine.Machines.Drives.Motion;

/// <summary>
/// Holds the integrator in use. Left to choose, it lets the other method race for a lap whenever that might be cheaper.
/// The winner goes on, and the loser tries again after ever more laps: a stiff shaft is best skipped while it is quiet,
/// and followed while it rings. Cost is counted, not timed, so runs repeat.
/// </summary>
internal sealed class Stepper
{
    /// <summary>The least, of a load that alternates.</summary>
    public const int StepsInPeriod = 10;

    private const int LapSteps = 100, LongestWait = 64, StepsWorthSaving = 500, StiffRadians = 10_000;

    // In evaluations of the equations: a step's readings, an implicit evaluation with its solves, and a factorisation.
    private const double StepCost = 5, ImplicitCost = 3, FactorCost = 15;

    // An explicit step costs six evaluations. It is stable up to this over a rate of decay, and 1 over one of ringing.
    private const double StableStep = 3.3, ExplicitCost = 6 + StepCost;

    // Radau's estimate of its error is of order 3, and so overstates that of its order 5.
    private const double ImplicitLeeway = 10;

    // Radau passes over a blow that rings far faster than its step, and so misses the peak. After a restart its steps
    // therefore grow from the fastest vibration, by no more than this factor.
    private const double Growth = 100;

    private readonly Drive drive;
    private readonly DriveEquations equations;
    private readonly double fastestRate;
    private OdeIntegrator? rival;
    private double lapStart, costAtLapStart, rivalRate, lastRestart;
    private int wait = 1, lapsToTrial = 1;
    private bool isOnTrial, hasChanged;

    public Stepper(Drive drive, DriveEquations equations, double[] state)
    {
        (this.drive, this.equations, fastestRate) = (drive, equations, equations.FastestRate());

        // A stiff drive must start implicit: explicit steps would set an undamped shaft ringing for good.
        bool isStiff = drive.Integrator == DriveIntegrator.Auto && fastestRate * drive.Duration > StiffRadians;
        Current = Create(isStiff ? DriveIntegrator.Implicit : drive.Integrator, 0, state);
    }

    public OdeIntegrator Current { get; private set; }

    public long Steps { get; private set; }

    public string Method => hasChanged ? "mixed" : Current switch
    {
        Radau => "implicit",
        RungeKutta4 => "rk4",
        _ => "explicit",
    };

    private double Cost => StepCost * Current.Statistics.Steps + FactorCost * Current.Statistics.Factorisations
        + (Current is Radau ? ImplicitCost : 1) * Current.Statistics.Evaluations;

    /// <summary>After it, <see cref="Current"/> is the integrator that took the step.</summary>
    public OdeStatus Step(double end)
    {
        if (drive.Integrator == DriveIntegrator.Auto && Steps > 0 && Steps % LapSteps == 0)
        {
            EndLap();
        }

        Steps++;
        double quiet = Math.Max(Current.Time - lastRestart, Math.Max(1 / fastestRate, 1e-13 * drive.Duration));
        OdeStatus status = Current.Step(Current is Radau ? Math.Min(end, Current.Time + Growth * quiet) : end);
        return status == OdeStatus.Finished && Current.Time < end ? OdeStatus.Running : status;
    }

    public void Restart(double time, ReadOnlySpan<double> state)
    {
        Current.Restart(time, state);
        lastRestart = time;
    }

    private OdeIntegrator Create(DriveIntegrator method, double time, ReadOnlySpan<double> state)
    {
        var system = new OdeSystem(equations.Derivative)
        {
            Sparsity = method == DriveIntegrator.Implicit ? equations.Sparsity() : null,
            Events = equations.HasEvents
                ? [new(equations.Margin) { Direction = EventDirection.Falling, IsTerminal = true }]
                : [],
        };
        return method switch
        {
            DriveIntegrator.Implicit => new Radau(system, time, state, Options(ImplicitLeeway * drive.Tolerance)),
            DriveIntegrator.Rk4 =>
                new RungeKutta4(system, time, state, drive.Step!.Value, new() { MaxStepCount = long.MaxValue }),
            _ => new DormandPrince(system, time, state, Options(drive.Tolerance)),
        };
    }

    private OdeOptions Options(double tolerance) => new()
    {
        RelativeTolerance = tolerance,
        AbsoluteTolerances = Array.ConvertAll(equations.TypicalState(), size => 0.1 * tolerance * size),

        // While all is held by friction, the error control cannot see a load that alternates.
        MaxStep = Math.Min(
            drive.Duration / 20, 1.0 / StepsInPeriod / drive.Loads.Max(load => load.Frequency) ?? double.MaxValue),
        MaxStepCount = long.MaxValue,
    };

    private void EndLap()
    {
        double covered = Current.Time - lapStart, rate = (Cost - costAtLapStart) / covered;
        bool changes;
        if (isOnTrial)
        {
            changes = rate > rivalRate;
            lapsToTrial = wait = changes ? Math.Min(2 * wait, LongestWait) : 2;
            isOnTrial = false;
        }
        else
        {
            changes = isOnTrial = --lapsToTrial <= 0 && RivalMayWin(covered / LapSteps, rate);
        }

        if (changes)
        {
            OdeIntegrator next = rival ?? Create(
                Current is Radau ? DriveIntegrator.Explicit : DriveIntegrator.Implicit, Current.Time, Current.State);
            (Current, rival, rivalRate, hasChanged) = (next, Current, rate, true);
            Restart(rival.Time, rival.State);
        }

        (lapStart, costAtLapStart) = (Current.Time, Cost);
    }

    private bool RivalMayWin(double step, double rate) => Current is Radau
        ? rate > ExplicitCost * fastestRate
        : step * fastestRate > StableStep / 5 && drive.Duration - Current.Time > StepsWorthSaving * step;
}
