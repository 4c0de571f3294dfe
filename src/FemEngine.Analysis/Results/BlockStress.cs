using FemEngine.Analysis.Elements;
using FemEngine.Analysis.Materials;
using FemEngine.Analysis.Model;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Analysis.Results;

internal enum Recovery
{
    /// <summary>Each cell's values are extrapolated to its nodes and averaged there, as CalculiX does.</summary>
    Averaged,

    /// <summary>
    /// Six-node triangles get patch recovery, which is more accurate on a good mesh; the rest are averaged.
    /// </summary>
    Patch,
}

/// <summary>How far one cell's own stress is from the recovered one, which stands in for the exact.</summary>
/// <param name="Size">The side of the regular simplex of its area or volume.</param>
/// <param name="PeakVonMises">The greatest recovered value at its nodes.</param>
/// <param name="StressError">The root mean square of the difference, as a von Mises stress.</param>
/// <param name="Energy">Twice its strain energy.</param>
/// <param name="ErrorEnergy">The same of the difference.</param>
internal readonly record struct CellError(
    Point3 Centre,
    double Size,
    double PeakVonMises,
    double StressError,
    double Energy,
    double ErrorEnergy);

/// <summary>One block's stress and strain at its own nodes, with the estimated error. A rigid block has none.</summary>
internal sealed class BlockStress
{
    private readonly StressSample[] samples = [];
    private readonly Hooke[] laws = [];
    private readonly ElementRules? rules;

    public BlockStress(Deformation deformation, int block, Recovery recovery, ParallelOptions parallel)
    {
        Mesh mesh = deformation.Model.Mesh;
        (Section, Nodes) = (deformation.Model.Sections[block], new BlockNodes(mesh.Blocks[block]));
        (Stresses, Strains) =
            (new SymmetricTensor[Nodes.MeshNodes.Length], new SymmetricTensor[Nodes.MeshNodes.Length]);
        if (Section is not null)
        {
            (rules, laws) = (ElementRules.Of(Section.Element), new Hooke[Cells.CellCount]);
            samples = new StressSample[Cells.CellCount * Rules.Stress.Count];
            int[] cellsAtNode = CellsAtNodes();
            mesh.Patches().Visit([block], parallel, _ => Averager(deformation.Reader(block), cellsAtNode));
            if (recovery == Recovery.Patch && Cells.Shape == CellShape.Triangle6)
            {
                new PatchRecovery(mesh, Nodes, samples).Improve(Stresses);
            }
        }

        VonMises = Array.ConvertAll(Stresses, stress => stress.VonMises);
        Errors = new CellError[laws.Length];
        mesh.Patches().Visit(
            Section is null ? [] : [block], parallel, _ => Estimator(new(mesh, block, Section!, Rules.Fine)));
        (samples, laws) = ([], []);
    }

    public Section? Section { get; }

    public BlockNodes Nodes { get; }

    /// <summary>By the block's own node numbers, as are the other nodal values.</summary>
    public SymmetricTensor[] Stresses { get; }

    public SymmetricTensor[] Strains { get; }

    public double[] VonMises { get; }

    public CellError[] Errors { get; }

    private CellBlock Cells => Nodes.Cells;

    private ElementRules Rules => rules!;

    private int[] CellsAtNodes()
    {
        var cellsAtNode = new int[Stresses.Length];
        foreach (int node in Cells.Connectivity)
        {
            cellsAtNode[node]++;
        }

        return cellsAtNode;
    }

    private Action<int> Averager(CellReader reader, int[] cellsAtNode) => cell =>
    {
        ReadOnlySpan<PointState> states = reader.At(cell);
        ReadOnlySpan<int> nodes = Cells.Nodes(cell);
        laws[cell] = reader.Law;
        for (int point = 0; point < states.Length; point++)
        {
            samples[cell * states.Length + point] = new(states[point].Position.InPlane, states[point].Stress);
            for (int i = 0; i < nodes.Length; i++)
            {
                double weight = Rules.ToNodes.Weights(i)[point] / cellsAtNode[nodes[i]];
                Stresses[nodes[i]] += weight * states[point].Stress;
                Strains[nodes[i]] += weight * states[point].Strain;
            }
        }
    };

    private Action<int> Estimator(CellValues values)
    {
        var jumps = new SymmetricTensor[values.NodeCount];
        return cell =>
        {
            ReadOnlySpan<int> nodes = Cells.Nodes(cell);
            ReadOnlySpan<StressSample> own = samples.AsSpan(cell * Rules.Stress.Count, Rules.Stress.Count);
            (double peak, double energyDensity) = (0, 0);
            for (int i = 0; i < nodes.Length; i++)
            {
                (jumps[i], peak) = (Stresses[nodes[i]], Math.Max(peak, VonMises[nodes[i]]));
                for (int point = 0; point < own.Length; point++)
                {
                    jumps[i] -= Rules.ToNodes.Weights(i)[point] * own[point].Stress;
                }
            }

            for (int point = 0; point < own.Length; point++)
            {
                energyDensity +=
                    Rules.Stress.Weights[point] * own[point].Stress.Contract(laws[cell].Strain(own[point].Stress));
            }

            values.MoveTo(cell);
            Errors[cell] = Integrate(values, jumps, peak, energyDensity / Rules.Stress.TotalWeight);
        };
    }

    private CellError Integrate(CellValues values, SymmetricTensor[] jumps, double peak, double energyDensity)
    {
        (double volume, double squares, double errorEnergy, Point3 moment) = (0, 0, 0, default);
        for (int point = 0; point < values.PointCount; point++)
        {
            SymmetricTensor error = default;
            ReadOnlySpan<double> shapes = values.Values(point);
            for (int i = 0; i < jumps.Length; i++)
            {
                error += shapes[i] * jumps[i];
            }

            (double weight, double vonMises) = (values.Volume(point), error.VonMises);
            volume += weight;
            moment += weight * values.Position(point);
            squares += weight * vonMises * vonMises;
            errorEnergy += weight * error.Contract(laws[values.Cell].Strain(error));
        }

        double size = Cells.Shape.Dimension == 3
            ? Math.Cbrt(6 * Math.Sqrt(2) * volume)
            : Math.Sqrt(4 / Math.Sqrt(3) * volume / Section!.DepthAt(moment / volume));
        return new CellError(
            moment / volume, size, peak, Math.Sqrt(squares / volume), energyDensity * volume, errorEnergy);
    }
}
