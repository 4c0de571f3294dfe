using FemEngine.Analysis.Elements;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Results;
using FemEngine.Formats.Dat;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Formats.Frd;

/// <summary>One kind of result block in an .frd file.</summary>
/// <param name="Variable">Its name in a deck.</param>
/// <param name="Prefix">A scalar's name, or how the names of a vector's or a tensor's components start.</param>
internal sealed record FrdField(string Variable, string Name, string Prefix, int Width)
{
    /// <summary>In the order that CalculiX writes them.</summary>
    public static IReadOnlyList<FrdField> All { get; } =
    [
        new("U", "DISP", "D", 3),
        new("NT", "NDTEMP", "T", 1),
        new("S", "STRESS", "S", 6),
        new("E", "TOSTRAIN", "E", 6),
        new("ME", "MESTRAIN", "ME", 6),
        new("RF", "FORC", "F", 3),
        new("PEEQ", "PE", "PE", 1),
        new("ENER", "ENER", "ENER", 1),
        new("CDIS", "CONTACT", "", 6) { Components = ContactField.Names },
        new("HFL", "FLUX", "F", 3),
        new("RFL", "RFL", "RFL", 1),
        new("ERR", "ERROR", "STR(%)", 1),
    ];

    /// <summary>Their names, where those are not the prefix and an index.</summary>
    public IReadOnlyList<string>? Components { get; init; }

    /// <summary>By node; none if the frame does not have this field.</summary>
    public double[]? Values(FiniteElementModel model, Frame frame, bool isGlobal, ParallelOptions parallel)
    {
        if (Variable == "ERR")
        {
            return frame.Deformation is { } deformation ? Errors(model.Mesh, new(deformation, parallel)) : null;
        }

        if (Variable == "CDIS")
        {
            return frame.Equilibrium?.Contacts is [_, ..] contacts ? ContactField.Values(model, contacts) : null;
        }

        return NodeValues.Of(model, frame, Variable) is { } nodal ? AtNodes(model, nodal, isGlobal)
            : PointValues.Has(frame, Variable) ? Averaged(model, frame, isGlobal, parallel)
            : null;
    }

    /// <summary>The greatest estimated error of stress round each node, in per cent of the peak stress.</summary>
    private static double[] Errors(Mesh mesh, StressField stress)
    {
        var errors = new double[mesh.NodeCount];
        double peak = stress.Blocks.Max(block => block.VonMises.Max());
        foreach ((CellBlock cells, BlockStress block) in peak > 0 ? mesh.Blocks.Zip(stress.Blocks) : [])
        {
            for (int cell = 0; cell < block.Errors.Length; cell++)
            {
                foreach (int node in cells.Nodes(cell))
                {
                    errors[node] = Math.Max(errors[node], 100 * block.Errors[cell].StressError / peak);
                }
            }
        }

        return errors;
    }

    private double[] AtNodes(FiniteElementModel model, NodeValues nodal, bool isGlobal)
    {
        double scale = Variable == "RFL" ? NodeValues.Slice(model) : 1;
        double[] values = Array.ConvertAll(nodal.Values, value => scale * value);
        foreach (int node in isGlobal || Width == 1 ? [] : model.NodeSystems.Keys)
        {
            Point3 local = nodal.AxesAt(model, node)!.Value.ToLocal(nodal.At(node));
            (values[3 * node], values[3 * node + 1], values[3 * node + 2]) = local;
        }

        return values;
    }

    // Each cell's values are carried from its points to its nodes, and a node has the mean of its cells'.
    private double[] Averaged(FiniteElementModel model, Frame frame, bool isGlobal, ParallelOptions parallel)
    {
        var cellsAt = new int[model.Mesh.NodeCount];
        var means = new double[Width * cellsAt.Length];
        foreach (int block in model.ElasticBlocks)
        {
            Array.ForEach(model.Mesh.Blocks[block].Connectivity, node => cellsAt[node]++);
        }

        model.VisitCells(parallel, block =>
        {
            var points = new PointValues(model, frame, Variable, isGlobal);
            Extrapolation toNodes = ElementRules.Of(model.Sections[block]!.Element).ToNodes;
            return cell =>
            {
                ReadOnlySpan<double> values = points.At(new CellId(block, cell));
                ReadOnlySpan<int> nodes = model.Mesh.Blocks[block].Nodes(cell);
                for (int i = 0; i < nodes.Length; i++)
                {
                    Add(values, toNodes.Weights(i), 1.0 / cellsAt[nodes[i]], means.AsSpan(Width * nodes[i], Width));
                }
            };
        });
        return means;
    }

    private static void Add(ReadOnlySpan<double> values, ReadOnlySpan<double> weights, double share, Span<double> sum)
    {
        for (int point = 0; point < weights.Length; point++)
        {
            for (int part = 0; part < sum.Length; part++)
            {
                sum[part] += share * weights[point] * values[point * sum.Length + part];
            }
        }
    }
}
