using FemEngine.Analysis.Elements;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Nonlinear;
using FemEngine.Analysis.Results;
using FemEngine.Analysis.Steps;
using FemEngine.Meshing.Geometry;
using FemEngine.Numerics.Dense;
using FemEngine.Numerics.Eigen;
using FemEngine.Numerics.Sparse;

namespace FemEngine.Analysis.Procedures;

/// <summary>
/// Linear buckling: the factors on some loads at which the stiffness of their stresses cancels the model's own.
/// </summary>
internal sealed class BucklingAnalysis
{
    /// <summary>A strain below this share of the motion that it comes from may be round-off.</summary>
    private const double RoundOff = 1e-8;

    private readonly Preload preload;
    private readonly BuckleStep step;
    private readonly Perturbation reference;
    private readonly ParallelOptions parallel;
    private readonly SymmetricMatrix geometric;
    private readonly Greatest largestStrain = new();
    private readonly Greatest largestMotion = new();
    private Warning? pressureDoubt;

    private BucklingAnalysis(Preload preload, BuckleStep step, Perturbation reference, ParallelOptions parallel)
    {
        (this.preload, this.step, this.reference, this.parallel) = (preload, step, reference, parallel);
        geometric = new SymmetricMatrix(reference.Stiffness.Pattern);
        (FiniteElementModel model, Configuration state) = (preload.Model, preload.State);
        var assembler = new Assembler(model, reference.Dofs);
        assembler.AddCells(geometric, StressStiffness, parallel);
        assembler.Add(geometric, preload.Springs(reference.Displaced).Lateral(reference.Change));
        assembler.Add(geometric, StiffnessOf(step.Loading with { SurfaceLoads = [] }));
        if (reference.Dofs.TurningParts.Count > 0)
        {
            Perturbation.Forces forces = reference.ForcesOf(reference.Change);
            assembler.Add(
                geometric, TurningStiffness.Of(model, reference.Dofs, state.Dofs, forces.Inner, forces.Outer));
        }
    }

    // At a strain of 1 any material is crushed, which linear buckling mistakes for a mode.
    private double GreatestFactor => 1 / Math.Max(largestStrain.Value, RoundOff * largestMotion.Value);

    /// <summary>One frame a mode, from the lowest positive factor up.</summary>
    public static IEnumerable<Frame> Solve(Preload preload, BuckleStep step, int stepIndex, ParallelOptions parallel)
    {
        using var reference = new Perturbation(preload, step.Loading, parallel);
        var analysis = new BucklingAnalysis(preload, step, reference, parallel);
        IReadOnlyList<Eigenpair> modes = analysis.Modes();
        HashSet<string> given = [];
        foreach (Eigenpair mode in modes)
        {
            Deformation shape = analysis.Shape(mode);
            yield return new Frame(stepIndex, mode.Index + 1, 0, EndsStep: mode.Index == modes.Count - 1)
            {
                Deformation = shape,
                BucklingFactor = mode.Value,
                Warnings = [.. analysis.Doubts(mode, shape, modes.Count).Where(warning => given.Add(warning.Code))],
            };
        }
    }

    private CellMatrix StressStiffness(int block)
    {
        PerturbedCell solid = preload.Cell(block);
        return cell =>
        {
            solid.Perturb(cell, reference.Change, step.Loading.Temperatures);
            largestMotion.Offer(solid.MotionScale);
            foreach (PointState point in solid.Points)
            {
                largestStrain.Offer(point.MechanicalStrain);
            }

            return solid.StressStiffness();
        };
    }

    private IEnumerable<DofMatrix> StiffnessOf(StaticStep loads) =>
        new LoadStiffness(preload.Model, reference.Displaced.Mesh, loads.Period, preload.State.Temperatures).Of(loads);

    // At least one. A pressure without a potential is tried both fixed and following, and the lower answer is kept.
    private IReadOnlyList<Eigenpair> Modes()
    {
        bool isConservative = FollowerPressure.IsConservative(reference.Displaced, reference.Dofs, step.Loading);
        IReadOnlyList<Eigenpair> dead = isConservative ? [] : Find(geometric, step.Count);
        var following = new SymmetricMatrix(geometric.Pattern);
        following.AddScaled(1, geometric);
        new Assembler(preload.Model, reference.Dofs).Add(following, StiffnessOf(step.Loading with { BodyLoads = [] }));
        IReadOnlyList<Eigenpair> modes = Find(following, step.Count);
        if (dead.Count > 0 && !(modes.Count > 0 && modes[0].Value < dead[0].Value))
        {
            return dead;
        }

        if (dead.Count > 0 && modes[0].Value < 0.99 * dead[0].Value)
        {
            pressureDoubt = new(Warning.FollowerLoad, "A pressure acts on a surface with a free edge, so its turning " +
                $"is only estimated. If it kept its direction, the first factor would be {Figure(dead[0])}.");
        }

        return modes.Count > 0 ? modes : throw NoBuckling(isConservative ? following : geometric);
    }

    private static string Figure(Eigenpair mode) => Warning.Figure(mode.Value, 4);

    private NoSolutionException NoBuckling(SymmetricMatrix change)
    {
        var reversed = new SymmetricMatrix(change.Pattern);
        reversed.AddScaled(-1, change);
        return new(Find(reversed, 1) is [var first]
            ? "the load cannot buckle the part before the strain reaches 100 %, but its reverse can, at a factor of " +
                $"{Figure(first)}; check the signs of the loads"
            : "neither the load nor its reverse can buckle the part; check that the buckling step has loads of its " +
                "own, and that they stress a slender part");
    }

    private IReadOnlyList<Eigenpair> Find(SymmetricMatrix change, int count)
    {
        try
        {
            return new CriticalFactors(reference.Stiffness, change, reference.Analysis, parallel)
                .Find(reference.TakeFactor(parallel), count, GreatestFactor);
        }
        catch (NotConvergedException failure)
        {
            throw new NoSolutionException($"{failure.Message}; ask for fewer buckling modes", failure);
        }
    }

    private Deformation Shape(Eigenpair mode)
    {
        double[] dofs = reference.Dofs.ToDofs(mode.Vector);
        Point3[] moves = [.. Enumerable.Range(0, preload.Model.Mesh.NodeCount)
            .Where(node => reference.Dofs.Layout.DofAt(3 * node).Direction == Dof.X)
            .Select(node => Point3.Read(dofs, node))];

        // A symmetric part has several largest displacements, and round-off must not choose the sign among them.
        double largest = moves.Max(move => move.Length);
        Point3 first = Array.Find(moves, move => move.Length >= (1 - 1e-6) * largest);
        double leading = Array.Find([first.X, first.Y, first.Z], part => Math.Abs(part) > largest / 2);
        Vectors.Scale(largest > 0 ? Math.Sign(leading) / largest : 1, dofs);
        return preload.ModeShape(reference.Dofs.Layout, dofs);
    }

    private IEnumerable<Warning> Doubts(Eigenpair mode, Deformation shape, int found)
    {
        foreach (Warning warning in (mode.Index == 0 ? preload.Warnings(reference.Dofs, parallel) : [])
            .Concat(ElementWarnings.Of(shape)))
        {
            yield return warning;
        }

        if (mode.Index == 0 && mode.Value * largestStrain.Value > Warning.StrainLimit)
        {
            yield return new(Warning.LargeStrain,
                $"At the first buckling load the strain reaches {Warning.Percent(mode.Value * largestStrain.Value)}, " +
                "so the part is likely to yield or break first. Do not rely on the factor.");
        }

        if (pressureDoubt is not null)
        {
            yield return pressureDoubt;
        }

        if (found < step.Count)
        {
            yield return new(Warning.FewerModes,
                $"The step asks for {step.Count} modes, but only {found} come before the strain reaches 100 %.");
        }
    }
}
