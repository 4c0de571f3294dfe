using FemEngine.Analysis.Constraints;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Results;
using FemEngine.Meshing.Geometry;

namespace FemEngine.Analysis.Procedures;

/// <summary>Sums forces that are given by dof into resultants about the origin.</summary>
internal sealed class ForceTally(StructuralModel model, DofMap dofs)
{
    public Resultant Total(double[] forces)
    {
        Resultant total = default;
        for (int dof = 0; dof < forces.Length; dof++)
        {
            total += forces[dof] == 0 ? default : Of(dof, forces[dof]);
        }

        return total;
    }

    public Resultant[] Supports(double[] reactions)
    {
        var sums = new Resultant[model.Supports.Count];
        for (int dof = 0; dof < dofs.NodalDofCount; dof++)
        {
            if (dofs.IsHeld(dof))
            {
                sums[dofs.SupportOf(dof)] += Of(dof, reactions[dof]);
            }
        }

        return sums;
    }

    public RigidPartResult[] RigidParts(double[] displacements, double[] reactions) =>
        [.. model.RigidParts.Select((part, index) => RigidPart(part, dofs.FirstDofOf(index), displacements, reactions))];

    private RigidPartResult RigidPart(RigidPart part, int firstDof, double[] displacements, double[] reactions)
    {
        Resultant sum = part.Nodes.Distinct().SelectMany(node => new[] { 2 * node, 2 * node + 1 })
            .Concat(Enumerable.Range(firstDof, DofMap.RigidPartDofs))
            .Aggregate(default(Resultant), (total, dof) => total + Of(dof, reactions[dof]));

        // In a direction that is not held, whatever is left is an error and must show in the balance.
        var force = new Point2(Held(Motions.X, sum.Force.X), Held(Motions.Y, sum.Force.Y));
        double torque = Held(Motions.Turn, sum.Moment - part.Reference.Cross(sum.Force));
        return new RigidPartResult(
            new Point2(displacements[firstDof], displacements[firstDof + 1]),
            displacements[firstDof + 2],
            new Resultant(force, torque + part.Reference.Cross(force)));

        double Held(Motions motion, double value) => part.Held.HasFlag(motion) ? value : 0;
    }

    private Resultant Of(int dof, double size)
    {
        (Point2 point, int direction) = dofs.Locate(dof);
        Point2 force = direction == 0 ? new(size, 0) : new(0, size);
        return direction == DofMap.Turn ? new Resultant(default, size) : new Resultant(force, point.Cross(force));
    }
}
