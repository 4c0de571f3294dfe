using FemEngine.Analysis.Results;
using static FemEngine.Machines.Seals.SealDesign;

namespace FemEngine.Machines.Seals;

/// <summary>Says in plain words why a seal, or its numbers, should not be trusted.</summary>
internal sealed class SealWarnings(SealResult result)
{
    public const string FaceTooHot = "face-too-hot";
    public const string GridNotConverged = "grid-not-converged";
    public const string SingularFlux = "singular-flux";
    public const string LiebmannNotConverged = "liebmann-not-converged";

    private const double Unbalanced = 0.005, SlowOrder = 0.7;

    private SealSolution Solution => result.Solution;

    public static string Degrees(double temperature) => $"{Warning.Figure(Math.Round(temperature, 6) + 0.0, 4)} degC";

    public static string Kelvins(double difference, int digits = 2) =>
        $"{Warning.Figure(Math.Round(difference, 9) + 0.0, digits)} K";

    public List<Warning> All() =>
    [
        .. Limit(), .. Temperatures.Doubts(Solution.Lowest, Solution.Highest), .. Grid(), .. Balance(), .. Jumps(),
        .. Iteration(), .. result.Distortions.SelectMany(Distortion),
    ];

    private static IEnumerable<Warning> Distortion(RingDistortion ring)
    {
        if (ring.Material.YieldStrength is not null)
        {
            foreach (Warning warning in Wording.Strength(
                ring.Material, ring.Name, $"at {Describe(ring.StressAt)}", ring.Stress, "friction heat"))
            {
                yield return warning;
            }

            if (ring.HasSharpCorners)
            {
                yield return new(Warning.SingularPeak, $"The stress at the sharp corners of the {ring.Name}'s grooves "
                    + "has no finite value, and its peak leaves them out. A brittle ring may crack there.");
            }
        }

        if (Math.Max(ring.ConingError, ring.StressError) > RingDistortion.Accuracy)
        {
            yield return new(Warning.MeshNotConverged, $"Between two meshes the {ring.Name}'s coning changes by "
                + $"{Warning.Percent(ring.ConingError)} and its peak stress by {Warning.Percent(ring.StressError)}. "
                + "Take them as rough: somewhere the temperature changes faster than these meshes can follow.");
        }

        foreach (Warning warning in ring.Warnings)
        {
            yield return warning;
        }
    }

    private IEnumerable<Warning> Limit()
    {
        if (result.IsOverLimit)
        {
            string advice =
                result.Design.Service is null ? "" : " Lower the pressure, the speed or the friction, or cool it more.";
            yield return new(FaceTooHot,
                $"The face reaches {Degrees(Solution.Peak)} at r = {Wording.Coordinate(Solution.PeakAt.X)} mm, and "
                + $"its limit is {Degrees(result.Design.FaceLimit!.Value)}.{advice}")
            { Doubt = "the face is over its limit" };
        }
    }

    private IEnumerable<Warning> Grid()
    {
        if (result.IsConverged)
        {
            yield break;
        }

        double error = result.GreatestError;
        string what = error == result.Convergence.PeakError ? "The face's peak temperature"
            : error == result.Convergence.FieldError ? $"The temperature at {Describe(result.Convergence.FieldErrorAt)}"
            : $"The probe at {Describe(result.Probes.First(reading => reading.Error == error).Probe.At)}";
        string advice = result.Convergence.Order < SlowOrder && result.Design.Mate is not null
            ? "A finer grid gains little where a wall of given temperature ends against the other ring; give any such "
                + "wall a convection, or else lower grid.spacing."
            : "Lower grid.spacing.";
        yield return new(GridNotConverged, $"{what} may be wrong by {Kelvins(error)}, which is "
            + $"{Warning.Percent(error / Solution.Range)} of the temperatures' range, and "
            + $"{Warning.Percent(result.Design.Accuracy)} is allowed. {advice}")
        { Doubt = "the grid has not converged" };
    }

    private IEnumerable<Warning> Balance()
    {
        if (result.Balance.Imbalance > Unbalanced)
        {
            yield return new(Warning.OutOfBalance, $"The solution leaves {Warning.Percent(result.Balance.Imbalance)} "
                + "of the heat unbalanced, so round-off has spoilt it. Look for a convection or a conductivity that is "
                + "out by many orders of magnitude.")
            { Doubt = "the heat does not balance" };
        }
    }

    private IEnumerable<Warning> Jumps()
    {
        const string Doubt = "the heat flux has no finite value where a wall's temperature jumps";
        if (Solution.Jumps.MaxBy(jump => jump.Higher - jump.Lower) is { } worst)
        {
            int others = Solution.Jumps.Count - 1;
            yield return new(SingularFlux, $"The given temperature jumps from {Degrees(worst.Lower)} to "
                + $"{Degrees(worst.Higher)} at {Describe(worst.At)}"
                + (others == 0 ? "" : $", and also at {others} other place{(others == 1 ? "" : "s")}")
                + ". The heat through the walls that meet there grows without limit as the grid is refined, and is not "
                + "reported. Temperatures a few cells away are sound. For a finite heat, give one wall a convection.")
            { Doubt = Doubt };
        }

        foreach (SealProbe probe in result.Design.Probes.Where(result.IsOnJump))
        {
            yield return new(SingularFlux, $"The probe at {Describe(probe.At)} is right on a jump, where the "
                + "temperature has no one value. It reads the mean of the two walls.")
            { Doubt = Doubt };
        }
    }

    private IEnumerable<Warning> Iteration()
    {
        if (result.Liebmann is { } stop && Math.Abs(stop.Error.Greatest) > result.Tolerance)
        {
            bool ranOut = stop.LastChange > result.Design.Liebmann!.Tolerance;
            yield return new(LiebmannNotConverged,
                $"Liebmann's iteration stopped at sweep {stop.Sweeps}, which changed no node by more than "
                + $"{Kelvins(stop.LastChange)}, yet it is {Kelvins(Math.Abs(stop.Error.Greatest))} from the answer at "
                + $"{Describe(stop.Error.GreatestAt)}. "
                + (ranOut ? "Raise liebmann.max_sweeps. " : "Lower liebmann.tolerance. ")
                + "Figures that are not marked as Liebmann's are the converged ones.")
            { Doubt = "Liebmann's iteration stopped far from the answer" };
        }
    }
}
