using FemEngine.Analysis.Results;
using FemEngine.Machines.Cycloid.Cycle;
using FemEngine.Numerics;

namespace FemEngine.Machines.Cycloid;

/// <summary>Solves a stage at each of its crank angles, and judges them together.</summary>
internal static class CycloidAnalysis
{
    /// <param name="observer">Is shown each of several positions, on its own thread, while it has its fields.</param>
    public static CycloidResult Run(
        CycloidStage stage,
        ParallelOptions parallel,
        IProgress<string>? progress = null,
        Action<int, PositionResult>? observer = null)
    {
        if (CycloidLimits.Check(stage) is [var fault, ..])
        {
            throw new ArgumentException($"{fault.Key}: {fault.Message}", nameof(stage));
        }

        double[] peaks = PeakScout.Angles(stage, parallel), angles = CrankAngles.Of(stage, peaks);
        if (angles.Length == 1)
        {
            (PositionResult position, Warning[] doubts, _) = Solve(stage, angles[0], parallel, progress);
            return new(stage, [position], [.. StageVerdict.Judge(stage, [position], [doubts])]);
        }

        // Positions are independent, so each has a thread to itself. Only the first and the worst keep their fields.
        (var positions, var warnings) = (new PositionResult[angles.Length], new Warning[angles.Length][]);
        var (fatigue, gate, worst) = (new DiskFatigue(stage), new Lock(), -1);
        var alone = new ParallelOptions { MaxDegreeOfParallelism = 1, CancellationToken = parallel.CancellationToken };
        Workers.For(angles.Length, parallel, i =>
        {
            progress?.Report($"Position {i + 1} of {angles.Length}");
            (PositionResult position, warnings[i], StageSolution solution) = Solve(stage, angles[i], alone, null);
            observer?.Invoke(i, position);
            lock (gate)
            {
                fatigue.Add(solution);
                positions[i] = position with { IsPeak = peaks.Contains(angles[i]) };
                bool isWorse = worst < 0 || Rank(position, i).CompareTo(Rank(positions[worst], worst)) < 0;
                (worst, int spare) = isWorse ? (i, worst) : (worst, i);
                if (spare > 0)
                {
                    positions[spare] = positions[spare] with { Fields = null };
                }
            }
        });
        CycleResult cycle = CycleResult.Of(stage, positions, worst, fatigue.Assess(), parallel, progress);
        return new(
            stage, positions, [.. StageVerdict.Judge(stage, positions, warnings), .. cycle.Warnings])
        { Cycle = cycle };
    }

    // The worst is the least. Stress decides if no part has a strength.
    private static (double, double, int) Rank(PositionResult position, int index) =>
        (position.LeastSafetyFactor, -position.Parts.Max(part => part.PeakVonMises), index);

    private static (PositionResult, Warning[], StageSolution) Solve(
        CycloidStage stage, double crankAngle, ParallelOptions parallel, IProgress<string>? progress)
    {
        var analysis = new PositionAnalysis(stage, crankAngle, parallel, progress);
        StageSolution solution = analysis.Solve();
        PositionResult position = solution.Report();
        return (position, [.. StageVerdict.Doubts(solution, position, analysis.WasCoarsened)], solution);
    }
}
