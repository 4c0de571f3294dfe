using FemEngine.Analysis.Results;
using FemEngine.Machines.Cycloid.Cycle;

namespace FemEngine.Machines.Cycloid;

/// <summary>Says in plain words why a solved stage, or its numbers, should not be trusted.</summary>
internal static class StageVerdict
{
    private const double LargeSlidingError = 0.05;
    private const double Unbalanced = 1e-4;
    private const int JamAngles = 48;
    private const int MostNamed = 10;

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

    /// <summary>The reasons to doubt one position's numbers.</summary>
    /// <param name="isTooLarge">Whether the mesh that the tolerance asks for could not be made.</param>
    public static IEnumerable<Warning> Doubts(StageSolution solution, PositionResult position, bool isTooLarge) =>
        [.. Sliding(solution.Pose, solution.Contact), .. Convergence(solution, position.Mesh, isTooLarge),
            .. Balance(solution.Pose.Stage, position.Balance)];

    /// <param name="doubts">Those of each position. Each code is given once.</param>
    public static IEnumerable<Warning> Judge(CycloidStage stage, PositionResult[] positions, Warning[][] doubts)
    {
        Warning At(PositionResult position, Warning warning) => positions.Length == 1 ? warning : warning with
        {
            Message = $"At {Warning.Figure(double.RadiansToDegrees(position.CrankAngle), 4)} deg: {warning.Message}",
        };
        IEnumerable<Warning> OfWorst(Func<PartStress, double> measure, Func<PartStress, Warning[]> judge) =>
            positions[0].Parts.Select((_, part) => (part, at: positions.MaxBy(at => measure(at.Parts[part]))!))
                .SelectMany(worst => judge(worst.at.Parts[worst.part]).Select(warning => At(worst.at, warning)));
        return
        [
            .. Jam(stage, positions.Select(position => position.CrankAngle)),
            .. OfWorst(part => part.Severity, Strength),
            .. OfWorst(part => part.PeakStrain, part => part.PeakStrain > Warning.StrainLimit ? [Strain(part)] : []),
            .. BushingDuty.Of(stage, positions).Where(duty => duty.MeanPv > duty.Limit).Select(Overheating),
            .. positions.Zip(doubts).SelectMany(at => at.Second.Select(warning => At(at.First, warning)))
                .DistinctBy(warning => warning.Code),
        ];
    }

    private static Warning[] Strength(PartStress part) => part.PlasticStrain > 0
        ? Wording.Flow(part.Material, part.Part, part.Where, part.PlasticStrain)
        : Wording.Strength(part.Material, part.Part, part.Where, part.PeakVonMises, "torque");

    // The crank must pass every angle, so the whole cycle is searched besides the angles that are solved.
    private static IEnumerable<Warning> Jam(CycloidStage stage, IEnumerable<double> solved)
    {
        (double angle, Seat[] seats) = stage.IsExact ? (0, []) : CrankAngles.Spread(stage, JamAngles)
            .Union(CrankAngles.DeadCentres(stage)).Union(solved)
            .Select(at => (Angle: at, Seats: Seating.Jammed(new Seating(stage, at).Touching(1))))
            .MinBy(jam => jam.Seats.FirstOrDefault()?.Gap ?? 0);
        if (seats.Length > 0)
        {
            yield return new(Warning.Jammed,
                $"The stage jams: at a crank angle of {Warning.Figure(double.RadiansToDegrees(angle), 4)} " +
                $"deg, with no load, the disk cannot clear " +
                string.Join(", ", seats.Take(MostNamed).Select(seat => seat.Name)) +
                $"{(seats.Length > MostNamed ? " and more" : "")}. Placed at best, it overlaps them " +
                $"by up to {Wording.Millimetres(-seats[0].Gap)}. Give it more clearance: " +
                "a positive pin_radius_offset, a negative pin_circle_offset or a hole_clearance.");
        }
    }

    private static Warning Overheating(BushingDuty duty) => new(Warning.PvExceeded,
        $"The {duty.Part} would overheat or wear: the mean PV is {Warning.Figure(duty.MeanPv / 1000, 2)} " +
        $"MPa*m/s, and the limit is {Warning.Figure(duty.Limit!.Value / 1000, 2)}. Lower the speed " +
        "or the torque, or lubricate them and give their pv_limit.");

    private static Warning Strain(PartStress part) => new(Warning.LargeStrain,
        $"Strain in the {part.Part} reaches {Warning.Percent(part.PeakStrain)}, and this " +
        $"analysis holds only up to about {Warning.Percent(Warning.StrainLimit)}. Do not rely on these numbers; " +
        $"lower the torque or choose a stiffer material.");

    /// <param name="share">How much of the stage the contacts' forces are for.</param>
    public static IEnumerable<Warning> Sliding(StagePose pose, Func<Seat, ContactResult> contact, double share = 1)
    {
        double Error(Seat seat) => SlidingError(pose, seat, contact(seat).LargestSlip,
            pose.Seats.Where(other => other.Kind == seat.Kind).Max(other => contact(other).Force.Length) / share);
        Seat seat = pose.Seats.Where(seat => seat.Kind != SeatKind.Eccentric).MaxBy(Error)!;
        if (Error(seat) > LargeSlidingError)
        {
            string slip = Warning.Figure(contact(seat).LargestSlip, 2);
            yield return new(Warning.LargeSliding,
                $"The disk slides {slip} mm along {seat.Name}, and this analysis holds only for small sliding. " +
                "Pin forces and pressures may be off by several percent or more; " +
                "lower the torque or choose stiffer materials.");
        }
    }

    // Sliding s along a surface of curvature k turns the normal by k s and opens the gap by k s^2/2. Both are left out.
    private static double SlidingError(StagePose pose, Seat seat, double slip, double greatestForce)
    {
        double turn = slip * seat.SharperCurvature;
        double approach = pose.Approach(seat, greatestForce);
        return Math.Max(turn, turn * slip / 2 / approach);
    }

    private static IEnumerable<Warning> Convergence(StageSolution solution, MeshReport mesh, bool isTooLarge)
    {
        if (Unresolved(solution) is { Count: > 0 } unresolved)
        {
            string advice = isTooLarge ? "A finer mesh would be too large to solve; ask for less accuracy."
                : mesh.SmallestEdge < 2 * StageSizes.LeastSize(solution.Pose.Stage)
                ? "The contacts are too narrow for any mesh; check that the torque is the one you meant."
                : "Raise mesh.max_passes.";
            yield return new(Warning.MeshNotConverged,
                $"The mesh does not meet the tolerance of {Warning.Percent(solution.Pose.Stage.Mesh.Tolerance)} " +
                $"at pass {solution.Pass}: {string.Join("; ", unresolved)}. {advice}");
        }
    }

    public static IEnumerable<Warning> Balance(CycloidStage stage, StageBalance balance)
    {
        // Friction acts across the gap that a contact has closed, and small sliding leaves out that moment.
        double allowed = stage.Shafts.Any(shaft => shaft.Friction > 0) ? 30 * Unbalanced : Unbalanced;
        if (!(balance.ForceError <= Unbalanced && balance.MomentError <= allowed))
        {
            yield return new(Warning.OutOfBalance,
                $"The reactions do not balance the load: {Warning.Percent(balance.ForceError)} " +
                $"of the largest force and {Warning.Percent(balance.MomentError)} of the torque are left over. " +
                "Do not rely on these numbers; check that the moduli and the torque are of sensible size.");
        }
    }
}
