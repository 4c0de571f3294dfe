using FemEngine.Analysis.Results;

namespace FemEngine.Machines.Cycloid;

/// <summary>Says in plain words why a solved stage, or its numbers, should not be trusted.</summary>
internal static class StageVerdict
{
    private const double LargeSlidingError = 0.05;
    private const double Unbalanced = 1e-4;

    // A pin below this share of its group's greatest force need not have its pressure resolved.
    private const double Negligible = 0.02;

    /// <summary>What the mesh has not yet resolved; nothing once it has converged.</summary>
    public static List<string> Unresolved(StageSolution solution)
    {
        double tolerance = solution.Pose.Stage.Mesh.Tolerance;
        List<string> doubts =
        [
            .. solution.Peaks.Where(part => part.Peak.RelativeError > tolerance).Select(part =>
                $"the peak stress in the {part.Kind} may be off by {Warning.Percent(part.Peak.RelativeError)}"),
        ];
        if (solution.Stresses.EnergyError > tolerance)
        {
            doubts.Add($"the stresses as a whole may be off by {Warning.Percent(solution.Stresses.EnergyError)}");
        }

        Seat[] coarse =
        [
            .. solution.Pose.Seats.Where(seat => solution.Contact(seat) is var contact
                && contact.Force.Length > Negligible * solution.GreatestForce(seat.Kind)
                && !new PatchResolution(tolerance).IsResolved(seat, contact)),
        ];
        if (coarse.Length > 0)
        {
            string others = coarse.Length > 1 ? $" and {coarse.Length - 1} more" : "";
            doubts.Add($"too few cells span the contact at {coarse[0].Name}{others} to give its peak pressure");
        }

        return doubts;
    }

    /// <param name="isTooLarge">Whether the mesh that the tolerance asks for could not be made.</param>
    public static IEnumerable<Warning> Judge(StageSolution solution, PositionResult position, bool isTooLarge) =>
    [
        .. position.Parts.SelectMany(Strength),
        .. position.Parts.Where(part => part.PeakStrain > Warning.StrainLimit).Select(Strain),
        .. Sliding(solution),
        .. Convergence(solution, position.Mesh, isTooLarge),
        .. Balance(position.Balance),
    ];

    private static Warning[] Strength(PartStress part) =>
        Wording.Strength(part.Material, part.Part, part.Where, part.PeakVonMises, "torque");

    private static Warning Strain(PartStress part) => new(Warning.LargeStrain,
        $"Strain in the {part.Part} reaches {Warning.Percent(part.PeakStrain)}, and this " +
        $"analysis holds only up to about {Warning.Percent(Warning.StrainLimit)}. Do not rely on these numbers; " +
        $"lower the torque or choose a stiffer material.");

    private static IEnumerable<Warning> Sliding(StageSolution solution)
    {
        Seat seat = solution.Pose.Seats.Where(seat => seat.Kind != SeatKind.Eccentric)
            .MaxBy(seat => SlidingError(solution, seat))!;
        if (SlidingError(solution, seat) > LargeSlidingError)
        {
            string slip = Warning.Figure(solution.Contact(seat).LargestSlip, 2);
            yield return new(Warning.LargeSliding,
                $"The disk slides {slip} mm along {seat.Name}, and this analysis holds only for small sliding. " +
                "Pin forces and pressures may be off by several percent or more; " +
                "lower the torque or choose stiffer materials.");
        }
    }

    // Sliding s along a surface of curvature k turns the normal by k s and opens the gap by k s^2/2. Both are left out.
    private static double SlidingError(StageSolution solution, Seat seat)
    {
        double slip = solution.Contact(seat).LargestSlip;
        double turn = slip * seat.SharperCurvature;
        double depth = seat.Shaft.ContactRadius - (seat.Shaft.Bushing is null ? 0 : seat.Shaft.Radius);
        double approach = solution.Pose.Hertz(seat).Approach(solution.GreatestForce(seat.Kind), depth);
        return Math.Max(turn, turn * slip / 2 / approach);
    }

    private static IEnumerable<Warning> Convergence(StageSolution solution, MeshReport mesh, bool isTooLarge)
    {
        if (Unresolved(solution) is { Count: > 0 } unresolved)
        {
            string advice = isTooLarge ? "A finer mesh would be too large to solve; raise mesh.tolerance."
                : mesh.SmallestEdge < 2 * StageSizes.LeastSize(solution.Pose.Stage)
                ? "The contacts are too narrow for any mesh; check that the torque is the one you meant."
                : "Raise mesh.max_passes.";
            yield return new(Warning.MeshNotConverged,
                $"The mesh does not meet the tolerance of {Warning.Percent(solution.Pose.Stage.Mesh.Tolerance)} " +
                $"at pass {solution.Pass}: {string.Join("; ", unresolved)}. {advice}");
        }
    }

    private static IEnumerable<Warning> Balance(StageBalance balance)
    {
        if (!(balance.ForceError <= Unbalanced && balance.MomentError <= Unbalanced))
        {
            yield return new(Warning.OutOfBalance,
                $"The reactions do not balance the load: {Warning.Percent(balance.ForceError)} " +
                $"of the largest force and {Warning.Percent(balance.MomentError)} of the torque are left over. " +
                "Do not rely on these numbers; check that the moduli and the torque are of sensible size.");
        }
    }
}
