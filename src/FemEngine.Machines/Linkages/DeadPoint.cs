using FemEngine.Numerics.Dense;
using static FemEngine.Machines.Linkages.Words;

namespace FemEngine.Machines.Linkages;

/// <summary>Describes a pose at or near which the constraints' Jacobian is singular.</summary>
/// <param name="Locks">Whether an input is blocked. If not, it is a change point, where two branches cross.</param>
/// <param name="Parts">The links that can move there while the inputs stand still, and the joints between them.</param>
internal sealed record DeadPoint(bool Locks, string Parts, string Place)
{
    public static DeadPoint At(Linkage linkage, ReadOnlySpan<double> coordinates)
    {
        (var constraints, var pose, var random) = (new ConstraintSet(linkage), new Pose(linkage), new Random(1));
        pose.Set(coordinates);
        double[] positions = [.. linkage.Inputs.Select(input => input.Constraint.Value(pose) / input.Lever(linkage))];

        // One step of inverse iteration gives both null vectors. The nudge keeps the factor from failing.
        double[] motion = [.. Enumerable.Range(0, pose.Count).Select(_ => random.NextDouble() - 0.5)];
        pose.Move(1e-7 * pose.Size, motion);
        var tracker = new Tracker(constraints, pose);
        tracker.SolveMotion(motion);
        double[] forces = [.. motion];
        tracker.SolveForces(forces);

        bool locks = Vectors.LargestSize(forces.AsSpan(constraints.FirstInput)) > 2e-3 * Vectors.LargestSize(forces);
        int[] loose =
        [
            .. Enumerable.Range(0, linkage.Ground)
                .Where(link => Vectors.LargestSize(motion.AsSpan(3 * link, 3)) > 0.02 * Vectors.LargestSize(motion)),
        ];
        string joints =
            Names(constraints.Joints.Where(joint => joint.Links.Count(loose.Contains) > 1).Select(joint => joint.Name));
        return new DeadPoint(
            locks,
            Names(linkage, loose) + (joints == "" ? "" : $", joined at {joints},"),
            Where(linkage, input => positions[input], locks ? 2 : 1));
    }

    public string Message(double time)
    {
        string when = time == 0 ? "its start" : FormattableString.Invariant($"{time:G4} s");
        string orStart = time == 0 ? "start from another position" : "keep the motion short of this";
        return Locks
            ? $"the linkage locks with {Place} ({when}): the motion of {Parts} is at a dead point; change the lengths, "
                + $"{orStart}, or take as the input a link that turns on through it"
            : $"the linkage is at a change point with {Place} ({when}): the motion of {Parts} can go on in two ways, "
                + $"and rigid links leave the joint forces unknown; change a length a little, or {orStart}";
    }
}
