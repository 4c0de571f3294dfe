using FemEngine.Analysis.Elements;
using FemEngine.Analysis.Model;
using FemEngine.Numerics.Dense;

namespace FemEngine.Analysis.Procedures;

/// <summary>
/// The forces that hold a model's cells and springs in a displaced shape, summed from their stresses.
/// </summary>
internal sealed class InternalForces
{
    private readonly Greatest strain = new();
    private readonly Greatest turn = new();

    /// <param name="displacements">By dof.</param>
    public InternalForces(
        FiniteElementModel model, double[] displacements, double[]? temperatures, ParallelOptions parallel)
    {
        Total = new double[displacements.Length];
        OfSprings = new SpringStates(model, model, displacements, isLarge: false).Forces();
        model.VisitCells(parallel, block =>
        {
            var solid = new SolidCell(model, block, temperatures);
            return cell =>
            {
                solid.MoveTo(cell);
                foreach (ref readonly PointState state in solid.Deform(displacements))
                {
                    strain.Offer(state.Strain);
                }

                solid.AddInternalForces(Total);
                turn.Offer(solid.LargestTurn);
            };
        });
        Vectors.AddScaled(1, OfSprings, Total.AsSpan(0, OfSprings.Length));
    }

    public double[] Total { get; }

    /// <summary>The springs' share; empty if there are none.</summary>
    public double[] OfSprings { get; }

    public double LargestStrain => strain.Value;

    /// <summary>In radians.</summary>
    public double LargestTurn => turn.Value;
}
