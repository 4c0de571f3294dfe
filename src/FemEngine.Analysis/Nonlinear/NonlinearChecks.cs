using FemEngine.Analysis.Materials;
using FemEngine.Analysis.Model;

namespace FemEngine.Analysis.Nonlinear;

/// <summary>Refuses what an incremental analysis would otherwise treat as linear without saying so.</summary>
internal static class NonlinearChecks
{
    public static void Check(FiniteElementModel model)
    {
        foreach (Material material in model.Sections.OfType<Section>().Select(section => section.Material))
        {
            if (material is { Plasticity: not null, Elasticity.Form: not ElasticForm.Isotropic })
            {
                throw new ModelException($"plasticity on the anisotropic material {material.Name} is not supported")
                { Subject = material.Name };
            }
        }
    }
}
