using FemEngine.Analysis.Constraints;
using FemEngine.Analysis.Elements;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Nonlinear;
using FemEngine.Analysis.Results;
using FemEngine.Analysis.Steps;
using FemEngine.Numerics;
using FemEngine.Numerics.Dense;
using FemEngine.Numerics.Direct;
using FemEngine.Numerics.Sparse;

namespace FemEngine.Analysis.Procedures;

/// <summary>The linear answer of a loaded model to further loads, support values and temperatures.</summary>
internal sealed class Perturbation : IDisposable
{
    private readonly Preload preload;
    private readonly StaticStep step;
    private readonly Linearisation tangent;
    private readonly double[] loads;
    private readonly double drivingSize;
    private CholeskyFactor? factor;

    public Perturbation(Preload preload, StaticStep step, ParallelOptions parallel)
    {
        (this.preload, this.step, FiniteElementModel model) = (preload, step, preload.Model);
        Dofs = preload.Dofs(step.Supports);
        Stiffness = new Assembler(model, Dofs).EmptyMatrix();
        tangent = preload.SetStiffness(Dofs, Stiffness, parallel);
        loads = new LoadVector(model, Dofs.Layout, step, preload.State.Temperatures) { Displaced = Displaced }.Build();
        double[] prescribed = Dofs.PrescribedChange(step.Supports, step.Period), driving = loads;
        if (step.Temperatures is not null || prescribed.AsSpan().ContainsAnyExcept(0.0))
        {
            Forces held = ForcesOf(prescribed);
            driving = Vectors.Sum(held.Outer, -1, held.Inner);
        }

        (double[] unknowns, drivingSize) = (Dofs.OnUnknowns(driving), Vectors.SumOfSizes(driving));
        Assembler.Anchor(Stiffness, IdleUnknowns(driving));
        Analysis = CholeskyAnalysis.Of(Stiffness, parallel);
        factor = Factorise(parallel);
        factor.Solve(unknowns);
        Change = Dofs.ToDofs(unknowns, prescribed);
    }

    public DofMap Dofs { get; }

    public SymmetricMatrix Stiffness { get; }

    public CholeskyAnalysis Analysis { get; }

    /// <summary>By dof.</summary>
    public double[] Change { get; }

    public FiniteElementModel Displaced => tangent.Displaced;

    /// <summary>The change that the step's loads make, as a frame.</summary>
    public static Frame Solve(Preload preload, StaticStep step, int stepIndex, ParallelOptions parallel)
    {
        using var perturbation = new Perturbation(preload, step, parallel);
        return perturbation.Report(new Frame(stepIndex, 1, step.Period, EndsStep: true), parallel);
    }

    /// <summary>How the forces on the dofs change with some change of the dofs, under the step's loads.</summary>
    public Forces ForcesOf(double[] change)
    {
        (double[] springs, double[] following) = (new double[change.Length], new double[change.Length]);
        foreach (DofMatrix spring in tangent.SpringStiffness.Concat(preload.JointStiffness()))
        {
            spring.AddProduct(change, springs);
        }

        foreach (DofMatrix load in tangent.LoadStiffness)
        {
            load.AddProduct(change, following);
        }

        double[] inner = [.. springs];
        PointState[][] points = preload.Perturb(change, step.Temperatures, inner);
        return new Forces(Vectors.Sum(loads, -1, following), inner, springs, points);
    }

    /// <summary>The stiffness's factor, for the caller to dispose of.</summary>
    public CholeskyFactor TakeFactor(ParallelOptions parallel)
    {
        (CholeskyFactor taken, factor) = (factor ?? Factorise(parallel), null);
        return taken;
    }

    public void Dispose() => factor?.Dispose();

    private Frame Report(Frame frame, ParallelOptions parallel)
    {
        (Forces forces, double[]? before) = (ForcesOf(Change), preload.State.Temperatures);
        Equilibrium equilibrium = new ForceTally(Displaced, Dofs, step.Supports)
            .Balance(forces.Outer, forces.Inner, forces.Springs, drivingSize);

        // The doubts of a linear step apply to the change, taken on the loaded shape.
        FiniteElementModel relaxed =
            Displaced with { InitialStress = null, InitialTemperatures = before ?? Displaced.InitialTemperatures };
        IEnumerable<Warning> doubts = StaticWarnings.Of(new(relaxed, Dofs.Layout, Change, step.Temperatures),
            equilibrium, new InternalForces(relaxed, Change, step.Temperatures, parallel));
        return frame with
        {
            Deformation = new(preload.Model, Dofs.Layout, Change, step.Temperatures ?? before)
            { Points = forces.Points },
            Equilibrium = equilibrium,
            Warnings = [.. preload.Warnings(Dofs, parallel), .. doubts],
        };
    }

    // Whether the supports hold a body depends on where the preload has turned it.
    private int[] IdleUnknowns(double[] driving)
    {
        FiniteElementModel placed = preload.Placed;
        var dofs = new DofMap(placed, Field.Displacement, step.Supports);
        dofs.Prescribed(step.Supports, step.Period);
        var motions = new FreeMotions(placed, dofs);
        motions.RefuseLoose(dofs.OnUnknowns(driving));
        return [.. motions.Anchors.Select(anchor => Dofs.UnknownOf(dofs.DofOf(anchor))).Where(unknown => unknown >= 0)];
    }

    private CholeskyFactor Factorise(ParallelOptions parallel)
    {
        try
        {
            return Analysis.Factor(Stiffness, parallel);
        }
        catch (NotPositiveDefiniteException failure)
        {
            throw preload.IsUnloaded
                ? Mechanisms.Explain(preload.Model, Dofs, failure)
                : new NoSolutionException("the preloaded model is unstable already; lower the preload", failure);
        }
    }

    /// <param name="Outer">The new loads, and the change of the old ones as they follow the model.</param>
    /// <param name="Springs">The springs' share of the inner forces.</param>
    public sealed record Forces(double[] Outer, double[] Inner, double[] Springs, PointState[][] Points);
}
