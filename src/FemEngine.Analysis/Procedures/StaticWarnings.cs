using FemEngine.Analysis.Results;

namespace FemEngine.Analysis.Procedures;

/// <summary>Finds the reasons to doubt a linear static solution.</summary>
internal static class StaticWarnings
{
    private const double LargeTurn = 0.1;
    private const double Unbalanced = 1e-5;

    public static IEnumerable<Warning> Of(Deformation deformation, Equilibrium equilibrium, InternalForces inner)
    {
        if (inner.LargestStrain > Warning.StrainLimit)
        {
            yield return TooLarge(
                $"Strain reaches {Warning.Percent(inner.LargestStrain)}", Warning.Percent(Warning.StrainLimit));
        }
        else if (inner.LargestTurn > LargeTurn)
        {
            yield return TooLarge($"Material turns by {Radians(inner.LargestTurn)}", Radians(LargeTurn));
        }

        if (!(equilibrium.Residual <= Unbalanced))
        {
            yield return new(Warning.OutOfBalance,
                $"The solution leaves {Warning.Percent(equilibrium.Residual)} of the forces unbalanced, so round-off " +
                "has spoilt it. Look for a part that is barely held, or moduli that differ by many orders of " +
                "magnitude.");
        }

        foreach (Warning warning in ElementWarnings.Of(deformation))
        {
            yield return warning;
        }
    }

    private static Warning TooLarge(string finding, string limit) => new(Warning.LargeStrain,
        $"{finding}, and a linear analysis holds up to about {limit}. " +
        "Do not rely on the numbers there; check the loads and their units.");

    private static string Radians(double angle) => $"{Warning.Figure(angle, 2)} rad";
}
