using FemEngine.Analysis.Elements;
using FemEngine.Analysis.Model;

namespace FemEngine.Runs.Models;

/// <summary>What a solved model takes for granted, in words.</summary>
internal static class ModelAssumptions
{
    public static IEnumerable<string> Of(ModelResult result)
    {
        Section[] sections = [.. result.Run.Model.Sections.OfType<Section>()];
        IEnumerable<string> forms = sections.Select(section => section.Element.Idealisation switch
        {
            Idealisation.PlaneStress => "plane, and free to change its thickness (plane stress)",
            Idealisation.PlaneStrain => "plane, and unable to change its thickness (plane strain)",
            Idealisation.Axisymmetric => "the same all round the y axis, with x as the radius",
            _ => "three-dimensional",
        });
        bool hasStress = result.Steps.Any(step => step.Last.Deformation is not null);
        yield return hasStress
            ? $"The model is {string.Join(", or ", forms.Distinct())}."
            : "Only the conduction of heat is solved; there are no stresses.";
        if (hasStress)
        {
            yield return sections.Any(section => section.Material.Plasticity is not null)
                ? "Materials that have a hardening curve may yield. Any others stay elastic, whatever their stress."
                : "The materials stay elastic, whatever their stress.";
        }

        if (!result.Run.Units.IsKnown)
        {
            yield return $"All values are in {result.Run.Units.OfFields}.";
        }
    }
}
