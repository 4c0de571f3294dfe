using FemEngine.Analysis.Elements;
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

    /// <summary>The equivalent plastic strain, carried to the nodes and averaged as the stresses are.</summary>
    public static double[] PlasticStrain(Deformation deformation, SplitMesh split)
    {
        (double[] sums, int[] counts) = (new double[split.Mesh.NodeCount], new int[split.Mesh.NodeCount]);
        foreach (int block in deformation.Model.ElasticBlocks)
        {
            if (deformation.Model.Sections[block] is { Material.Plasticity: not null } section)
            {
                Extrapolation toNodes = ElementRules.Of(section.Element).ToNodes;
                AddCells(split.Mesh.Blocks[block], deformation.Reader(block), toNodes, sums, counts);
            }
        }

        // Extrapolation undershoots at the edge of a plastic zone.
        return [.. sums.Zip(counts, (sum, cells) => sum > 0 ? sum / cells : 0)];
    }

    private static void AddCells(CellBlock cells, CellReader reader, Extrapolation toNodes, double[] sums, int[] counts)
    {
        for (int cell = 0; cell < cells.CellCount; cell++)
        {
            ReadOnlySpan<PointState> states = reader.At(cell);
            ReadOnlySpan<int> nodes = cells.Nodes(cell);
            for (int i = 0; i < nodes.Length; i++)
            {
                counts[nodes[i]]++;
                for (int point = 0; point < states.Length; point++)
                {
                    sums[nodes[i]] += toNodes.Weights(i)[point] * states[point].PlasticStrain;
                }
            }
        }
    }
}
