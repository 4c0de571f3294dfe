using FemEngine.Analysis.Results;

namespace FemEngine.Machines.Solids.Solving;

/// <summary>Estimates the error of natural frequencies and of buckling factors.</summary>
internal static class ModeErrors
{
    /// <summary>None until a mesh that is refined has a coarser one to compare with.</summary>
    public static double? Greatest(SolidSolution solution, SolidSolution? coarser, ParallelOptions parallel)
    {
        Frame[] modes = Modes(solution);
        double highest = modes.Max(mode => mode.Mode?.Eigenvalue) ?? 0;

        // Twice a mode's strain energy is its eigenvalue, unless it is a rigid motion, whose eigenvalue is round-off,
        // or a preload holds most of that energy, as in a taut string.
        bool IsElastic(Mode mode, StressField stresses) => mode.Eigenvalue > 0 && (solution.States.Count > 0
            ? mode.Eigenvalue > 1e-8 * highest
            : stresses.Energy > 0.01 * mode.Eigenvalue);
        (int Index, Frame Frame, double EnergyError)[] elastic =
        [
            .. from frame in modes.Index()
               let stresses = new StressField(frame.Item.Deformation!, parallel, solution.Solid.Recovery)
               where frame.Item.Mode is not { } mode || IsElastic(mode, stresses)
               select (frame.Index, frame.Item, stresses.EnergyError),
        ];
        if (solution.Solid.Design.IsAdaptive)
        {
            Frame[]? before = coarser is null ? null : Modes(coarser);
            return before is null ? null : elastic.Select(mode => mode.Index < before.Length
                ? Math.Abs(1 - Value(before[mode.Index]) / Value(mode.Frame))
                : 1).DefaultIfEmpty().Max();
        }

        // A stiffness, and so a buckling factor, is wrong by the square of the energy error, and a frequency by half.
        return elastic.Select(mode => mode.EnergyError * mode.EnergyError / (mode.Frame.Mode is null ? 1 : 2))
            .DefaultIfEmpty().Max();
    }

    private static Frame[] Modes(SolidSolution solution) =>
        [.. solution.Frames.Where(frame => frame.Mode is not null || frame.BucklingFactor is not null)];

    private static double Value(Frame mode) => mode.BucklingFactor ?? mode.Mode!.Frequency;
}
