using FemEngine.Analysis.Constraints;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Procedures;
using FemEngine.Numerics;
using FemEngine.Numerics.Direct;
using FemEngine.Numerics.Iterative;
using FemEngine.Numerics.Sparse;

namespace FemEngine.Analysis.Nonlinear;

/// <summary>Solves with one tangent after another on the unknowns of one dof map.</summary>
/// <param name="anchoredDofs">Dofs that nothing resists or drives.</param>
internal sealed class TangentSolver(FiniteElementModel model, DofMap dofs, int[] anchoredDofs, ParallelOptions parallel)
{
    private CholeskyAnalysis? analysis;

    public DofMap Dofs => dofs;

    /// <summary>The caller fills it before each solve.</summary>
    public SymmetricMatrix Tangent { get; } = new Assembler(model, dofs).EmptyMatrix();

    /// <summary>Whether the last tangent was positive definite.</summary>
    public bool IsStable { get; private set; }

    /// <param name="fillElastic">Makes the elastic tangent, with which one that compression has made indefinite is
    /// solved by iteration. None if such a tangent can only mean collapse.</param>
    public double[] Solve(double[] loads, Action<SymmetricMatrix>? fillElastic)
    {
        try
        {
            using CholeskyFactor factor = Factor(Tangent);
            double[] solution = [.. loads];
            factor.Solve(solution);
            IsStable = true;
            return solution;
        }
        catch (IncrementFailedException) when (fillElastic is not null)
        {
            var elastic = new SymmetricMatrix(Tangent.Pattern);
            fillElastic(elastic);
            using CholeskyFactor factor = Factor(elastic);
            IsStable = false;
            return ConjugateResiduals.Solve(Tangent, factor, loads, tolerance: 1e-8, mostIterations: 400);
        }
    }

    private CholeskyFactor Factor(SymmetricMatrix matrix)
    {
        Assembler.Anchor(matrix, [.. anchoredDofs.Select(dofs.UnknownOf).Where(unknown => unknown >= 0)]);
        try
        {
            return (analysis ??= CholeskyAnalysis.Of(matrix, parallel)).Factor(matrix, parallel);
        }
        catch (NotPositiveDefiniteException failure)
        {
            string place = model.Describe(dofs.Layout.DofAt(dofs.DofOf(failure.Row)).Node);
            throw new IncrementFailedException($"no stiffness is left at {place}");
        }
    }
}
