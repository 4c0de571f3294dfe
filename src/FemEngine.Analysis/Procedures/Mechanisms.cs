using FemEngine.Analysis.Constraints;
using FemEngine.Analysis.Elements;
using FemEngine.Analysis.Model;
using FemEngine.Numerics;

namespace FemEngine.Analysis.Procedures;

internal static class Mechanisms
{
    /// <summary>Says in an engineer's words what a failed pivot means.</summary>
    public static NoSolutionException Explain(
        FiniteElementModel model, DofMap dofs, NotPositiveDefiniteException failure)
    {
        Dof dof = dofs.Layout.DofAt(dofs.DofOf(failure.Row));
        bool mayHourglass =
            model.Sections.Any(section => section?.Element is { Formulation: Formulation.Reduced } or { Name: "C3D6" });
        return new NoSolutionException(
            $"{model.Describe(dof.Node)} can {dof.Motion} without straining anything; " +
            "look for parts that are joined at one node only" +
            (model.Mesh.Dimension == 3 ? " or along one edge" : "") +
            (mayHourglass ? ", for a single row of reduced-integration elements" : "") +
            ", or for moduli that differ by many orders of magnitude", failure);
    }
}
