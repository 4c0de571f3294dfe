using FemEngine.Meshing.Meshes;
using FemEngine.Numerics;

namespace FemEngine.Analysis.Results;

/// <summary>A solution's recovered stresses, block by block, with the estimate of its discretisation error.</summary>
internal sealed class StressField
{
    private const int LargeBlock = 4000;

    private readonly Deformation deformation;

    public StressField(Deformation deformation, ParallelOptions parallel, Recovery recovery = Recovery.Averaged)
    {
        this.deformation = deformation;
        var blocks = new BlockStress[deformation.Model.Mesh.Blocks.Count];

        // Threads share out the cells of a large block, and take small blocks whole.
        ILookup<bool, int> byLargeness = Enumerable.Range(0, blocks.Length)
            .ToLookup(block => deformation.Model.Mesh.Blocks[block].CellCount >= LargeBlock);
        foreach (int block in byLargeness[true])
        {
            blocks[block] = new BlockStress(deformation, block, recovery, parallel);
        }

        int[] small = [.. byLargeness[false]];
        var alone = new ParallelOptions { MaxDegreeOfParallelism = 1 };
        Workers.For(small.Length, parallel, i => blocks[small[i]] = new(deformation, small[i], recovery, alone));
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
    public FieldSet ToFieldSet(IReadOnlyList<ContactResult>? contacts = null)
    {
        Mesh mesh = deformation.Model.Mesh;
        var split = new SplitMesh(mesh);
        List<NodalField> fields =
        [
            new("displacement", 3, split.Pick(deformation.Displacements, 3)),
            new("stress", 6, StressComponents(split.Mesh.NodeCount)),
            new("von_mises", 1, [.. Blocks.SelectMany(block => block.VonMises)]),
        ];
        if (contacts?.Count > 0)
        {
            var pressures = new double[mesh.NodeCount];
            foreach ((int node, ContactValues values) in
                contacts.SelectMany(pair => pair.OnSlave.Concat(pair.OnMaster)))
            {
                pressures[node] = Math.Max(pressures[node], values.Pressure);
            }

            fields.Add(new("contact_pressure", 1, split.Pick(pressures)));
        }

        return new FieldSet(split.Mesh, fields);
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
