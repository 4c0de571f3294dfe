using FemEngine.Analysis.Constraints;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Results;
using FemEngine.Analysis.Steps;
using FemEngine.Numerics;
using FemEngine.Numerics.Dense;
using FemEngine.Numerics.Eigen;
using FemEngine.Numerics.Sparse;

namespace FemEngine.Analysis.Procedures;

/// <summary>Finds the natural modes of linear-elastic bodies, held or free.</summary>
internal static class FrequencyAnalysis
{
    /// <exception cref="ModelException">The step asks for no mode, or the model cannot vibrate linearly.</exception>
    public static void Check(FiniteElementModel model, FrequencyStep step)
    {
        if (step.Count < 1 || !(step.Highest > Math.Max(step.Lowest, 0)))
        {
            throw new ModelException("a frequency step needs at least one mode, and a band that ends above its start");
        }

        if (model.Contacts.Count > 0)
        {
            throw new ModelException(
                $"a frequency step does not support contact, such as {model.Contacts[0].Name}; tie the surfaces instead");
        }

        if (model.Sections.FirstOrDefault(s => s?.Material.Density?.Rows.Any(row => !(row[0] >= 0)) == true) is { } section)
        {
            throw new ModelException($"the density of {section.Material.Name} is negative") { Subject = section.Material.Name };
        }
    }

    /// <summary>One frame a mode, numbered from the model's lowest.</summary>
    /// <param name="temperatures">By node, for the moduli; none for the initial ones.</param>
    public static IEnumerable<Frame> Solve(
        FiniteElementModel model, FrequencyStep step, int stepIndex, double[]? temperatures, ParallelOptions parallel)
    {
        var dofs = new DofMap(model, Field.Displacement, [.. step.Supports.Select(held => held with { Value = default })]);
        var assembler = new Assembler(model, dofs);
        SymmetricMatrix stiffness = assembler.EmptyMatrix(), mass = new(stiffness.Pattern);
        Action[] tasks =
        [
            () => assembler.AddStiffness(stiffness, temperatures, parallel.CancellationToken),
            () => assembler.AddCells(mass, block => FrequencyMass.OfCells(model, block), parallel.CancellationToken),
        ];
        Workers.For(tasks.Length, parallel, task => tasks[task]());
        var free = new FreeMotions(model, dofs);
        Assembler.Anchor(stiffness, free.IdleAnchors);

        IReadOnlyList<Eigenpair> pairs = Modes(model, dofs, step, stiffness, mass, parallel);
        (double[][] momenta, double[] totalMass) = FrequencyMass.OfRigidMotions(model, dofs, mass);
        var doubts = new FrequencyWarnings(step, stiffness, rigidModes: free.Count - free.IdleAnchors.Count);
        foreach ((int found, Eigenpair pair) in pairs.Index())
        {
            var shape = new Deformation(model, dofs.Layout, dofs.ToDofs(pair.Vector), temperatures) { IsModeShape = true };
            bool isLast = found == pairs.Count - 1;
            yield return new Frame(stepIndex, pair.Index + 1, 0, isLast)
            {
                Deformation = shape,
                Mode = new Mode(pair.Value, Array.ConvertAll(momenta, rigid => Vectors.Dot(rigid, pair.Vector)), totalMass),
                Warnings = [.. doubts.Of(pair, shape), .. isLast ? doubts.OfCount(pairs.Count) : []],
            };
        }
    }

    private static IReadOnlyList<Eigenpair> Modes(
        FiniteElementModel model,
        DofMap dofs,
        FrequencyStep step,
        SymmetricMatrix stiffness,
        SymmetricMatrix mass,
        ParallelOptions parallel)
    {
        // A rigid mode's eigenvalue may be a little below zero, and still belongs to a band that starts there.
        double least = step.Lowest > 0 ? Math.Pow(Math.Tau * step.Lowest, 2) : double.NegativeInfinity;
        try
        {
            IReadOnlyList<Eigenpair> pairs =
                LowestModes.Find(stiffness, mass, step.Count, parallel, least, Math.Pow(Math.Tau * step.Highest, 2));
            return pairs.Count > 0 ? pairs : throw new NoSolutionException(Vectors.LargestSize(mass.Entries) > 0
                ? "no natural frequency lies in the step's band; widen it, and check the units of the density"
                : "nothing that can move has mass, so there are no natural modes; check the densities and the supports");
        }
        catch (NotPositiveDefiniteException failure)
        {
            throw StaticSystem.Mechanism(model, dofs, failure);
        }
        catch (NotConvergedException failure)
        {
            throw new NoSolutionException(
                $"{failure.Message}; look for moduli or densities that differ by many orders of magnitude", failure);
        }
    }
}
