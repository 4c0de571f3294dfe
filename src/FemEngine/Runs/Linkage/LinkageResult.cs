using FemEngine.Analysis.Results;
using FemEngine.Machines.Linkages;

namespace FemEngine.Runs.Linkage;

/// <summary>A linkage that has been moved to the end of its run.</summary>
internal sealed record LinkageResult(
    AssembledLinkage Assembled, double Duration, Simulation Simulation, LinkageTraces Traces)
{
    public const string NearDeadPoint = "near-dead-point";
    public const string EnergyImbalance = "energy-imbalance";

    private const double LeastClearanceDegrees = 3;
    private const double LargestImbalance = 1e-3;

    public Input[] Inputs => Assembled.Linkage.Inputs;

    /// <summary>The greatest imbalance of the energy over the greatest term of the balance.</summary>
    public double EnergyError => Traces.Energy["imbalance"].Peak / Math.Max(LargestEnergy, double.Epsilon);

    // Where the inputs and loads do no work, as with weights that only move sideways, the terms are all round-off.
    private double LargestEnergy => Math.Max(
        Traces.Energy.Traces.Max(trace => trace.Peak),
        1e-6 * LinkageTraces.Milli * Assembled.Linkage.Size * Traces.Joints.SelectMany(joint => joint.Sides)
            .Max(side => side["force"].Peak));

    /// <summary>In the unit of the input's trace.</summary>
    public double MeanEffort(int input) => EffortScale(input) * Simulation.MeanEffort(input);

    public double RootMeanSquareEffort(int input) => EffortScale(input) * Simulation.RootMeanSquareEffort(input);

    public double MeanPower(int input) => LinkageTraces.Milli * Simulation.Work(input) / Duration;

    /// <summary>The first input's angle in degrees, or its travel, at a trace's peak.</summary>
    public double PeakPosition(Trace trace) =>
        Inputs[0].Turns ? double.RadiansToDegrees(trace.PeakPosition) : trace.PeakPosition;

    public IEnumerable<Warning> Warnings()
    {
        if (Simulation.Tightest.Clearance < double.DegreesToRadians(LeastClearanceDegrees))
        {
            var near = DeadPoint.At(Assembled.Linkage, Simulation.Tightest.Coordinates);
            yield return new Warning(NearDeadPoint, $"With {near.Place}, the motion of {near.Parts} comes within a few "
                + "degrees of a dead point. Friction, play and small errors in the lengths will change the forces "
                + "there a lot.")
            {
                Doubt = "the linkage comes near to a dead point",
            };
        }

        if (EnergyError > LargestImbalance)
        {
            yield return new Warning(EnergyImbalance, $"The energy balances only to {Warning.Percent(EnergyError)}. "
                + "Look for a load that changes very suddenly, or a spring whose ends pass each other.")
            {
                Doubt = "the energy does not balance",
            };
        }
    }

    private double EffortScale(int input) => Inputs[input].Turns ? LinkageTraces.Milli : 1;
}
