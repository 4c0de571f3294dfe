using FemEngine.Analysis.Elements;
using FemEngine.Analysis.Procedures;
using FemEngine.Analysis.Results;
using FemEngine.Analysis.Steps;

namespace FemEngine.Analysis.Nonlinear;

/// <summary>Finds the reasons to doubt a step's increments, and gives each reason once.</summary>
internal sealed class IncrementWarnings(StaticStep step, ParallelOptions parallel)
{
    private readonly HashSet<string> given = [];

    public IEnumerable<Warning> Of(Frame frame, bool isStable, ContactCorrector? contact) =>
        Find(frame, isStable, contact).Where(warning => given.Add(warning.Code));

    private IEnumerable<Warning> Find(Frame frame, bool isStable, ContactCorrector? contact)
    {
        if (contact?.HeldShare > 1e-3)
        {
            yield return new(Warning.OutOfBalance,
                $"A body would glide off its smooth contacts, and is held by " +
                $"{Warning.Percent(contact.HeldShare)} of the contact force. Give it a support or some friction.");
        }

        if (contact?.IsBlurred == true)
        {
            yield return new(Warning.MeshNotConverged,
                "An edge or a curve of a contact surface sinks into the other side, because its facets are too " +
                "large. Refine the mesh where they touch.");
        }

        if (!isStable)
        {
            yield return new(Warning.Unstable,
                $"From {Warning.Percent(frame.StepTime / step.Period)} of the step the equilibrium is unstable: the " +
                "real part would buckle. Give it a small imperfection or side load to follow the buckled path.");
        }

        foreach (Warning warning in frame.EndsStep ? AtEnd(frame.Deformation!, frame.Equilibrium!) : [])
        {
            yield return warning;
        }
    }

    private IEnumerable<Warning> AtEnd(Deformation deformation, Equilibrium equilibrium)
    {
        if (!step.IsLargeDisplacement)
        {
            var linear =
                new InternalForces(deformation.Model, deformation.Displacements, deformation.Temperatures, parallel);
            return StaticWarnings.Of(deformation, equilibrium, linear);
        }

        // Linear elasticity in Green's strain softens falsely under large compression, and stiffens in tension.
        double strain = deformation.Model.ElasticBlocks
            .Where(block => deformation.Model.Sections[block]!.Material.Plasticity is null)
            .SelectMany(block => deformation.Points![block])
            .Aggregate(0.0, (double largest, PointState point) => point.MechanicalStrain.Exceeding(largest));
        return strain <= Warning.StrainLimit ? [] :
        [
            new(Warning.LargeStrain, $"Elastic strain reaches {Warning.Percent(strain)}, and linear elasticity holds " +
                $"up to about {Warning.Percent(Warning.StrainLimit)}. Do not rely on the numbers there."),
        ];
    }
}
