using FemEngine.Analysis.Elements;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Results;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Analysis.Procedures;

/// <summary>Finds the reasons to doubt a linear static solution.</summary>
internal static class StaticWarnings
{
    private const double LargeTurn = 0.1;
    private const double Unbalanced = 1e-5;
    private const double WrongEnergy = 0.05;
    private const int MostSampledCells = 5000;

    // The bulk modulus over the shear modulus at a Poisson's ratio of 0.45.
    private const double NearlyIncompressible = 29 / 3.0;

    public static IEnumerable<Warning> Of(Deformation deformation, Equilibrium equilibrium, InternalForces inner)
    {
        if (inner.LargestStrain > Warning.StrainLimit || inner.LargestTurn > LargeTurn)
        {
            string what = inner.LargestStrain > Warning.StrainLimit
                ? $"Strain reaches {Warning.Percent(inner.LargestStrain)}, and a linear analysis holds up to about {Warning.Percent(Warning.StrainLimit)}"
                : FormattableString.Invariant($"Material turns by {inner.LargestTurn:0.##} rad, and a linear analysis holds up to about {LargeTurn} rad");
            yield return new(Warning.LargeStrain, $"{what}. Do not rely on the numbers there; check the loads and their units.");
        }

        if (!(equilibrium.Residual <= Unbalanced))
        {
            yield return new(Warning.OutOfBalance,
                $"The solution leaves {Warning.Percent(equilibrium.Residual)} of the forces unbalanced, so round-off has " +
                "spoilt it. Look for a part that is barely held, or moduli that differ by many orders of magnitude.");
        }

        foreach (Warning warning in Elements(deformation))
        {
            yield return warning;
        }
    }

    /// <summary>Warns of linear elements that make a shape too stiff or too soft.</summary>
    public static IEnumerable<Warning> Elements(Deformation deformation) => deformation.Model.ElasticBlocks
        .Where(block => deformation.Model.Sections[block]!.Element is { Shape.IsQuadratic: false, Formulation: not Formulation.Incompatible })
        .GroupBy(block => deformation.Model.Sections[block]!.Element)
        .Select(blocks => Interpolation.Of(blocks.Key.Shape) is BoxInterpolation
            ? Bending(deformation, blocks.Key, [.. blocks])
            : Incompressibility(deformation, blocks.Key, blocks))
        .OfType<Warning>();

    // The same displacements are given to cells with internal modes, which neither lock nor hourglass.
    private static Warning? Bending(Deformation deformation, ElementType type, int[] blocks)
    {
        FiniteElementModel model = deformation.Model;
        ElementType better = type with { Formulation = Formulation.Incompatible };
        FiniteElementModel rival = model with { Sections = [.. model.Sections.Select(s => s?.Element == type ? s with { Element = better } : s)] };
        double own = blocks.Sum(block => Energy(deformation, model, block));
        double fair = blocks.Sum(block => Energy(deformation, rival, block));
        double error = Math.Abs(own - fair) / Math.Max(own, fair);
        if (!(error > WrongEnergy) || Math.Max(own, fair) < 1e-18 * blocks.Sum(block => StrainScale(deformation, block)))
        {
            return null;
        }

        string advice = type.Shape == CellShape.Hexa8 ? "Use C3D8I, C3D20R or a finer mesh." : $"Use {type.Name[..3]}8R or a finer mesh.";
        return type.Formulation == Formulation.Reduced
            ? new(Warning.Hourglassing, $"The {type} elements miss about {Warning.Percent(error)} of the strain energy, " +
                $"because they cannot feel bending within one element, so the model is too soft. {advice}")
            : new(Warning.Locking, $"The {type} elements are likely to lock: about {Warning.Percent(error)} of their " +
                $"strain energy is spurious, so the model is too stiff. {advice}");
    }

    private static Warning? Incompressibility(Deformation deformation, ElementType type, IEnumerable<int> blocks) =>
        type.Idealisation != Idealisation.PlaneStress
        && blocks.Select(block => deformation.Model.Sections[block]!.Material.Elasticity!.At(0))
            .Any(law => law.BulkModulus > NearlyIncompressible * law.ShearModulus)
            ? new(Warning.Locking, $"The {type} elements are likely to lock, because their material is nearly " +
                "incompressible, so the model is too stiff. Use quadratic elements.")
            : null;

    private static double Energy(Deformation deformation, FiniteElementModel model, int block) =>
        Sample(deformation, model, block, (state, _) => state.Stress.Contract(state.MechanicalStrain));

    // What the energy would be if every strain and turn were elastic: far above it, the cells carry only round-off.
    private static double StrainScale(Deformation deformation, int block) => Sample(deformation, deformation.Model, block,
        (state, cell) => cell.Law(0).ShearModulus * (state.Strain.Contract(state.Strain) + cell.LargestTurn * cell.LargestTurn));

    private static double Sample(
        Deformation deformation, FiniteElementModel model, int block, Func<PointState, SolidCell, double> density)
    {
        var solid = new SolidCell(model, block, deformation.Temperatures);
        (int count, double sum) = (model.Mesh.Blocks[block].CellCount, 0);
        int samples = Math.Min(count, MostSampledCells);
        for (int i = 0; i < samples; i++)
        {
            // Steps of the golden ratio cannot fall in with the rows of a regular mesh.
            solid.MoveTo(samples == count ? i : (int)(i * 0.6180339887498949 % 1 * count));
            foreach (PointState state in solid.Deform(deformation.Displacements, deformation.IsModeShape))
            {
                sum += state.Volume * density(state, solid) * count / samples;
            }
        }

        return sum;
    }
}
