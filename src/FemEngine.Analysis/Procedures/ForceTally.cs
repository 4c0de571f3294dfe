using FemEngine.Analysis.Constraints;
using FemEngine.Analysis.Elements;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Results;
using FemEngine.Analysis.Steps;
using FemEngine.Meshing.Geometry;
using FemEngine.Numerics.Dense;

namespace FemEngine.Analysis.Procedures;

/// <summary>Sums a solution's forces, which are given by dof, into reactions and resultants.</summary>
internal sealed class ForceTally(FiniteElementModel model, DofMap dofs, IReadOnlyList<Support> supports)
{
    // Radial forces cancel round a ring, and so do all moments.
    private readonly bool isRing =
        model.Sections.Any(section => section?.Element.Idealisation == Idealisation.Axisymmetric);

    /// <param name="drivingSize">The sum of the sizes of all that drives the solution, thermal strain included.</param>
    /// <param name="springs">The springs' share of the internal forces.</param>
    /// <param name="contactForces">By dof, if there are any.</param>
    public Equilibrium Balance(
        double[] loads, double[] inner, double[] springs, double drivingSize, double[]? contactForces = null)
    {
        double[] residual = [.. inner];
        Vectors.AddScaled(-1, loads, residual);
        Vectors.AddScaled(-1, contactForces, residual.AsSpan(0, contactForces?.Length ?? 0));
        double[] reactions = dofs.OnGivens(residual);
        double scale = drivingSize + Vectors.SumOfSizes(inner);
        return new Equilibrium(
            NodalForces(loads, inner, reactions),
            Reactions(reactions),
            Contacts: [],
            Total(loads, 1) + Total(springs, -1),
            scale > 0 ? Vectors.SumOfSizes(dofs.OnUnknowns(residual)) / scale : 0,
            dofs.UnknownCount);
    }

    // A node in no cell or spring has no internal force, but its loads and reactions still act on the model.
    private double[] NodalForces(double[] loads, double[] inner, double[] reactions)
    {
        double[] outer = [.. loads];
        foreach ((Given given, double size) in dofs.Givens.Zip(reactions))
        {
            Array.ForEach(given.Terms, term => outer[term.Column] += size * term.Coefficient);
        }

        var forces = new double[dofs.Layout.NodalCount];
        for (int dof = 0; dof < forces.Length; dof++)
        {
            forces[dof] = dofs.Layout.IsInCell(dof / 3) || inner[dof] != 0 ? inner[dof] : outer[dof];
        }

        return forces;
    }

    private Reaction[] Reactions(double[] reactions) =>
    [
        .. Enumerable.Range(0, reactions.Length).GroupBy(i => supports[dofs.Givens[i].Support].Name).Select(group =>
        {
            Point3[] places =
                [.. group.Select(i => model.Mesh.Location(dofs.Layout.DofAt(dofs.Givens[i].Terms[0].Column).Node))];
            return new Reaction(
                group.Key,
                (places.Aggregate(Point3.Min) + places.Aggregate(Point3.Max)) / 2,
                group.SelectMany(
                    i => dofs.Givens[i].Terms.Select(term => Of(term.Column, reactions[i] * term.Coefficient)))
                    .Aggregate((sum, next) => sum + next));
        }),
    ];

    private Resultant Total(double[] forces, double sign)
    {
        Resultant total = default;
        for (int dof = 0; dof < forces.Length; dof++)
        {
            total += forces[dof] == 0 ? default : Of(dof, sign * forces[dof]);
        }

        return total;
    }

    private Resultant Of(int index, double size)
    {
        (int node, int direction) = dofs.Layout.DofAt(index);
        Point3 vector = size * Point3.Axis(direction % 3);
        return isRing ? new(direction == Dof.Y ? vector : default, default)
            : direction >= Dof.TurnX ? new(default, vector)
            : new(vector, model.Mesh.Location(node).Cross(vector));
    }
}
