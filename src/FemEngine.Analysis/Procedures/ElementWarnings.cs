using FemEngine.Analysis.Elements;
using FemEngine.Analysis.Materials;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Results;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;
using FemEngine.Numerics.Dense;

namespace FemEngine.Analysis.Procedures;

/// <summary>Warns of linear elements that make a deformation too stiff or too soft.</summary>
internal sealed class ElementWarnings(Deformation deformation, ElementType type, int[] blocks)
{
    private const double WrongEnergy = 0.05;
    private const int MostSampledCells = 5000;

    // The bulk modulus over the shear modulus at a Poisson's ratio of 0.45.
    private const double NearlyIncompressible = 29 / 3.0;

    private FiniteElementModel Model { get; } = deformation.Model with { InitialStress = null };

    public static IEnumerable<Warning> Of(Deformation deformation) => deformation.Model.ElasticBlocks
        .GroupBy(block => deformation.Model.Sections[block]!.Element)
        .Where(group => !group.Key.Shape.IsQuadratic && group.Key.Formulation != Formulation.Incompatible)
        .Select(group => new ElementWarnings(deformation, group.Key, [.. group]).Find())
        .OfType<Warning>();

    private static double Energy(PointState state, SolidCell _) => state.Stress.Contract(state.MechanicalStrain);

    // What the energy would be if every strain and turn were elastic, and the travel too.
    // Far below it, the cells carry only round-off.
    private double EnergyScale()
    {
        Point3[] places = [.. Enumerable.Range(0, Model.Mesh.NodeCount).Select(Model.Mesh.Location)];
        double travel = Vectors.LargestSize(deformation.Displacements)
            / places.Aggregate(Point3.Min).DistanceTo(places.Aggregate(Point3.Max));
        return Integral(Model, (state, cell) => cell.Law(0).ShearModulus
            * (state.Strain.Contract(state.Strain) + cell.LargestTurn * cell.LargestTurn + travel * travel));
    }

    private Warning? Find() => Interpolation.Of(type.Shape) is BoxInterpolation ? Bending() : Incompressibility();

    // The same displacements are given to cells with internal modes, which neither lock nor hourglass.
    private Warning? Bending()
    {
        ElementType better = type with { Formulation = Formulation.Incompatible };
        Section?[] sections = [.. Model.Sections.Select(s => s?.Element == type ? s with { Element = better } : s)];
        (double own, double fair) = (Integral(Model, Energy), Integral(Model with { Sections = sections }, Energy));
        double error = Math.Abs(own - fair) / Math.Max(own, fair);
        if (!(error > WrongEnergy) || Math.Max(own, fair) < 1e-18 * EnergyScale())
        {
            return null;
        }

        string advice =
            $"Use {(type.Shape == CellShape.Hexa8 ? "C3D8I, C3D20R" : type.Name[..3] + "8R")} or a finer mesh.";
        return type.Formulation == Formulation.Reduced
            ? new(Warning.Hourglassing,
                $"The {type} elements miss about {Warning.Percent(error)} of the strain energy, because they cannot " +
                $"feel bending within one element, so the model is too soft. {advice}")
            : new(Warning.Locking,
                $"The {type} elements are likely to lock: about {Warning.Percent(error)} of their strain energy is " +
                $"spurious, so the model is too stiff. {advice}");
    }

    private Warning? Incompressibility()
    {
        IEnumerable<Hooke> laws = blocks.Select(block => Model.Sections[block]!.Material.Elasticity!.At(0));
        bool locks = type.Idealisation != Idealisation.PlaneStress
            && laws.Any(law => law.BulkModulus > NearlyIncompressible * law.ShearModulus);
        return !locks ? null : new(Warning.Locking,
            $"The {type} elements are likely to lock, because their material is nearly incompressible, so the model " +
            "is too stiff. Use quadratic elements.");
    }

    private double Integral(FiniteElementModel model, Func<PointState, SolidCell, double> density) =>
        blocks.Sum(block => Integral(model, block, density));

    private double Integral(FiniteElementModel model, int block, Func<PointState, SolidCell, double> density)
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
