using FemEngine.Analysis.Constraints;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Steps;
using FemEngine.Numerics.Sparse;

namespace FemEngine.Analysis.Nonlinear;

/// <summary>The end of a static step, as the state about which a model vibrates.</summary>
internal sealed class Preload(FiniteElementModel model, StaticStep step, Configuration state)
{
    public DofMap Dofs(IReadOnlyList<Support> supports) =>
        new(model, Field.Displacement, supports, step.IsLargeDisplacement ? state.Dofs : null);

    /// <summary>The elastic stiffness there, with that of the stresses and the loads.</summary>
    public void SetStiffness(DofMap dofs, SymmetricMatrix matrix, CancellationToken cancellation)
    {
        // A point on its yield surface answers elastically until it is pushed further, and a small vibration unloads
        // it.
        Configuration again = state with { Points = Configuration.NewPoints(model) };
        _ = new Linearisation(
            model, dofs, step, (state, again), new double[dofs.DofCount], TangentKind.Preloaded, matrix, cancellation);
    }
}
