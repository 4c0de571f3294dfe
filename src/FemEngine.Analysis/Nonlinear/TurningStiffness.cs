using FemEngine.Analysis.Constraints;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Procedures;
using FemEngine.Meshing.Geometry;
using FemEngine.Numerics.Dense;

namespace FemEngine.Analysis.Nonlinear;

/// <summary>
/// The forces on the nodes of a rigid part or a coupling change their moment as their arms turn, as a pendulum's weight
/// does. A coupling's nodes are taken to turn rigidly.
/// </summary>
internal static class TurningStiffness
{
    private const double Nudge = 1e-5;

    /// <param name="about">The dofs, which hold the parts' turns.</param>
    public static IEnumerable<DofMatrix> Of(
        FiniteElementModel model, DofMap dofs, double[] about, double[] inner, double[] loads)
    {
        double[] carried = dofs.TurningParts.Count > 0 ? Carried(dofs, inner, loads) : [];
        foreach ((int reference, int[] nodes) in dofs.TurningParts)
        {
            int turns = dofs.Layout.IndexOf(new Dof(reference, Dof.TurnX));
            Point3 turn = Point3.Read(about, turns / 3);
            Point3 Moment(FiniteTurn at) => at.Conjugate(nodes.Distinct().Aggregate(default(Point3), (sum, node) =>
            {
                Point3 arm = model.Mesh.Location(node) - model.Mesh.Location(reference);
                return sum + (arm + at.Swing(arm)).Cross(Point3.Read(carried, node));
            }));

            Point3[] slopes = [.. Enumerable.Range(0, 3).Select(axis => Nudge * Point3.Axis(axis))
                .Select(nudge => (Moment(new(turn + nudge)) - Moment(new(turn - nudge))) / (2 * Nudge))];
            yield return new(
                [turns, turns + 1, turns + 2],
                [.. Enumerable.Range(0, 9).Select(i => (slopes[i / 3][i % 3] + slopes[i % 3][i / 3]) / 2)]);
        }
    }

    // What the constraints must supply, once the supports have taken their share.
    private static double[] Carried(DofMap dofs, double[] inner, double[] loads)
    {
        double[] forces = Vectors.Sum(inner, -1, loads);
        foreach ((Given given, double reaction) in dofs.Givens.Zip(dofs.OnGivens(forces)))
        {
            Array.ForEach(given.Terms, term => forces[term.Column] -= reaction * term.Coefficient);
        }

        return forces;
    }
}
