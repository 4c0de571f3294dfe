using FemEngine.Machines.Cycloid;
using FemEngine.Machines.Drives.Motion;
using FemEngine.Machines.Drives.Vibration;

namespace FemEngine.Machines.Drives;

/// <summary>Starts a drive, finds its modes, sets simpler models beside it, and judges the whole.</summary>
internal static class DriveAnalysis
{
    /// <inheritdoc cref="DriveSimulation.Run"/>
    public static DriveResult Run(
        Drive given, DriveStudy study, ParallelOptions parallel, IProgress<string>? progress = null)
    {
        DriveLimits.Require(given);
        CancellationToken cancellation = parallel.CancellationToken;
        Dictionary<int, CycloidResult> stages = given.Links.Index().Where(link => link.Item.Stage is not null)
            .ToDictionary(link => link.Index, link => CycloidAnalysis.Run(link.Item.Stage!, parallel, progress));
        Drive drive = given with
        {
            Links = [.. given.Links.Select((link, i) => link.Stage is null ? link : CycloidLink.Fill(link, stages[i]))],
        };
        var tree = new DriveTree(drive);
        var modes = new TorsionalModes(drive, tree);
        double[] frequencies = modes.Frequencies(cancellation);
        Transient run = DriveSimulation.Run(drive, study.Times(drive), progress, cancellation);
        Transient Simulate(Drive simpler) => DriveSimulation.Run(simpler, cancellation: cancellation);
        var runUp = new RunUp(drive, tree, run);
        var result = new DriveResult(
            drive,
            tree,
            run,
            frequencies.Length == 0 ? run : Simulate(drive.Rigid),
            frequencies,
            modes.Shapes([.. frequencies.Take(study.Modes)]),
            Campbell.Of(drive, tree, study, frequencies, runUp.RunningSpeed),
            frequencies.Length > 1 || study.ReducedTo is not null ? Reduce() : null,
            stages);
        return result with { Warnings = [.. runUp.Warnings(), .. new DriveWarnings(result).All(study.Margin)] };

        TwoMassResult Reduce()
        {
            var reduction = new TwoMassReduction(drive, tree, study.ReducedTo);
            return new(
                reduction.Drive,
                reduction.Load,
                new TorsionalModes(reduction.Drive, new(reduction.Drive)).Frequencies(cancellation)[0],
                frequencies[0],
                Simulate(reduction.Drive).Links[0].Torque.Peak.Value,
                reduction.AtLoad(run.Links[tree.Inlet[reduction.Load]].Torque.Peak.Value));
        }
    }
}
