using FemEngine.Analysis.Model;
using FemEngine.Meshing.Meshes;
using FemEngine.Numerics;

namespace FemEngine.Analysis.Results;

/// <summary>A solution's recovered stresses, block by block, with the estimate of its discretisation error.</summary>
internal sealed class StressField
{
    private readonly StaticResult result;

    public StressField(StaticResult result, ParallelOptions parallel)
    {
        this.result = result;
        StructuralModel model = result.Model;
        var blocks = new BlockStress[model.Mesh.Blocks.Count];
        Workers.For(blocks.Length, parallel, block =>
            blocks[block] = new(model.Mesh, model.Mesh.Blocks[block], model.Sections[block], result.Displacements));
        Blocks = blocks;
        foreach (BlockStress block in blocks)
        {
            foreach (CellError cell in block.Errors)
            {
                (Energy, ErrorEnergy) = (Energy + cell.Energy, ErrorEnergy + cell.ErrorEnergy);
            }
        }
    }

    public IReadOnlyList<BlockStress> Blocks { get; }

    /// <summary>Twice the strain energy.</summary>
    public double Energy { get; }

    public double ErrorEnergy { get; }

    /// <summary>The estimated error in the energy norm, relative. A stiffness is wrong by about its square.</summary>
    public double EnergyError => ErrorEnergy > 0 ? Math.Sqrt(ErrorEnergy / (Energy + ErrorEnergy)) : 0;

    /// <summary>The fields to write, on a mesh whose blocks share no node.</summary>
    public FieldSet ToFieldSet()
    {
        Mesh mesh = result.Model.Mesh;
        int[] meshNodes = [.. Blocks.SelectMany(block => block.Nodes.MeshNodes)];
        var pressures = new double[mesh.NodeCount];
        foreach ((int node, double pressure) in result.Contacts.SelectMany(contact => contact.NodalPressures))
        {
            pressures[node] = Math.Max(pressures[node], pressure);
        }

        var split = Mesh.Combine([.. Blocks.Select(block => new Mesh(
            2, Pick(mesh.Coordinates, block.Nodes.MeshNodes, 2, 2), [block.Nodes.Cells], new Dictionary<string, Facet[]>()))]);
        return new FieldSet(split,
        [
            new NodalField("displacement", 3, Pick(result.Displacements, meshNodes, 2, 3)),
            new NodalField("stress", 6, StressComponents(meshNodes.Length)),
            new NodalField("von_mises", 1, [.. Blocks.SelectMany(block => block.VonMises)]),
            new NodalField("contact_pressure", 1, Pick(pressures, meshNodes, 1, 1)),
        ]);
    }

    private static double[] Pick(double[] values, int[] nodes, int width, int paddedWidth)
    {
        var picked = new double[nodes.Length * paddedWidth];
        for (int i = 0; i < nodes.Length; i++)
        {
            values.AsSpan(nodes[i] * width, width).CopyTo(picked.AsSpan(i * paddedWidth));
        }

        return picked;
    }

    private double[] StressComponents(int nodeCount)
    {
        var components = new double[6 * nodeCount];
        int written = 0;
        foreach (BlockStress block in Blocks)
        {
            Array.ForEach(block.Stresses, stress => stress.CopyTo(components.AsSpan(6 * written++)));
        }

        return components;
    }
}
