using FemEngine.Analysis.Constraints;
using FemEngine.Analysis.Elements;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Procedures;
using FemEngine.Analysis.Steps;
using FemEngine.Meshing.Geometry;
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
    /// <param name="matrix">Receives the tangent on the unknowns; none if only the forces are wanted.</param>
    public Linearisation(
        FiniteElementModel model,
        DofMap dofs,
        StaticStep step,
        (Configuration Old, Configuration Trial) states,
        double[] lag,
        TangentKind kind,
        SymmetricMatrix? matrix,
        ParallelOptions parallel)
    {
        (this.dofs, this.lag, Configuration trial) = (dofs, lag, states.Trial);
        (Inner, LagForces) = (new double[dofs.DofCount], new double[dofs.DofCount]);
        var assembler = new Assembler(model, dofs);
        CellMatrix CellsOf(int block) => kind != TangentKind.Preloaded && IsLinear(model, step)
            ? LinearCells(new(model, block, trial.Temperatures), trial.Dofs, withStiffness: matrix is not null)
            : Cells(new(model, block, step.IsLargeDisplacement), states, kind);
        if (matrix is null)
        {
            model.VisitCells(parallel, block => WithoutMatrix(CellsOf(block)));
        }
        else
        {
            matrix.Clear();
            assembler.AddCells(matrix, CellsOf, parallel);
        }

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
        DofMatrix[] parts = [.. SpringStiffness, .. LoadStiffness];
        Array.ForEach(parts, part => part.AddProduct(lag, LagForces));
        if (matrix is not null)
        {
            assembler.Add(matrix, parts);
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

    /// <summary>The springs' part of the tangent, worked out anew when it is read.</summary>
    public IEnumerable<DofMatrix> SpringStiffness { get; }

    /// <summary>The same of the loads that follow the model, and of the forces on parts that turn.</summary>
    public IEnumerable<DofMatrix> LoadStiffness { get; }

    /// <summary>Whether the tangent never changes, and the stresses follow from the displacements alone.</summary>
    public static bool IsLinear(FiniteElementModel model, StaticStep step) =>
        !step.IsLargeDisplacement && model.HasLinearLaws && model.HasConstantModuli;

    private static Action<int> WithoutMatrix(CellMatrix matrixOf) => cell => matrixOf(cell);

    private CellMatrix LinearCells(SolidCell solid, double[] displacements, bool withStiffness) => cell =>
    {
        solid.MoveTo(cell);
        solid.Deform(displacements);
        solid.AddInternalForces(Inner);
        if (Lags(solid.Nodes))
        {
            solid.Deform(lag, isModeShape: true);
            solid.AddInternalForces(LagForces);
        }

        return withStiffness ? solid.Stiffness() : [];
    };

    private bool Lags(ReadOnlySpan<int> nodes)
    {
        foreach (int node in nodes)
        {
            if (Point3.Read(lag, node) != default)
            {
                return true;
            }
        }

        return false;
    }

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

    private ReadOnlySpan<double> PushedByLag(ReadOnlySpan<int> nodes, ReadOnlySpan<double> matrix)
    {
        int dimension = dofs.Layout.PerCellNode, size = Lags(nodes) ? dimension * nodes.Length : 0;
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
