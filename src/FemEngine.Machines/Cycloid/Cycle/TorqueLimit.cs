namespace FemEngine.Machines.Cycloid.Cycle;

/// <summary>The torque at which a part first yields, at one crank angle.</summary>
/// <param name="IsSolved">Whether a solution near that torque confirms it.</param>
internal sealed record TorqueLimit(string Part, double Torque, bool IsSolved)
{
    private const int MostSolutions = 3;

    /// <summary>
    /// Stress grows as a power of the torque: a half under a Hertz contact, and one in bending. Each part's power is
    /// measured between the last two solutions. None if no part has a strength.
    /// </summary>
    public static TorqueLimit? Find(CycloidStage stage, PositionResult start, ParallelOptions parallel)
    {
        (double torque, IReadOnlyList<PartStress> parts) = (stage.Load.Torque, start.Parts);
        double[] powers = [.. parts.Select(_ => 0.6)];
        for (int solutions = 0; parts.Any(part => part.SafetyFactor is not null); solutions++)
        {
            (string part, double factor) = parts.Where(part => part.SafetyFactor is not null)
                .Select(
                    part => (part.Part, Factor: Math.Pow(part.SafetyFactor!.Value, 1 / powers[IndexOf(parts, part)])))
                .MinBy(limit => limit.Factor);

            // A part that has yielded stays near its strength, which says nothing of when it began to.
            bool isNear = Math.Abs(Math.Log(factor)) < 0.1 && (solutions > 0 || parts.All(at => at.PlasticStrain == 0));
            if (isNear || solutions == MostSolutions)
            {
                return new(part, torque * factor, isNear);
            }

            factor = Math.Clamp(factor, 0.01, 100);
            IReadOnlyList<PartStress> next =
                new PositionAnalysis(stage.Elastic.Under(torque * factor), start.CrankAngle, parallel)
                    .Solve().Report().Parts;
            powers = [.. next.Zip(parts, (now, before) =>
                Math.Log(now.PeakVonMises / before.PeakVonMises) / Math.Log(factor) is > 0.1 and < 1.5 and var power
                    ? power
                    : 0.6)];
            (torque, parts) = (torque * factor, next);
        }

        return null;
    }

    private static int IndexOf(IReadOnlyList<PartStress> parts, PartStress part) =>
        parts.TakeWhile(at => at != part).Count();
}
