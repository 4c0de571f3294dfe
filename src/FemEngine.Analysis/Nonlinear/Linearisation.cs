using FemEngine.Analysis.Constraints;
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

        foreach (RigidPart part in loadsStiffen ? model.RigidParts : [])
        {
            int turns = dofs.Layout.IndexOf(new Dof(part.ReferenceNode, Dof.TurnX));
            Point3 turn = step.IsLargeDisplacement ? Point3.Read(trial.Dofs, turns / 3) : default;
            unknowns.MoveToDofs(Enumerable.Range(turns, 3));
            matrix.AddBlock(unknowns.Unknowns, unknowns.Reduce(TurningStiffness(model, part, turn)));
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

    // The forces on a rigid part's nodes change their moment as their arms turn, as a pendulum's weight does.
    private double[] TurningStiffness(FiniteElementModel model, RigidPart part, Point3 turn)
    {
        const double Nudge = 1e-5;
        Point3 Moment(FiniteTurn at) => at.Conjugate(part.Nodes.Distinct().Aggregate(default(Point3), (sum, node) =>
        {
            Point3 arm = model.Mesh.Location(node) - model.Mesh.Location(part.ReferenceNode);
            return sum + (arm + at.Swing(arm)).Cross(Point3.Read(Inner, node) - Point3.Read(Loads, node));
        }));

        Point3[] slopes = [.. Enumerable.Range(0, 3).Select(axis => Nudge * Point3.Axis(axis))
            .Select(nudge => (Moment(new(turn + nudge)) - Moment(new(turn - nudge))) / (2 * Nudge))];
        return [.. Enumerable.Range(0, 9).Select(i => (slopes[i / 3][i % 3] + slopes[i % 3][i / 3]) / 2)];
    }
}
