using FemEngine.Analysis.Constraints;
using FemEngine.Analysis.Elements;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Nonlinear;
using FemEngine.Analysis.Steps;
using FemEngine.Numerics;
using FemEngine.Numerics.Dense;
using FemEngine.Numerics.Eigen;
using FemEngine.Numerics.Sparse;

namespace FemEngine.Analysis.Procedures;

/// <summary>A model's stiffness and mass under the supports of a frequency step.</summary>
internal sealed class FrequencySystem
{
    /// <summary>The share of fully integrated stiffness that stops hourglassing and moves no frequency.</summary>
    private const double FullShare = 1e-6;

    private readonly FiniteElementModel model;
    private readonly FrequencyStep step;
    private readonly double[]? temperatures;
    private readonly ParallelOptions parallel;
    private readonly bool isPreloaded;

    public FrequencySystem(
        FiniteElementModel model, FrequencyStep step, double[]? temperatures, Preload? preload,
        ParallelOptions parallel)
    {
        (this.model, this.step, this.temperatures, this.parallel) = (model, step, temperatures, parallel);
        Support[] supports = [.. step.Supports.Select(held => held with { Value = default })];
        (Dofs, isPreloaded) =
            (preload?.Dofs(supports) ?? new(model, Field.Displacement, supports), preload is not null);
        var assembler = new Assembler(model, Dofs);
        Stiffness = assembler.EmptyMatrix();
        Mass = new SymmetricMatrix(Stiffness.Pattern);
        if (preload is null)
        {
            assembler.AddStiffness(Stiffness, temperatures, parallel);
        }
        else
        {
            preload.SetStiffness(Dofs, Stiffness, parallel);
        }

        assembler.AddCells(Mass, block => FrequencyMass.OfCells(model, block), parallel);
        var free = new FreeMotions(model, Dofs);
        Assembler.Anchor(Stiffness, free.IdleAnchors);
        RigidModeCount = free.Count - free.IdleAnchors.Count;
    }

    public DofMap Dofs { get; }

    public SymmetricMatrix Stiffness { get; }

    public SymmetricMatrix Mass { get; }

    public int RigidModeCount { get; }

    /// <summary>At least one.</summary>
    public IReadOnlyList<Eigenpair> Modes()
    {
        try
        {
            IReadOnlyList<Eigenpair> pairs =
                Search(mayHourglass: !isPreloaded && model.Sections.Any(IsReducedQuadratic));
            return pairs.Count > 0 ? pairs : throw new NoSolutionException(Vectors.LargestSize(Mass.Entries) > 0
                ? "no natural frequency lies in the step's band; widen it, and check the units of the density"
                : "nothing that can move has mass, so there are no modes; check the densities and the supports");
        }
        catch (NotPositiveDefiniteException failure) when (isPreloaded)
        {
            throw new NoSolutionException(
                "the preloaded model is unstable, so it has no modes; lower the load", failure);
        }
        catch (NotPositiveDefiniteException failure)
        {
            throw Mechanisms.Explain(model, Dofs, failure);
        }
        catch (NotConvergedException failure)
        {
            throw new NoSolutionException(
                $"{failure.Message}; look for moduli or densities that differ by many orders of magnitude", failure);
        }
    }

    private static bool IsReducedQuadratic(Section? section) =>
        section?.Element is { Formulation: Formulation.Reduced, Shape.IsQuadratic: true };

    private IReadOnlyList<Eigenpair> Search(bool mayHourglass)
    {
        // A rigid mode's eigenvalue may be a little below zero, and still belongs to a band that starts there.
        double least = step.Lowest > 0 ? Math.Pow(Math.Tau * step.Lowest, 2) : double.NegativeInfinity;
        try
        {
            return LowestModes.Find(Stiffness, Mass, step.Count, parallel, least, Math.Pow(Math.Tau * step.Highest, 2));
        }
        catch (NotPositiveDefiniteException) when (mayHourglass)
        {
            StiffenHourglassing();
            return Search(mayHourglass: false);
        }
    }

    // In a single row of reduced cells, some motions neither strain nor move any integration point.
    private void StiffenHourglassing()
    {
        Section? Full(Section? section) => IsReducedQuadratic(section)
            ? section! with { Element = section.Element with { Formulation = Formulation.Full } }
            : section;
        var full = new SymmetricMatrix(Stiffness.Pattern);
        new Assembler(model with { Sections = [.. model.Sections.Select(Full)] }, Dofs)
            .AddStiffness(full, temperatures, parallel);
        full.AddScaled(-1, Stiffness);
        Stiffness.AddScaled(FullShare, full);
    }
}
