using FemEngine.Analysis;
using FemEngine.Analysis.Elements;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Procedures;
using FemEngine.Analysis.Results;
using FemEngine.Machines.Solids.Design;
using FemEngine.Machines.Solids.Modelling;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Machines.Solids.Solving;

/// <summary>A design solved on one mesh.</summary>
internal sealed class SolidSolution
{
    // An increment is judged if it tops every step's end by this factor, which round-off on a plateau does not.
    private const double Higher = 1.002;

    /// <exception cref="StoppedException">Only some increments have a solution.</exception>
    public SolidSolution(SolidModel solid, ParallelOptions parallel, IProgress<string>? progress = null)
    {
        Solid = solid;
        Frames = Solve(parallel, progress);
        States = [.. Judged(solid.Increments(Frames)).Select(frame => new SolidState(solid, frame, parallel))];
        Temperatures = Frames.LastOrDefault(frame => frame.Heat is not null)?.Heat!.Temperatures
            ?? (solid.Design.AllLoads.OfType<TemperatureLoad>().Any() ? States[^1].Deformation.Temperatures : null);
        Probes = [.. solid.Design.Probes.Select(Read)];
    }

    public SolidModel Solid { get; }

    public IReadOnlyList<Frame> Frames { get; }

    /// <summary>
    /// The end of each static step, and any increment at which a part's stress or a contact's pressure is greatest.
    /// </summary>
    public IReadOnlyList<SolidState> States { get; }

    public IEnumerable<SolidState> StepEnds => States.Where(state => state.Frame.EndsStep);

    public double[]? Temperatures { get; }

    /// <summary>At the end of the analysis.</summary>
    public IReadOnlyList<ProbeReading> Probes { get; }

    /// <summary>The least above zero; none if the loads cannot buckle the parts, or that was not asked.</summary>
    public double? BucklingFactor => Frames.Select(frame => frame.BucklingFactor).Where(factor => factor > 0).Min();

    /// <summary>A value by node, at a point of the mesh.</summary>
    public double Interpolate(double[] values, CellPoint point) =>
        Solid.Mesh.Blocks[point.Cell.Block].Nodes(point.Cell.Cell).ToArray()
            .Zip(point.Shapes, (node, shape) => shape * values[node]).Sum();

    /// <summary>A probe's temperature at the end of each increment.</summary>
    public IEnumerable<(double Time, double Temperature)> History(int probe) => Frames
        .Where(frame => frame.Heat is not null)
        .Select(frame => (frame.StepTime, Interpolate(frame.Heat!.Temperatures, Solid.Probes[probe])));

    /// <summary>The stress at some nodes, each in the part and the state where it is greatest.</summary>
    public Dictionary<int, SiteReading> ReadingsAt(Func<int, bool> isWanted)
    {
        var readings = new Dictionary<int, SiteReading>();
        CellId[] cells = Solid.Cells(Solid.Model.ElasticBlocks);
        foreach ((SolidState state, CellId id) in States.SelectMany(_ => cells, (state, id) => (state, id)))
        {
            BlockStress block = state.Stresses.Blocks[id.Block];
            foreach (int own in block.Nodes.Cells.Nodes(id.Cell))
            {
                int node = block.Nodes.MeshNodes[own];
                if (isWanted(node))
                {
                    SiteReading old = readings.GetValueOrDefault(node);
                    readings[node] = new SiteReading(
                        block.VonMises[own] >= old.Stress ? Solid.Parts[id.Block].Name : old.Part,
                        Math.Max(old.Stress, block.VonMises[own]),
                        Math.Max(old.Size, block.Errors[id.Cell].Size),
                        Math.Max(old.Error, block.Errors[id.Cell].StressError));
                }
            }
        }

        return readings;
    }

    private List<Frame> Solve(ParallelOptions parallel, IProgress<string>? progress)
    {
        List<Frame> frames = [];
        try
        {
            foreach (Frame frame in StepRunner.Run(Solid.Model, Solid.Steps, parallel, progress))
            {
                frames.Add(frame);
            }

            return frames;
        }
        catch (ModelException failure)
        {
            throw Solid.Blame(failure);
        }
        catch (NoSolutionException reason) when (Solid.Increments(frames).Length > 0)
        {
            throw new StoppedException(Solid, frames, reason);
        }
    }

    // A part that snaps through, or a clip that passes its catch, is stressed most on the way.
    private IEnumerable<Frame> Judged(Frame[] increments)
    {
        if (Array.TrueForAll(increments, frame => frame.EndsStep))
        {
            return increments;
        }

        IEnumerable<Func<Frame, double>> measures = Solid.Model.ElasticBlocks
            .Select(Func<Frame, double> (block) => frame => GreatestStress(frame.Deformation!, block))
            .Concat(Solid.Contacts.Select(Func<Frame, double> (contact) => frame => contact.In(frame).PeakPressure));
        Frame[] greatest = [.. measures.Select(
            measure => increments.MaxBy(frame => measure(frame) * (frame.EndsStep ? Higher : 1))!)];
        return increments.Where(frame => frame.EndsStep || greatest.Contains(frame));
    }

    private double GreatestStress(Deformation deformation, int block)
    {
        (CellReader reader, double greatest) = (deformation.Reader(block), 0);
        for (int cell = 0; cell < Solid.Mesh.Blocks[block].CellCount; cell++)
        {
            foreach (PointState point in reader.At(cell))
            {
                greatest = Math.Max(greatest, point.Stress.VonMises);
            }
        }

        return greatest;
    }

    private ProbeReading Read(Probe probe, int index)
    {
        CellPoint point = Solid.Probes[index];
        ProbeReading reading = States is [.., var last]
            ? last.Probes[index]
            : new(probe, Solid.Parts[point.Cell.Block].Name, null, null, null);
        return reading with { Temperature = Temperatures is null ? null : Interpolate(Temperatures, point) };
    }
}
