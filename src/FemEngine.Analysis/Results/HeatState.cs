using FemEngine.Analysis.Elements;
using FemEngine.Analysis.Heat;
using FemEngine.Analysis.Model;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Analysis.Results;

/// <summary>The temperatures at one time, and the heat that flows. Flows into the model are positive.</summary>
/// <param name="Temperatures">By node.</param>
/// <param name="NodalFlows">By node: the heat that its cells conduct away from it, which CalculiX calls RFL.</param>
internal sealed record HeatState(FiniteElementModel Model, double[] Temperatures, double[] NodalFlows)
{
    /// <summary>The heat that the supports of each name give.</summary>
    public IReadOnlyList<(string Name, double Flow)> Reactions { get; init; } = [];

    /// <summary>The heat that fluxes, sources, films and radiation give.</summary>
    public double Applied { get; init; }

    /// <summary>
    /// The rate at which heat is stored: what is applied plus the reactions, unless equations bring more.
    /// </summary>
    public double Stored { get; init; }

    /// <summary>
    /// The heat that passes through the model: half the sum of the sizes of all that enters and leaves.
    /// </summary>
    public double Throughput { get; init; }

    /// <summary>The heat that the solution leaves unaccounted for: 0 if exact.</summary>
    public double Imbalance { get; init; }

    /// <summary>The flux in global axes at a cell's integration points, in Abaqus's order.</summary>
    public Point3[] FluxAt(CellId cell) => Fluxes(Sampler(cell.Block), cell.Cell);

    /// <summary>By node: the mean of the fluxes that its cells extrapolate to it.</summary>
    public Point3[] NodalFluxes()
    {
        (Point3[] sums, int[] counts) = (new Point3[Temperatures.Length], new int[Temperatures.Length]);
        foreach (int block in Model.ElasticBlocks)
        {
            (ThermalCell sampler, Extrapolation toNodes) = (Sampler(block), Rules(block).ToNodes);
            for (int cell = 0; cell < Model.Mesh.Blocks[block].CellCount; cell++)
            {
                Point3[] fluxes = Fluxes(sampler, cell);
                ReadOnlySpan<int> nodes = sampler.Values.Nodes;
                for (int i = 0; i < nodes.Length; i++)
                {
                    counts[nodes[i]]++;
                    for (int point = 0; point < fluxes.Length; point++)
                    {
                        sums[nodes[i]] += toNodes.Weights(i)[point] * fluxes[point];
                    }
                }
            }
        }

        return [.. sums.Zip(counts, (sum, count) => sum / Math.Max(count, 1))];
    }

    private ElementRules Rules(int block) => ElementRules.Of(Model.Sections[block]!.Element);

    private ThermalCell Sampler(int block) => new(Model, block, Rules(block).Stress);

    private Point3[] Fluxes(ThermalCell sampler, int cell)
    {
        sampler.Values.MoveTo(cell);
        return [.. Enumerable.Range(0, sampler.Values.PointCount).Select(point => sampler.Flux(point, Temperatures))];
    }
}
