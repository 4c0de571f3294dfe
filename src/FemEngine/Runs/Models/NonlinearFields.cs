using FemEngine.Analysis.Results;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Runs.Models;

/// <summary>The fields of contact and of yielding, on the split mesh.</summary>
internal static class NonlinearFields
{
    /// <summary>On both surfaces, and zero elsewhere. Where pairs meet, the one that presses most is shown.</summary>
    public static NodalField[] Contact(IReadOnlyList<ContactResult> contacts, SplitMesh split)
    {
        Dictionary<int, ContactValues> byNode = contacts.SelectMany(pair => pair.OnSlave.Concat(pair.OnMaster))
            .GroupBy(at => at.Key, at => at.Value)
            .ToDictionary(node => node.Key, node => node.MaxBy(values => (values.Pressure, -values.Gap)));
        int count = split.Mesh.NodeCount;
        (double[] pressures, double[] gaps) = (new double[count], new double[count]);
        (double[] shears, double[] slips) = (new double[3 * count], new double[3 * count]);
        for (int point = 0; point < count; point++)
        {
            (pressures[point], Point3 shear, gaps[point], Point3 slip) = byNode.GetValueOrDefault(split.NodeOf(point));
            shear.AddTo(shears, point);
            slip.AddTo(slips, point);
        }

        return
        [
            new("contact_pressure", 1, pressures), new("contact_shear", 3, shears),
            new("contact_gap", 1, gaps), new("contact_slip", 3, slips),
        ];
    }

    public static double[] PlasticStrain(Deformation deformation, SplitMesh split)
    {
        var strains = new double[split.Mesh.NodeCount];
        foreach ((int block, CellBlock cells) in split.Mesh.Blocks.Index())
        {
            if (deformation.Model.Sections[block] is { Material.Plasticity: not null })
            {
                int first = cells.Connectivity.Min();
                new PlasticStrains(deformation, block, cells).AtNodes.AsSpan(first).CopyTo(strains.AsSpan(first));
            }
        }

        return strains;
    }
}
