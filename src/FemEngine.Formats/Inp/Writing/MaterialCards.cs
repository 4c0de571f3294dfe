using FemEngine.Analysis.Elements;
using FemEngine.Analysis.Materials;
using FemEngine.Analysis.Model;

namespace FemEngine.Formats.Inp.Writing;

/// <summary>Writes the sections, each with its material and axes.</summary>
internal sealed class MaterialCards(CardWriter cards)
{
    private readonly Dictionary<Material, string> names = [];

    public void Write(Section section, string elementSet)
    {
        string material =
            names.GetValueOrDefault(section.Material) ?? (names[section.Material] = Write(section.Material));
        string axes = section.Orientation is { } system ? $", ORIENTATION={Write(system)}" : "";
        cards.Keyword($"*SOLID SECTION, ELSET={elementSet}, MATERIAL={material}{axes}");
        if (section.Element.Idealisation is Idealisation.PlaneStress or Idealisation.PlaneStrain)
        {
            cards.Constants(section.Thickness);
        }
    }

    private static string Symmetry(Table? table) => table?.Width switch
    {
        3 => ", TYPE=ORTHO",
        6 => ", TYPE=ANISO",
        _ => "",
    };

    private string Write(CoordinateSystem system)
    {
        Axes axes = system.IsUniform
            ? system.At(default)
            : throw new NotSupportedException("material axes that vary from place to place");
        string name = cards.NewName("ORIENTATION", "AXES");
        cards.Keyword($"*ORIENTATION, NAME={name}");
        cards.Constants(axes.X.X, axes.X.Y, axes.X.Z, axes.Y.X, axes.Y.Y, axes.Y.Z);
        return name;
    }

    private string Write(Material material)
    {
        string name = cards.NewName("MATERIAL", material.Name);
        string form = material.Elasticity?.Form switch
        {
            ElasticForm.Orthotropic => ", TYPE=ORTHO",
            ElasticForm.EngineeringConstants => ", TYPE=ENGINEERING CONSTANTS",
            ElasticForm.Anisotropic => ", TYPE=ANISO",
            _ => "",
        };
        string zero = CardWriter.Number(material.ExpansionOrigin);
        cards.Keyword($"*MATERIAL, NAME={name}");
        Write($"*ELASTIC{form}", material.Elasticity?.Constants);
        Write("*DENSITY", material.Density);
        Write($"*EXPANSION{Symmetry(material.Expansion)}, ZERO={zero}", material.Expansion);
        Write($"*CONDUCTIVITY{Symmetry(material.Conductivity)}", material.Conductivity);
        Write("*SPECIFIC HEAT", material.SpecificHeat);
        if (material.Plasticity is { } plasticity)
        {
            Write(plasticity);
        }

        return name;
    }

    private void Write(Plasticity plasticity)
    {
        if (plasticity is not (var size, { } shift))
        {
            Write("*PLASTIC", plasticity.Size);
        }
        else if (size.Temperatures.SequenceEqual(shift.Temperatures)
            && size.Curves.Zip(shift.Curves).All(pair => pair.First.Rows.All(row => row[0] == pair.Second.At(0))))
        {
            Write("*PLASTIC, HARDENING=KINEMATIC", shift);
        }
        else
        {
            Write("*PLASTIC, HARDENING=COMBINED", shift);
            Write("*CYCLIC HARDENING", size);
        }
    }

    private void Write(string keyword, HardeningCurves hardening)
    {
        cards.Keyword(keyword);
        foreach ((Table curve, double temperature) in hardening.Curves.Zip(hardening.Temperatures))
        {
            foreach ((double[] stress, double strain) in curve.Rows.Zip(curve.Arguments))
            {
                cards.Constants(hardening.Curves.Length == 1 ? [stress[0], strain] : [stress[0], strain, temperature]);
            }
        }
    }

    private void Write(string keyword, Table? table)
    {
        if (table is not null)
        {
            cards.Keyword(keyword);
            foreach ((double[] row, double temperature) in table.Rows.Zip(table.Arguments))
            {
                cards.Constants(table.IsConstant ? row : [.. row, temperature]);
            }
        }
    }
}
