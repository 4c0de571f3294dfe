using FemEngine.Analysis;
using FemEngine.Numerics.Dense;
using FemEngine.Numerics.Ode;

namespace FemEngine.Machines.Linkages;

/// <summary>
/// Moves a linkage through time. The integrator carries the free inputs, and the integrals behind the means and the
/// energy balance; those integrals do not steer its steps.
/// </summary>
internal sealed class Simulation
{
    public const int MostSteps = 1_000_000;

    private const int LeastSteps = 2000, StepsBetweenReports = 20_000;
    private const int SamplesInStep = 4;
    private const double Tolerance = 1e-10;

    private readonly Linkage linkage;
    private readonly double duration;
    private readonly LoadCurve[] curves;

    // The position and speed of each free input; three integrals for each input; the loads' work; the damping loss.
    private readonly double[] state;
    private readonly int firstIntegral;

    // Where each free input began the step, and how far from there the integrator may try it. A trial step that is too
    // long for a stiff damper flies far off, and must not be followed there.
    private readonly (double Start, double Way)[] leashes;

    /// <exception cref="NoSolutionException">The linkage starts at a dead point.</exception>
    public Simulation(AssembledLinkage assembled, double duration)
    {
        (linkage, this.duration) = (assembled.Linkage, duration);
        if (assembled.IsAtDeadPoint)
        {
            throw new NoSolutionException(DeadPoint.At(linkage, assembled.Coordinates).Message(0));
        }

        Dynamics = new Dynamics(assembled);
        Reactions = new Reactions(linkage, Dynamics);
        curves = [.. linkage.Loads.Select(load => load.Curve).OfType<LoadCurve>(),
            .. linkage.Inputs.Select(input => input.Effort)];
        leashes = new (double, double)[Dynamics.FreeInputs.Length];
        firstIntegral = 2 * Dynamics.FreeInputs.Length;
        state = [.. FreeInputs.SelectMany(input => new[] { input.Start, input.StartSpeed }),
            .. new double[3 * linkage.Inputs.Length + 2]];
    }

    public Dynamics Dynamics { get; }

    public Reactions Reactions { get; }

    public double LoadWork => state[^2];

    public double DampingLoss => state[^1];

    /// <summary>The pose so far that came nearest to a dead point, and about how many radians it lacked.</summary>
    public (double Clearance, double[] Coordinates) Tightest { get; private set; } = (double.PositiveInfinity, []);

    private IEnumerable<Input> FreeInputs => Dynamics.FreeInputs.Select(input => linkage.Inputs[input]);

    public double Work(int input) => state[firstIntegral + 3 * input];

    public double MeanEffort(int input) => state[firstIntegral + 3 * input + 1] / duration;

    public double RootMeanSquareEffort(int input) =>
        Math.Sqrt(Math.Max(0, state[firstIntegral + 3 * input + 2]) / duration);

    /// <param name="rows">How many equally spaced instants to show, the start and the end among them.</param>
    /// <param name="observe">Called at each of those with its number, and at many between them with none.</param>
    /// <exception cref="NoSolutionException">The motion cannot go on.</exception>
    public void Run(int rows, Action<int?> observe, IProgress<string>? progress, CancellationToken cancellation)
    {
        var integrator = new DormandPrince(new OdeSystem(Rates), 0, state, Options());
        void Show(double time, int? row)
        {
            cancellation.ThrowIfCancellationRequested();
            integrator.Interpolate(time, state);
            Sample(time);
            observe(row);
        }

        double TimeOf(int row) => row / (rows - 1.0) * duration;
        Show(0, 0);
        for (int row = 1; integrator.Time < duration;)
        {
            Step(integrator);
            for (int sample = 1; sample <= SamplesInStep; sample++)
            {
                double time = double.Lerp(integrator.PreviousTime, integrator.Time, (double)sample / SamplesInStep);
                for (; row < rows && TimeOf(row) <= time; row++)
                {
                    Show(TimeOf(row), row);
                }

                Show(time, null);
            }

            if (integrator.Statistics.Steps % StepsBetweenReports == 0)
            {
                // The further behind a run is, the sooner it is given up.
                if (integrator.Time / duration < Math.Pow((double)integrator.Statistics.Steps / MostSteps, 2))
                {
                    throw TooSlow(integrator.Time);
                }

                progress?.Report(FormattableString.Invariant($"At {integrator.Time:G4} s of {duration:G4} s"));
            }
        }
    }

    private OdeOptions Options() => new()
    {
        RelativeTolerance = Tolerance,
        AbsoluteTolerances =
        [
            .. FreeInputs.Select(input => Tolerance * linkage.Size / input.Lever(linkage))
                .SelectMany(position => new[] { position, position / duration }),
            .. state.Skip(firstIntegral).Select(_ => double.PositiveInfinity),
        ],
        MaxStepCount = MostSteps,
    };

    private void Step(DormandPrince integrator)
    {
        foreach ((int i, int input) in Dynamics.FreeInputs.Index())
        {
            double way = Dynamics.Tracker.StepAlong(Dynamics.Tracker.Tangents[input]);
            leashes[i] = (integrator.State[2 * i], 3 * way / linkage.Inputs[input].Lever(linkage));
        }

        try
        {
            double end = integrator.Time + Math.Max(LongestStep(integrator.Time), 1e-13 * duration);
            integrator.Step(Math.Min(duration, end));
        }
        catch (OdeException failure)
        {
            throw failure.Failure == OdeFailure.TooManySteps
                ? TooSlow(failure.Time)
                : new NoSolutionException($"the speeds or forces grow without bound at {Place(failure.Time)}; give "
                    + "each input's link an inertia, and check the sizes of the loads", failure);
        }
    }

    private string Place(double time) => FormattableString.Invariant(
        $"{time:G4} s, with {Words.Where(linkage, input => Dynamics.Inputs[input].Position)}");

    private NoSolutionException TooSlow(double time) => new(
        $"the motion would pass the limit of {Words.Figure(MostSteps)} steps, and is given up at {Place(time)}; "
        + "shorten the run, and look for a speed that runs away or a very stiff spring or damper");

    // The last sample left the dynamics at this time.
    private double LongestStep(double time)
    {
        Pose pose = Dynamics.Pose;
        double step = Math.Min(
            Kinematics.TimeToCover(
                Tracker.LargestTurn, pose.LargestTurn(pose.Speeds), pose.LargestTurn(pose.Accelerations)),
            Kinematics.TimeToCover(
                Dynamics.Tracker.Reach, Vectors.LargestSize(pose.Speeds), Vectors.LargestSize(pose.Accelerations)));
        foreach (Input input in linkage.Inputs)
        {
            step = Math.Min(step, input.Motion?.LongestStep(time) ?? step);
        }

        foreach (LoadCurve curve in curves)
        {
            step = Math.Min(step, curve.TimeToCorner(time, Dynamics.Inputs[0]));
        }

        return double.MinNumber(step, duration / LeastSteps);
    }

    private void Sample(double time)
    {
        Dynamics.Evaluate(time, state);
        Reactions.Update();
        if (Dynamics.Tracker.Clearance < Tightest.Clearance)
        {
            Tightest = (Dynamics.Tracker.Clearance, [.. Dynamics.Pose.Coordinates]);
        }
    }

    private bool IsWithinReach(ReadOnlySpan<double> at)
    {
        bool isWithin = double.IsFinite(Vectors.LargestSize(at));
        for (int i = 0; i < leashes.Length; i++)
        {
            isWithin &= Math.Abs(at[2 * i] - leashes[i].Start) <= leashes[i].Way;
        }

        return isWithin;
    }

    private void Rates(double time, ReadOnlySpan<double> at, Span<double> rates)
    {
        if (!IsWithinReach(at))
        {
            rates.Fill(double.NaN);
            return;
        }

        Dynamics.Evaluate(time, at);
        int next = 0;
        foreach (int input in Dynamics.FreeInputs)
        {
            (rates[next++], rates[next++]) = (Dynamics.Inputs[input].Speed, Dynamics.Inputs[input].Acceleration);
        }

        for (int input = 0; input < linkage.Inputs.Length; input++)
        {
            double effort = Dynamics.Effort(input);
            (rates[next++], rates[next++], rates[next++]) =
                (effort * Dynamics.Inputs[input].Speed, effort, effort * effort);
        }

        (rates[^2], rates[^1]) = (Dynamics.Loads.Power, Dynamics.Loads.Loss);
    }
}
