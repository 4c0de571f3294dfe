using FemEngine.Analysis.Constraints;
using FemEngine.Analysis.Elements;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Procedures;
using FemEngine.Analysis.Results;
using FemEngine.Analysis.Steps;
using FemEngine.Numerics.Dense;
using FemEngine.Numerics.Sparse;

namespace FemEngine.Analysis.Nonlinear;

/// <summary>The end of a static step, as the state about which a model vibrates, buckles or is disturbed.</summary>
internal sealed class Preload(FiniteElementModel model, StaticStep step, Configuration state)
{
    private const double Unbalanced = 1e-3;

    private bool isDrawn;

    /// <summary>Linear springs that stand for the contacts. They carry none of the preload.</summary>
    public IReadOnlyList<Spring>? Joints { get; init; }

    /// <summary>The model to disturb.</summary>
    public FiniteElementModel Model => field ??= Joints is null
        ? model
        : model with { Contacts = [], Springs = [.. model.Springs, .. Joints] };

    /// <summary>The same where the preload has put it, if that is far.</summary>
    public FiniteElementModel Placed => step.IsLargeDisplacement ? Model.MovedBy(state.Dofs) : Model;

    public Configuration State => state;

    public bool IsUnloaded => isDrawn && model.InitialStress is null;

    /// <summary>Before any step, with only the initial stress.</summary>
    public static Preload AsDrawn(FiniteElementModel model, IReadOnlyList<Spring>? joints = null)
    {
        var dofs = new double[new DofMap(model, Field.Displacement, []).DofCount];
        return new(model, new StaticStep(), new(dofs, null, null)) { isDrawn = true, Joints = joints };
    }

    public DofMap Dofs(IReadOnlyList<Support> supports) => new(Model, Field.Displacement, supports, state.Dofs);

    /// <summary>The elastic stiffness there, with that of the stresses and the loads.</summary>
    public Linearisation SetStiffness(DofMap dofs, SymmetricMatrix matrix, ParallelOptions parallel)
    {
        try
        {
            var forces = new Linearisation(model, dofs, step, (state, state), new double[dofs.DofCount],
                TangentKind.Preloaded, matrix, parallel);
            new Assembler(Model, dofs).Add(matrix, JointStiffness());
            return forces;
        }
        catch (IncrementFailedException failure)
        {
            throw new NoSolutionException($"under the preload, {failure.Message}; lower the load", failure);
        }
    }

    public IEnumerable<DofMatrix> JointStiffness() =>
        (Joints ?? []).Select(joint => DofMatrix.OfProducts(joint.Stiffness, Assembler.Stretch(joint)));

    public SpringStates Springs(FiniteElementModel displaced) =>
        new(model, displaced, state.Dofs, step.IsLargeDisplacement);

    public PerturbedCell Cell(int block) => new(new NonlinearCell(model, block, step.IsLargeDisplacement), state);

    /// <summary>Its strains are those of the loaded shape, which may have turned far.</summary>
    public Deformation ModeShape(DofLayout layout, double[] shape) =>
        new(Model, layout, shape, state.Temperatures)
        { IsModeShape = true, Points = isDrawn ? null : Perturb(shape, null, new double[shape.Length]) };

    /// <summary>Gives the changes at the points of each block, and adds those of the cells' forces.</summary>
    /// <param name="temperatures">The new ones; none for no change.</param>
    public PointState[][] Perturb(double[] change, double[]? temperatures, double[] forces)
    {
        PointState[][] points = Configuration.AtEachPoint<PointState>(model);
        foreach (int block in model.ElasticBlocks)
        {
            PerturbedCell solid = Cell(block);
            for (int cell = 0; cell < model.Mesh.Blocks[block].CellCount; cell++)
            {
                solid.Perturb(cell, change, temperatures);
                solid.Points.CopyTo(points[block].AsSpan(cell * solid.Points.Length));
                Nodal.AddForces(solid.Forces, solid.Nodes, model.Mesh.Dimension, forces);
            }
        }

        return points;
    }

    public IEnumerable<Warning> Warnings(DofMap dofs, ParallelOptions parallel)
    {
        if (!isDrawn || model.InitialStress is null)
        {
            return [];
        }

        double[] forces = new InternalForces(model, state.Dofs, null, parallel).Total;
        double size = Vectors.SumOfSizes(dofs.OnUnknowns(forces)), scale = InitialForces.Scale(model);
        return size <= Unbalanced * scale ? [] :
        [
            new(Warning.OutOfBalance, "The initial stress is not in balance, and is taken as given. Let it settle " +
                "in a static step, and take that step as the preload."),
        ];
    }
}
