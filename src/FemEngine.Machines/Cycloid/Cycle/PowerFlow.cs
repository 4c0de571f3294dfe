namespace FemEngine.Machines.Cycloid.Cycle;

/// <summary>Work for each radian of the crank, as means over some positions.</summary>
/// <param name="Input">From the crank's reaction.</param>
/// <param name="Loss">From the friction and the sliding at each contact.</param>
internal sealed record PowerFlow(double Input, double Output, double Loss)
{
    public double Efficiency => Output / (Output + Loss);

    /// <summary>What the input has beyond the output and the loss, as a share of it.</summary>
    public double BalanceError => (Input - Output - Loss) / (Input == 0 ? Output : Input);

    public static PowerFlow Of(CycloidStage stage, IReadOnlyList<PositionResult> positions) => new(
        Math.Sign(stage.Load.Torque) * PositionResult.Mean(positions, position => position.Balance.CrankTorque),
        Math.Abs(stage.Load.Torque) / stage.Lobes,
        PositionResult.Mean(positions, position => position.FrictionLoss));
}
