using FemEngine.Numerics.Multigrid;

namespace FemEngine.Numerics.Iterative;

/// <summary>Rough costs of the two ways to solve with a stiffness, found without ordering it.</summary>
/// <param name="FactorBytes">The memory of a direct solver's factor.</param>
/// <param name="IterationsPerFactor">How many iterations take as long as making that factor.</param>
internal sealed record SolverCosts(double FactorBytes, double IterationsPerFactor)
{
    /// <summary>For each entry of the stiffness: its copy in blocks, the coarser levels and the vectors.</summary>
    public const double IterativeBytesPerEntry = 22;

    /// <summary>The set-up, the test for a mechanism and one solution, for a solid part of sound cells.</summary>
    private const double UsualIterations = 80;

    /// <summary>The factor's flops that take as long as an iteration does over one entry of the stiffness.</summary>
    private const double FlopsPerEntry = 100;

    public bool FavoursIteration => IterationsPerFactor > UsualIterations;

    /// <summary>
    /// A front of w unknowns is about sqrt(w) cells wide, so dissection makes about one in sqrt(w) fronts a dense
    /// block, of w^2 entries and w^3 flops. The constants are fitted to blocks, bars and plates.
    /// </summary>
    /// <param name="entries">Those of the stiffness's lower triangle.</param>
    public static SolverCosts Of(Fronts fronts, long entries)
    {
        (double fill, double flops) = (0, 0);
        for (int rank = 0; rank < fronts.FirstHub; rank = fronts.Reach[rank])
        {
            double width = 3.0 * (fronts.Reach[rank] - rank);
            (fill, flops) = (fill + Math.Pow(width, 1.5), flops + Math.Pow(width, 2.5));
        }

        return new SolverCosts(12 * fill * sizeof(double), 4 * flops / (FlopsPerEntry * Math.Max(1, entries)));
    }
}
