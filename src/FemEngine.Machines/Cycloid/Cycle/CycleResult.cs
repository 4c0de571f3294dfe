using FemEngine.Analysis;
using FemEngine.Analysis.Results;
using FemEngine.Numerics;

namespace FemEngine.Machines.Cycloid.Cycle;

/// <summary>What several positions say together.</summary>
/// <param name="Worst">The position of the least safety factor.</param>
/// <param name="TransmissionError">The wind-up's range.</param>
/// <param name="Stiffness">The torque over the mean of the wind-up that it takes torque to make.</param>
/// <param name="LostMotion">The carrier's turn between 3 % of the torque each way, where play is most.</param>
internal sealed record CycleResult(
    int Worst, double TransmissionError, double Stiffness, double LostMotion, TorqueLimit? Limit, DiskLife? Fatigue)
{
    private const double LostMotionShare = 0.03;

    public IEnumerable<Warning> Warnings => Fatigue is { Fatigue.SafetyFactor: < 1 and var factor } life
        ?
        [
            new(Warning.FatigueExceeded, $"The disk may crack by fatigue {life.Where}: its safety factor is " +
                $"{Warning.Figure(factor, 2)}. Lower the torque" + (life.Method.Curve.IsEstimate
                    ? ", or give disk.fatigue, since this rests on an estimated S-N curve."
                    : ".")),
        ]
        : [];

    public static CycleResult Of(
        CycloidStage stage, PositionResult[] positions, int worst, DiskLife? fatigue, ParallelOptions parallel,
        IProgress<string>? progress)
    {
        progress?.Report("Finding the torque limit and the lost motion");
        (TorqueLimit? limit, double lostMotion) = (null, 0);
        Action[] tasks =
        [
            () => limit = FindLimit(stage, positions, parallel),
            () => lostMotion = Math.Abs(Windup(1) - Windup(-1)),
        ];
        Workers.For(tasks.Length, parallel, task => tasks[task]());
        return new(
            worst,
            positions.Max(position => position.Windup) - positions.Min(position => position.Windup),
            stage.Load.Torque / PositionResult.Mean(positions, position => position.Windup - position.Slack),
            lostMotion,
            limit,
            fatigue);

        // Wind-up needs no resolved pressure, so two meshes will do.
        double Windup(int sign) => new PositionAnalysis(
            stage.Elastic.Under(
                sign * LostMotionShare * stage.Load.Torque) with
            { Mesh = stage.Mesh with { MaxPasses = 2 } },
            positions.MaxBy(position => position.FreePlay)!.CrankAngle, parallel).Solve().Windup;
    }

    // A stage that cannot be solved at another torque still has its results at this one.
    private static TorqueLimit? FindLimit(CycloidStage stage, PositionResult[] positions, ParallelOptions parallel)
    {
        try
        {
            return TorqueLimit.Find(stage, positions, parallel);
        }
        catch (NoSolutionException)
        {
            return null;
        }
    }
}
