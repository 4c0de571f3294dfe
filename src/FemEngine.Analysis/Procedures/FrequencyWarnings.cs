using FemEngine.Analysis.Results;
using FemEngine.Analysis.Steps;
using FemEngine.Numerics.Dense;
using FemEngine.Numerics.Eigen;
using FemEngine.Numerics.Sparse;

namespace FemEngine.Analysis.Procedures;

/// <summary>Finds the reasons to doubt a step's modes, and gives each reason once.</summary>
/// <param name="rigidModes">How many motions the supports leave free.</param>
internal sealed class FrequencyWarnings(FrequencyStep step, SymmetricMatrix stiffness, int rigidModes)
{
    /// <summary>
    /// Round-off moves an eigenvalue by up to 1e-16 x^T D x, with D the stiffness's diagonal. This is 1% of it.
    /// </summary>
    private const double LeastEnergy = 1e-14;

    private readonly HashSet<string> given = [];
    private readonly double[] diagonal = stiffness.Diagonal();

    public IEnumerable<Warning> Of(Eigenpair pair, Deformation shape)
    {
        if (pair.Index < rigidModes)
        {
            return [];
        }

        double diagonalEnergy = Vectors.WeightedSquares(diagonal, pair.Vector);
        IEnumerable<Warning> warnings = pair.Value > LeastEnergy * diagonalEnergy
            ? ElementWarnings.Of(shape)
            :
            [
                step.IsPreloaded ? new(Warning.Unstable,
                    $"The preload takes all the stiffness of mode {pair.Index + 1}, so the real part would buckle.")
                : new(Warning.StrainlessMode,
                    $"Mode {pair.Index + 1} is not a rigid motion, yet its frequency is lost in round-off. Look for " +
                    "parts that are joined at one node or along one edge, or for an extremely slender part."),
            ];
        return warnings.Where(warning => given.Add(warning.Code));
    }

    public IEnumerable<Warning> OfCount(int found) => found < step.Count && double.IsInfinity(step.Highest)
        ? [new(Warning.FewerModes, $"The step asks for {step.Count} modes, but the mesh has only {found} to give.")]
        : [];
}
