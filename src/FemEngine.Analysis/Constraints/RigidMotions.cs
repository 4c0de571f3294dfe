using FemEngine.Analysis.Model;
using FemEngine.Meshing.Geometry;
using FemEngine.Numerics.Sparse;

namespace FemEngine.Analysis.Constraints;

/// <summary>
/// Every way to move without straining a cell, before constraints: each body's rigid motions, then one motion for each
/// active dof that is in no cell.
/// </summary>
internal sealed class RigidMotions
{
    private readonly FiniteElementModel model;
    private readonly DofMap dofs;
    private readonly int[] firstMotions;
    private readonly List<(Body? Body, int Dof)> ownerOfMotion = [];

    public RigidMotions(FiniteElementModel model, DofMap dofs)
    {
        (this.model, this.dofs, firstMotions) = (model, dofs, new int[dofs.DofCount]);
        Array.Fill(firstMotions, -1);
        foreach (Body body in Body.Find(model))
        {
            foreach (int node in body.Nodes)
            {
                firstMotions[3 * node] = firstMotions[3 * node + 1] = firstMotions[3 * node + 2] = Count;
            }

            for (int motion = 0; motion < body.MotionCount; motion++)
            {
                ownerOfMotion.Add((body, -1));
            }
        }

        for (int dof = 0; dof < dofs.DofCount; dof++)
        {
            if (firstMotions[dof] < 0 && dofs.Layout.IsActive(dof))
            {
                firstMotions[dof] = Count;
                ownerOfMotion.Add((null, dof));
            }
        }
    }

    public int Count => ownerOfMotion.Count;

    /// <summary>The body that a motion moves or, if there is none, the dof.</summary>
    public (Body? Body, int Dof) Owner(int motion) => ownerOfMotion[motion];

    /// <summary>The first of the motions that move a dof.</summary>
    public int FirstMotionOf(int dof) => firstMotions[dof];

    /// <summary>How far a dof moves, as a length, in a mix of all the motions.</summary>
    public double Displacement(int dof, double[] mix)
    {
        (Body? body, int first) = OwnerOfDof(dof);
        double sum = body is null ? mix[first] : 0;
        for (int motion = 0; motion < body?.MotionCount; motion++)
        {
            sum += mix[first + motion] == 0 ? 0 : mix[first + motion] * body.Displacement(motion, dof / 3, dof % 3);
        }

        return sum;
    }

    /// <summary>A row for each dependent dof and each spring: by how much each motion breaks or stretches it.</summary>
    public SparseMatrix Violations()
    {
        var rows = new SparseMatrixBuilder(Count);
        for (int dof = 0; dof < dofs.DofCount; dof++)
        {
            if (dofs.Layout.IsActive(dof) && dofs.UnknownOf(dof) < 0)
            {
                Add(rows, dof, 1);
                ReadOnlySpan<int> unknowns = dofs.Expansion.Columns(dof);
                for (int i = 0; i < unknowns.Length; i++)
                {
                    Add(rows, dofs.DofOf(unknowns[i]), -dofs.Expansion.Values(dof)[i] * dofs.Layout.Lever(dof));
                }

                rows.EndRow();
            }
        }

        foreach (Spring spring in model.Springs.Where(spring => spring.Stiffness != 0 || spring.Curve is not null))
        {
            foreach ((int node, Point3 direction) in spring.Ends)
            {
                Array.ForEach(DofLayout.Along(3 * node, direction), term => Add(rows, term.Column, term.Coefficient));
            }

            rows.EndRow();
        }

        return rows.Build();
    }

    private (Body? Body, int First) OwnerOfDof(int dof) =>
        firstMotions[dof] is >= 0 and var first ? (ownerOfMotion[first].Body, first) : default;

    private void Add(SparseMatrixBuilder rows, int dof, double factor)
    {
        (Body? body, int first) = OwnerOfDof(dof);
        for (int motion = 0; motion < (body?.MotionCount ?? 1) && dofs.Layout.IsActive(dof); motion++)
        {
            rows.Add(first + motion, factor * (body?.Displacement(motion, dof / 3, dof % 3) ?? 1));
        }
    }
}
