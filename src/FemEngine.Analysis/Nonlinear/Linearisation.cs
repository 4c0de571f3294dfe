using FemEngine.Analysis.Constraints;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Procedures;
using FemEngine.Analysis.Steps;
using FemEngine.Numerics.Dense;
using FemEngine.Numerics.Sparse;

namespace FemEngine.Analysis.Nonlinear;

/// <summary>A model's forces and tangent stiffness at a trial configuration, whose points it fills in.</summary>
internal sealed class Linearisation
{
    private readonly DofMap dofs;
    private readonly double[] lag;

    /// <param name="step">The loads, which act as at the end of its period.</param>
    /// <param name="lag">How far the dofs must still move to meet the supports and constraints.</param>
    /// <param name="matrix">Receives the tangent on the unknowns.</param>
    public Linearisation(
        FiniteElementModel model,
        DofMap dofs,
        StaticStep step,
        (Configuration Old, Configuration Trial) states,
        double[] lag,
        TangentKind kind,
        SymmetricMatrix matrix,
        CancellationToken cancellation)
    {
        (this.dofs, this.lag, Configuration trial) = (dofs, lag, states.Trial);
        (Inner, LagForces) = (new double[dofs.DofCount], new double[dofs.DofCount]);
        var assembler = new Assembler(model, dofs);
        matrix.Clear();
        assembler.AddCells(matrix, cancellation: cancellation, matricesOf: block =>
        {
            var solid = new NonlinearCell(model, block, step.IsLargeDisplacement);
            return cell =>
            {
                solid.Deform(cell, states.Old, trial);
                for (int i = 0; i < solid.Nodes.Length; i++)
                {
                    (model.Mesh.Dimension == 3 ? solid.Forces[i] : solid.Forces[i].InPlane)
                        .AddTo(Inner, solid.Nodes[i]);
                }

                return PushedByLag(solid.Nodes, solid.Tangent(kind));
            };
        });

        assembler.AddSprings(matrix);
        Springs = InternalForces.InSprings(model, trial.Dofs);
        Vectors.AddScaled(1, Springs, Inner.AsSpan(0, Springs.Length));
        Vectors.AddScaled(1, InternalForces.InSprings(model, lag), LagForces.AsSpan(0, Springs.Length));

        Displaced = step.IsLargeDisplacement ? model.MovedBy(trial.Dofs) : model;
        Loads = new LoadVector(model, dofs.Layout, step, trial.Temperatures) { Displaced = Displaced }.Build();
        var unknowns = new CellUnknowns(dofs);
        var loadStiffness = new LoadStiffness(model, Displaced.Mesh, step.Period, trial.Temperatures);
        bool loadsStiffen = kind == TangentKind.Preloaded
            || (kind == TangentKind.Consistent && step.IsLargeDisplacement);
        foreach ((int[] nodes, double[] entries) in loadsStiffen ? loadStiffness.Of(step) : [])
        {
            unknowns.MoveTo(nodes);
            matrix.AddBlock(unknowns.Unknowns, unknowns.Reduce(PushedByLag(nodes, entries)));
        }
    }

    /// <summary>The model where its loads find it: moved at large displacement, and otherwise as drawn.</summary>
    public FiniteElementModel Displaced { get; }

    /// <summary>The internal forces by dof, the springs' included.</summary>
    public double[] Inner { get; }

    public double[] Springs { get; }

    public double[] Loads { get; }

    /// <summary>The tangent times the lag.</summary>
    public double[] LagForces { get; }

    private ReadOnlySpan<double> PushedByLag(ReadOnlySpan<int> nodes, ReadOnlySpan<double> matrix)
    {
        int dimension = dofs.Layout.PerCellNode, size = dimension * nodes.Length;
        for (int column = 0; column < size; column++)
        {
            double move = lag[3 * nodes[column / dimension] + column % dimension];
            for (int row = 0; row < size && move != 0; row++)
            {
                LagForces[3 * nodes[row / dimension] + row % dimension] += move * matrix[column * size + row];
            }
        }

        return matrix;
    }
}
