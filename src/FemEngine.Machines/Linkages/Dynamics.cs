using FemEngine.Analysis;
using FemEngine.Meshing.Geometry;
using FemEngine.Numerics.Dense;

namespace FemEngine.Machines.Linkages;

/// <summary>
/// The Newton-Euler equations M a = Q + J^T lambda at one instant. The inputs settle the pose and the speeds. Along
/// the tangents T of the free inputs the joints do no work, which gives those inputs' accelerations s'' from
/// T^T M T s'' = effort + T^T (Q - M a0), where a0 is the acceleration with s'' = 0.
/// </summary>
internal sealed class Dynamics
{
    private readonly Linkage linkage;
    private readonly double[] masses;
    private readonly double[] levers;
    private readonly double[] goals;
    private readonly double[] applied;
    private readonly double[] multipliers;
    private readonly double[] freeAccelerations;
    private readonly Kinematics[] inputs;
    private readonly DenseLuFactor<double> reducedMass;

    public Dynamics(AssembledLinkage assembled)
    {
        linkage = assembled.Linkage;
        (Constraints, Pose) = (new ConstraintSet(linkage), new Pose(linkage));
        Pose.Set(assembled.Coordinates);
        Tracker = new Tracker(Constraints, Pose);
        masses = [.. linkage.Links[..^1].SelectMany(
            link => new[] { link.Mass, link.Mass, link.Inertia / Pose.Size / Pose.Size })];
        levers = [.. linkage.Inputs.Select(input => input.Lever(linkage))];
        FreeInputs = [.. Enumerable.Range(0, levers.Length).Where(input => linkage.Inputs[input].Motion is null)];
        (goals, inputs) = (new double[levers.Length], new Kinematics[levers.Length]);
        (applied, multipliers) = (Pose.NewForces(), new double[Pose.Count]);
        (freeAccelerations, reducedMass) =
            (new double[FreeInputs.Length], new DenseLuFactor<double>(FreeInputs.Length));
    }

    public ConstraintSet Constraints { get; }

    public Pose Pose { get; }

    public Tracker Tracker { get; }

    /// <summary>Those whose motion is not prescribed.</summary>
    public int[] FreeInputs { get; }

    public double Time { get; private set; }

    public ReadOnlySpan<Kinematics> Inputs => inputs;

    /// <summary>The force in each constraint.</summary>
    public ReadOnlySpan<double> Multipliers => multipliers;

    /// <summary>The sum over the loads, with gravity's potential among what is stored.</summary>
    public LoadEnergy Loads { get; private set; }

    public double KineticEnergy => MassProduct(Pose.Speeds, Pose.Speeds) / 2;

    /// <summary>The torque or the force that drives an input.</summary>
    public double Effort(int input) => multipliers[Constraints.FirstInput + input] * levers[input];

    /// <param name="free">The position and the speed of each free input in turn.</param>
    /// <exception cref="NoSolutionException">A dead point is in the way, or a free input moves no mass.</exception>
    public void Evaluate(double time, ReadOnlySpan<double> free)
    {
        for (int input = 0, next = 0; input < inputs.Length; input++)
        {
            inputs[input] = linkage.Inputs[input].Motion?.At(time) is { } motion
                ? motion with { Position = linkage.Inputs[input].Start + motion.Position }
                : new Kinematics(free[next++], free[next++], 0);
            goals[input] = inputs[input].Position * levers[input];
        }

        if (!Tracker.MoveTo(goals))
        {
            throw new NoSolutionException(DeadPoint.At(linkage, Pose.Coordinates).Message(time));
        }

        Time = time;
        FindRates();
        ApplyLoads();
        AccelerateFreeInputs();
        for (int i = 0; i < multipliers.Length; i++)
        {
            multipliers[i] = masses[i] * Pose.Accelerations[i] - applied[i];
        }

        Tracker.SolveForces(multipliers);
    }

    private void FindRates()
    {
        Pose.Speeds.Clear();
        for (int input = 0; input < inputs.Length; input++)
        {
            Vectors.AddScaled(inputs[input].Speed * levers[input], Tracker.Tangents[input], Pose.Speeds);
        }

        for (int row = 0; row < Pose.Count; row++)
        {
            int input = row - Constraints.FirstInput;
            Pose.Accelerations[row] =
                (input < 0 ? 0 : inputs[input].Acceleration * levers[input]) - Constraints.Rows[row].Curvature(Pose);
        }

        Tracker.SolveMotion(Pose.Accelerations);
    }

    private void ApplyLoads()
    {
        Array.Clear(applied);
        (double power, double loss, double stored) = (0, 0, 0);
        for (int link = 0; link < linkage.Ground; link++)
        {
            Point2 weight = linkage.Links[link].Mass * linkage.Gravity;
            (applied[3 * link], applied[3 * link + 1]) = (weight.X, weight.Y);
            stored -= weight.Dot(Pose.Centre(link));
        }

        foreach (ILoad load in linkage.Loads)
        {
            LoadEnergy energy = load.Apply(Pose, Time, inputs[0], applied);
            (power, loss, stored) = (power + energy.Power, loss + energy.Loss, stored + energy.Stored);
        }

        Loads = new LoadEnergy(power, loss, stored);
    }

    private void AccelerateFreeInputs()
    {
        for (int i = 0; i < FreeInputs.Length; i++)
        {
            (int input, double[] tangent) = (FreeInputs[i], Tracker.Tangents[FreeInputs[i]]);
            freeAccelerations[i] = linkage.Inputs[input].Effort.At(Time, inputs[0]) / levers[input]
                + Vectors.Dot(tangent, applied.AsSpan(0, Pose.Count)) - MassProduct(tangent, Pose.Accelerations);
            for (int j = 0; j < FreeInputs.Length; j++)
            {
                reducedMass.Column(i)[j] = MassProduct(tangent, Tracker.Tangents[FreeInputs[j]]);
            }

            RequireMass(input, reducedMass.Column(i)[i] > 1e-14 * Vectors.LargestSize(masses));
        }

        if (FreeInputs.Length > 0)
        {
            RequireMass(FreeInputs[^1], reducedMass.Factor());
            reducedMass.Solve(freeAccelerations);
        }

        for (int i = 0; i < FreeInputs.Length; i++)
        {
            int input = FreeInputs[i];
            Vectors.AddScaled(freeAccelerations[i], Tracker.Tangents[input], Pose.Accelerations);
            inputs[input] = inputs[input] with { Acceleration = freeAccelerations[i] / levers[input] };
        }
    }

    private void RequireMass(int input, bool hasMass)
    {
        if (!hasMass)
        {
            throw new NoSolutionException($"'{linkage.Inputs[input].Name}' moves no mass with "
                + $"{Words.Where(linkage, i => inputs[i].Position)}, so its acceleration has no bound; give "
                + $"{Words.Names(linkage, [linkage.Inputs[input].Link])} a mass and an inertia, "
                + "or prescribe the motion");
        }
    }

    private double MassProduct(ReadOnlySpan<double> first, ReadOnlySpan<double> second)
    {
        double sum = 0;
        for (int i = 0; i < masses.Length; i++)
        {
            sum += first[i] * masses[i] * second[i];
        }

        return sum;
    }
}
