using FemEngine.Machines.Solids.Design;
using FemEngine.Meshing.Geometry;

namespace FemEngine.Machines.Solids.Solving;

/// <summary>How much the reactions and the contacts' forces have changed since a coarser mesh.</summary>
internal static class ForceErrors
{
    // Supports that carry nothing show round-off, far below this share of the peak stress on the model's section.
    private const double Noise = 1e-6;

    /// <param name="slight">A force below this share of the greatest is judged against that share.</param>
    public static double Greatest(Pass pass, Pass coarser, double slight)
    {
        (Point3[] now, Point3[] before) = (Forces(pass.Solution), Forces(coarser.Solution));
        (SolidDesign design, double extent) = (pass.Solution.Solid.Design, pass.Solution.Solid.Picker.Extent);
        double section = extent * (design.Form == SolidForm.Axisymmetric ? extent : design.Thickness);
        double noise = Noise * section * pass.Survey!.Peaks.Max(peak => peak.VonMises);
        double least = Math.Max(noise, slight * now.DefaultIfEmpty().Max(force => force.Length));
        return noise == 0 ? 0 : now
            .Zip(before, (fine, rough) => (fine - rough).Length / Math.Max(fine.Length, least)).DefaultIfEmpty().Max();
    }

    // Both meshes give them in the same order.
    private static Point3[] Forces(SolidSolution solution) =>
    [
        .. from state in solution.StepEnds
           let forces = state.Frame.Equilibrium!
           from force in forces.Reactions.Select(reaction => reaction.Resultant.Force)
               .Concat(forces.Contacts.Select(contact => new Point3(contact.NormalForce, 0)))
           select force,
    ];
}
