using FemEngine.Analysis.Constraints;
using FemEngine.Analysis.Elements;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Procedures;
using FemEngine.Analysis.Steps;
using FemEngine.Meshing.Geometry;
using FemEngine.Numerics.Dense;

namespace FemEngine.Analysis.Nonlinear;

/// <summary>The forces of a model's initial stress.</summary>
internal static class InitialForces
{
    /// <summary>
    /// By dof, what would hold the model as it is drawn at the start of the first step. Letting that go evenly over the
    /// step allows a cut-back, and leaves a stress that is in balance alone.
    /// </summary>
    public static double[] Unbalanced(FiniteElementModel model, DofMap dofs, StaticStep step, ParallelOptions parallel)
    {
        var forces = new double[dofs.DofCount];
        if (model.InitialStress is not null)
        {
            double[] loads = new LoadVector(model, dofs.Layout, step with { Period = 0 }, null).Build();
            double[] inner = new InternalForces(model, forces, null, parallel).Total;
            double[] left = dofs.OnUnknowns(Vectors.Sum(inner, -1, loads));
            for (int unknown = 0; unknown < left.Length; unknown++)
            {
                forces[dofs.DofOf(unknown)] = left[unknown] * dofs.Layout.Lever(dofs.DofOf(unknown));
            }
        }

        return forces;
    }

    /// <summary>The sum of the sizes of the cells' forces, before those of neighbours cancel.</summary>
    public static double Scale(FiniteElementModel model)
    {
        (double[] still, double sum) = (new double[3 * model.Mesh.NodeCount], 0);
        foreach (int block in model.ElasticBlocks)
        {
            var solid = new SolidCell(model, block, null);
            for (int cell = 0; cell < model.Mesh.Blocks[block].CellCount; cell++)
            {
                solid.MoveTo(cell);
                solid.Deform(still);
                foreach (Point3 force in solid.Forces())
                {
                    sum += force.Length;
                }
            }
        }

        return sum;
    }
}
