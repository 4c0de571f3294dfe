using FemEngine.Analysis;
using FemEngine.Analysis.Results;
using FemEngine.Numerics.Ode;

namespace FemEngine.Machines.Drives.Motion;

/// <summary>Runs a drive from rest, from one event or corner to the next.</summary>
internal sealed class DriveSimulation
{
    private const long MostSteps = 20_000_000;

    private const long MostWork = 2_000_000_000;
    private const int WorkBetweenReports = 4_000_000;

    private const string Advice = "something rings or rattles too fast to follow for so long. Give the stiffest links "
        + "some damping or make them rigid, or shorten the duration";

    private readonly Drive drive;
    private readonly DriveEquations equations;
    private readonly Recorder recorder;
    private readonly Stepper stepper;
    private readonly double[] state;
    private double corner;
    private long events;

    private DriveSimulation(Drive drive, double[] times)
    {
        (this.drive, equations) = (drive, new DriveEquations(drive));
        state = equations.InitialState();
        corner = equations.Settle(0, state);
        (recorder, stepper) = (new Recorder(drive, equations, times), new Stepper(drive, equations, state));
    }

    /// <param name="times">Of the history, rising to the duration. The default is the end alone.</param>
    /// <exception cref="DesignException">The masses and links do not make one drive.</exception>
    /// <exception cref="NoSolutionException">The integration failed, or would take too many steps.</exception>
    public static Transient Run(
        Drive drive, double[]? times = null, IProgress<string>? progress = null,
        CancellationToken cancellation = default)
    {
        DriveLimits.Require(drive);
        var simulation = new DriveSimulation(drive, times ?? [drive.Duration]);
        try
        {
            simulation.Integrate(progress, cancellation);
        }
        catch (OdeException failure)
        {
            throw new NoSolutionException($"the run broke down at {Warning.Figure(failure.Time, 4)} s; "
                + (drive.Integrator == DriveIntegrator.Rk4
                ? "shorten the step, or leave the method to be chosen"
                : "look for a load that grows without bound, or a slip in the units of an inertia or a stiffness"),
                    failure);
        }

        return simulation.Result();
    }

    /// <summary>What shows beforehand that a run would be given up.</summary>
    public static IEnumerable<DesignFault> TooManySteps(Drive drive)
    {
        // The state holds at least a speed for each spring.
        long limit = StepLimit(1 + drive.Links.Count(link => !link.IsRigid));
        string refusal = $"a run of this drive may take at most {limit} steps";
        if (drive.Duration / drive.Step > limit)
        {
            yield return new("solver.step", $"{refusal}; make this longer");
        }

        foreach ((int index, Load load) in drive.Loads.Index())
        {
            if (drive.Duration * load.Frequency * Stepper.StepsInPeriod > limit)
            {
                yield return new($"loads.{index}.frequency",
                    $"{refusal}, and each period needs {Stepper.StepsInPeriod}; lower this, or shorten the duration");
            }
        }
    }

    private static long StepLimit(int states) => Math.Min(MostSteps, MostWork / states);

    private void Integrate(IProgress<string>? progress, CancellationToken cancellation)
    {
        long limit = StepLimit(state.Length), lap = WorkBetweenReports / (state.Length + 10);
        bool hasEvents = equations.HasEvents;
        while (stepper.Current.Time < drive.Duration)
        {
            cancellation.ThrowIfCancellationRequested();
            OdeStatus status = stepper.Step(corner);
            OdeIntegrator step = stepper.Current;
            recorder.Follow(step);
            if (step.Time < drive.Duration
                && (status != OdeStatus.Running || (hasEvents && equations.Margin(step.Time, step.State) <= 0)))
            {
                step.State.CopyTo(state);
                corner = equations.Settle(step.Time, state);
                stepper.Restart(step.Time, state);
                recorder.Break();
                events++;
            }

            if (stepper.Steps % lap == 0)
            {
                progress?.Report($"At {Warning.Figure(step.Time, 3)} s of {Warning.Figure(drive.Duration, 6)} s");
            }

            // A run that has used a tenth of its steps on a fiftieth of its time is given up early.
            if (stepper.Steps > (step.Time < drive.Duration / 50 ? limit / 10 : limit))
            {
                throw new NoSolutionException($"the run reached only {Warning.Figure(step.Time, 3)} s in "
                    + $"{stepper.Steps - 1} steps, and may take {limit} in all: {Advice}");
            }
        }
    }

    private Transient Result()
    {
        Trace Of(int channel) => new(recorder.Greatest[channel], recorder.Least[channel], recorder.History[channel]);
        Dictionary<int, Spring> springs = equations.Springs.ToDictionary(spring => spring.Index);
        LinkMotion Link(int index) => springs.TryGetValue(index, out Spring? spring)
            ? new(Of(Channels.Torque(drive, index)), spring.Impacts, spring.HasSlipped, !spring.Grips)
            : new(Of(Channels.Torque(drive, index)), 0, false, false);
        MassMotion Mass(int index) =>
            new(Of(Channels.Speed(index)), recorder.Earlier[Channels.Speed(index)], equations.BodyOf(index).Stops);
        return new(
            recorder.Times,
            Of(Channels.MotorTorque),
            Of(Channels.Current),
            Of(Channels.MagnetisingCurrent).Greatest.Value,
            recorder.RunUpTime,
            [.. Enumerable.Range(0, drive.Masses.Count).Select(Mass)],
            [.. Enumerable.Range(0, drive.Links.Count).Select(Link)],
            new(recorder.Energies, equations.Stored(drive.Duration, stepper.Current.State.ToArray())),
            new(stepper.Method, stepper.Steps, events));
    }
}
