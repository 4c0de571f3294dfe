using FemEngine.Analysis.Materials;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Nonlinear;
using FemEngine.Analysis.Results;
using FemEngine.Analysis.Steps;
using FemEngine.Numerics.Dense;
using FemEngine.Numerics.Eigen;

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

        foreach (Material material in model.Sections.OfType<Section>().Select(section => section.Material))
        {
            if (material.Density is { } density && !density.Rows.All(row => row[0] >= 0))
            {
                throw new ModelException($"the density of {material.Name} is negative") { Subject = material.Name };
            }
        }
    }

    /// <summary>One frame a mode, numbered from the model's lowest.</summary>
    /// <param name="temperatures">By node, for the moduli; none for the initial ones.</param>
    public static IEnumerable<Frame> Solve(
        FiniteElementModel model,
        FrequencyStep step,
        int stepIndex,
        double[]? temperatures,
        ParallelOptions parallel,
        Preload? preload = null)
    {
        model = preload?.Model ?? model;
        var system = new FrequencySystem(model, step, temperatures, preload, parallel);
        IReadOnlyList<Eigenpair> pairs = system.Modes();
        (double[][] momenta, double[] totalMass) = FrequencyMass.OfRigidMotions(model, system.Dofs, parallel);
        var doubts = new FrequencyWarnings(step, system.Stiffness, system.RigidModeCount);
        foreach ((int found, Eigenpair pair) in pairs.Index())
        {
            double[] participation = Array.ConvertAll(momenta, rigid => Vectors.Dot(rigid, pair.Vector));
            double[] dofs = system.Dofs.ToDofs(pair.Vector);
            Deformation shape = preload?.ModeShape(system.Dofs.Layout, dofs)
                ?? new(model, system.Dofs.Layout, dofs, temperatures) { IsModeShape = true };
            bool isLast = found == pairs.Count - 1;
            yield return new Frame(stepIndex, pair.Index + 1, 0, isLast)
            {
                Deformation = shape,
                Mode = new Mode(pair.Value, participation, totalMass),
                Warnings =
                [
                    .. found == 0 ? preload?.Warnings(system.Dofs, parallel) ?? [] : [],
                    .. doubts.Of(pair, shape),
                    .. isLast ? doubts.OfCount(pairs.Count) : [],
                ],
            };
        }
    }
}
