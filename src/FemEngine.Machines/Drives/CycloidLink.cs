using FemEngine.Machines.Cycloid;
using FemEngine.Machines.Cycloid.Cycle;

namespace FemEngine.Machines.Drives;

/// <summary>
/// A solved cycloid stage as a link. Its lost motion is free play plus elastic wind-up. The secant stiffness already
/// holds all the wind-up, so only the free play becomes backlash.
/// </summary>
internal static class CycloidLink
{
    /// <summary>A link that has no efficiency of its own takes the stage's, both ways.</summary>
    public static Link Fill(Link link, CycloidResult solved)
    {
        double efficiency = PowerFlow.Of(solved.Stage, solved.Positions).Efficiency;
        return link with
        {
            Stiffness = 1e-3 * solved.Stage.Load.Torque
                / PositionResult.Mean(solved.Positions, position => position.Windup - position.Slack),
            Backlash = PositionResult.Mean(solved.Positions, position => position.FreePlay),
            Efficiency = link.Efficiency < 1 ? link.Efficiency : efficiency,
            ReverseEfficiency = link.ReverseEfficiency < 1 ? link.ReverseEfficiency : efficiency,
        };
    }
}
