namespace FemEngine.Machines.Cycloid.Cycle;

/// <summary>The torque at which a part first yields, at any of the positions.</summary>
/// <param name="Torque">Zero if a press fit or a jam is enough to make it yield.</param>
/// <param name="IsSolved">Whether a solution near that torque confirms it.</param>
internal sealed record TorqueLimit(string Part, double Torque, bool IsSolved)
{
    private const int MostSolutions = 3;
    private const double UsualPower = 0.6, LeastPower = 0.25, PreloadedPower = 0.02, MostPower = 1.5;

    // A power cannot be told from the meshes' error between torques that are closer than this, in their logarithm.
    private const double LeastStep = 0.05;

    // A share of the stage's torque that is as good as none.
    private const double Idle = 0.02;

    /// <summary>
    /// Stress grows as a power of the torque: a half under a Hertz contact, one in bending, and hardly at all in a
    /// press fit. Each part's power is measured between the last two solutions. None if no part has a strength.
    /// </summary>
    public static TorqueLimit? Find(CycloidStage stage, PositionResult[] positions, ParallelOptions parallel)
    {
        PositionResult[] worst =
            [.. positions[0].Parts.Select((_, part) => positions.MaxBy(at => at.Parts[part].Severity)!)];
        PartStress[] peaks = [.. worst.Select((at, part) => at.Parts[part])], parts = peaks;
        (double torque, double[] powers) = (stage.Load.Torque, Array.ConvertAll(parts, _ => UsualPower));
        double least = IsPreloaded(stage, worst) ? PreloadedPower : LeastPower;
        for (int solutions = 0; parts.Any(part => part.SafetyFactor is not null); solutions++)
        {
            (double factor, int first) = parts.Index().Where(at => at.Item.SafetyFactor is not null)
                .Min(at => (Math.Pow(at.Item.SafetyFactor!.Value, 1 / powers[at.Index]), at.Index));
            if (factor < 1 && powers[first] == PreloadedPower && torque / stage.Load.Torque < Idle)
            {
                return new(parts[first].Part, 0, IsSolved: true);
            }

            factor = Math.Clamp(factor, 0.01, 100);
            bool isNear = solutions > 0 && Math.Abs(Math.Log(factor)) < 0.1;
            if (isNear || solutions == MostSolutions)
            {
                return new(parts[first].Part, torque * factor, isNear);
            }

            PartStress[] next = Solve(stage.Elastic.Under(torque * factor), worst[first], peaks, parallel);
            powers = [.. next.Select((now, part) =>
                Math.Clamp(Power(now, parts[part], Math.Log(factor)) ?? powers[part], least, MostPower))];
            (torque, parts) = (torque * factor, next);
        }

        return null;
    }

    private static bool IsPreloaded(CycloidStage stage, PositionResult[] positions) =>
        stage.Shafts.Any(shaft => shaft.Bushing?.Fit == BushingFit.Pressed)
        || positions.Any(at => Seating.Jammed(new Seating(stage, at.CrankAngle).Touching(1)).Length > 0);

    // One position is solved. A part that peaks at another is raised by as much as it was under the stage's torque.
    private static PartStress[] Solve(
        CycloidStage stage, PositionResult position, PartStress[] peaks, ParallelOptions parallel) =>
    [
        .. new PositionAnalysis(stage, position.CrankAngle, parallel).Solve().Report().Parts.Select((now, part) =>
            position.Parts[part].PeakVonMises is > 0 and var here
                ? now with { PeakVonMises = now.PeakVonMises * peaks[part].PeakVonMises / here }
                : now),
    ];

    // A part that has yielded stays near its strength, which says nothing of how its stress grows.
    private static double? Power(PartStress now, PartStress before, double step) =>
        Math.Abs(step) > LeastStep && before is { PlasticStrain: 0, PeakVonMises: > 0 } && now.PeakVonMises > 0
            ? Math.Log(now.PeakVonMises / before.PeakVonMises) / step
            : null;
}
