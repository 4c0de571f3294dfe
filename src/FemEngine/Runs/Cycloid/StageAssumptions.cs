using FemEngine.Machines.Cycloid;

namespace FemEngine.Runs.Cycloid;

/// <summary>What the model of a stage takes for granted, in words.</summary>
internal static class StageAssumptions
{
    /// <summary>The first says that the model is plane.</summary>
    public static string[] Of(CycloidStage stage) =>
    [
        "The stage is in plane strain: the load is even across the disk's width, and no pin bends.",
        "The load is static. The crank is held, the torque turns the output carrier, and each ring pin is held over "
            + "its outer half.",
        stage.Shafts.Any(shaft => shaft.Friction > 0) ? "Friction is as the deck gives it." : "There is no friction.",
        stage.IsExact
            ? "The parts are exact, with no clearance."
            : "Clearances, offsets and pin errors are as the deck gives them.",
        stage.Load.Positions == 1
            ? "One crank angle is solved, and others may be worse; load.positions covers the load cycle."
            : "The load cycle is sampled at the crank angles listed below.",
    ];
}
