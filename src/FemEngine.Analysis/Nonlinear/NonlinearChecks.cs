using FemEngine.Analysis.Materials;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Steps;

namespace FemEngine.Analysis.Nonlinear;

/// <summary>Refuses what an incremental analysis would otherwise treat as linear without saying so.</summary>
internal static class NonlinearChecks
{
    public static void Check(FiniteElementModel model, IReadOnlyList<Step> steps)
    {
        foreach (Material material in model.Sections.OfType<Section>().Select(section => section.Material))
        {
            if (material is { Plasticity: not null, Elasticity.Form: not ElasticForm.Isotropic })
            {
                throw new ModelException($"plasticity on the anisotropic material {material.Name} is not supported")
                { Subject = material.Name };
            }
        }

        StaticStep[] large = [.. steps.OfType<StaticStep>().Where(step => step.IsLargeDisplacement)];
        (bool IsPresent, string Name)[] unsupported =
        [
            (model.Contacts.Count > 0, "contact"),
            (model.Couplings.Count > 0, "a distributing coupling"),
            (model.Springs.Any(spring => spring.TurnsWithEnds) && (large.Length > 0 || IsPreloaded(steps)), "SPRINGA"),
            (large.Any(step => step.SurfaceLoads.Any(load => !load.Follows)), "a surface traction other than pressure"),
        ];
        if (Array.Find(unsupported, feature => feature.IsPresent).Name is { } name)
        {
            throw new ModelException($"{name} is not supported in a nonlinear or preloaded analysis");
        }
    }

    private static bool IsPreloaded(IReadOnlyList<Step> steps) =>
        steps.Any(step => step is FrequencyStep { IsPreloaded: true });
}
