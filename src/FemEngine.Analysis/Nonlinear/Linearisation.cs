using FemEngine.Analysis.Constraints;
using FemEngine.Analysis.Elements;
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
    /// <param name="states">For a preloaded tangent, the solved one twice. It is left as it is.</param>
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
        assembler.AddCells(
            matrix, block => Cells(new(model, block, step.IsLargeDisplacement), states, kind), cancellation);

        bool isMoved = step.IsLargeDisplacement || kind == TangentKind.Preloaded;
        Displaced = isMoved ? model.MovedBy(trial.Dofs) : model;
        var springs = new SpringStates(model, Displaced, trial.Dofs, step.IsLargeDisplacement);
        Springs = springs.Forces();
        Vectors.AddScaled(1, Springs, Inner.AsSpan(0, Springs.Length));
        Loads = new LoadVector(model, dofs.Layout, step, trial.Temperatures) { Displaced = Displaced }.Build();

        bool forcesStiffen = isMoved && kind != TangentKind.Elastic;
        SpringStiffness = springs.Axial().Concat(forcesStiffen ? springs.Lateral() : []);
        LoadStiffness = !forcesStiffen ? [] : new LoadStiffness(model, Displaced.Mesh, step.Period, trial.Temperatures)
            .Of(step).Concat(TurningStiffness.Of(model, dofs, trial.Dofs, Inner, Loads));
        assembler.Add(matrix, SpringStiffness.Concat(LoadStiffness).Select(PushedByLag));
    }

    /// <summary>The model where its loads find it: moved at large displacement, and otherwise as drawn.</summary>
    public FiniteElementModel Displaced { get; }

    /// <summary>The internal forces by dof, the springs' included.</summary>
    public double[] Inner { get; }

    public double[] Springs { get; }

    public double[] Loads { get; }

    /// <summary>The tangent times the lag.</summary>
    public double[] LagForces { get; }

    /// <summary>The springs' part of the tangent, worked out anew when it is read.</summary>
    public IEnumerable<DofMatrix> SpringStiffness { get; }

    /// <summary>The same of the loads that follow the model, and of the forces on parts that turn.</summary>
    public IEnumerable<DofMatrix> LoadStiffness { get; }

    private CellMatrix Cells(NonlinearCell solid, (Configuration Old, Configuration Trial) states, TangentKind kind) =>
        cell =>
        {
            if (kind == TangentKind.Preloaded)
            {
                solid.Rest(cell, states.Trial);
            }
            else
            {
                solid.Deform(cell, states.Old, states.Trial);
            }

            Nodal.AddForces(solid.Forces, solid.Nodes, dofs.Layout.PerCellNode, Inner);
            return PushedByLag(solid.Nodes, solid.Tangent(kind));
        };

    private DofMatrix PushedByLag(DofMatrix part)
    {
        part.AddProduct(lag, LagForces);
        return part;
    }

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
