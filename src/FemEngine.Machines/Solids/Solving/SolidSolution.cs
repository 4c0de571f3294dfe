using FemEngine.Analysis.Materials;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Procedures;
using FemEngine.Analysis.Results;
using FemEngine.Machines.Solids.Design;
using FemEngine.Machines.Solids.Modelling;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Machines.Solids.Solving;

/// <summary>What a probe reads at the end of the analysis. Each value is there only if the analysis gives it.</summary>
internal sealed record ProbeReading(
    Probe Probe, string Part, Point3? Displacement, SymmetricTensor? Stress, double? Temperature);

/// <summary>A design solved on one mesh.</summary>
internal sealed class SolidSolution
{
    public SolidSolution(SolidModel solid, ParallelOptions parallel)
    {
        Solid = solid;
        try
        {
            Frames = [.. StepRunner.Run(solid.Model, solid.Steps, parallel)];
        }
        catch (ModelException failure)
        {
            throw solid.Blame(failure);
        }

        Deformation = solid.Design.Analysis == SolidAnalysisKind.Static ? Frames[^1].Deformation : null;
        Stresses = Deformation is null ? null : new StressField(Deformation, parallel, Recovery);
        Temperatures = Frames.LastOrDefault(frame => frame.Heat is not null)?.Heat!.Temperatures
            ?? (solid.Design.Loads.OfType<TemperatureLoad>().Any() ? Deformation?.Temperatures : null);
        Probes = [.. solid.Design.Probes.Zip(solid.Probes, Read)];
    }

    public SolidModel Solid { get; }

    public IReadOnlyList<Frame> Frames { get; }

    /// <summary>None unless the analysis is static, as for <see cref="Stresses"/>.</summary>
    public Deformation? Deformation { get; }

    public StressField? Stresses { get; }

    public double[]? Temperatures { get; }

    public IReadOnlyList<ProbeReading> Probes { get; }

    public Recovery Recovery =>
        Solid.Mesh.Blocks.All(block => block.Shape == CellShape.Triangle6) ? Recovery.Patch : Recovery.Averaged;

    /// <summary>A value by node, at a point of the mesh.</summary>
    public double Interpolate(double[] values, CellPoint point) =>
        Solid.Mesh.Blocks[point.Cell.Block].Nodes(point.Cell.Cell).ToArray()
            .Zip(point.Shapes, (node, shape) => shape * values[node]).Sum();

    /// <summary>A probe's temperature at the end of each increment.</summary>
    public IEnumerable<(double Time, double Temperature)> History(int probe) => Frames
        .Where(frame => frame.Heat is not null)
        .Select(frame => (frame.StepTime, Interpolate(frame.Heat!.Temperatures, Solid.Probes[probe])));

    /// <summary>The stress at some nodes, each in the part where it is greatest.</summary>
    public Dictionary<int, SiteReading> ReadingsAt<T>(IReadOnlyDictionary<int, T> nodes)
    {
        var readings = new Dictionary<int, SiteReading>();
        foreach (CellId id in Solid.Cells(Solid.Model.ElasticBlocks))
        {
            BlockStress block = Stresses!.Blocks[id.Block];
            foreach (int own in block.Nodes.Cells.Nodes(id.Cell))
            {
                int node = block.Nodes.MeshNodes[own];
                if (nodes.ContainsKey(node))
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

    private ProbeReading Read(Probe probe, CellPoint point)
    {
        (Point3 displacement, SymmetricTensor stress) = (default, default);
        if (Stresses?.Blocks[point.Cell.Block] is { } block)
        {
            foreach ((int own, double shape) in block.Nodes.Cells.Nodes(point.Cell.Cell).ToArray().Zip(point.Shapes))
            {
                displacement += shape * Deformation!.Displacement(block.Nodes.MeshNodes[own]);
                stress += shape * block.Stresses[own];
            }
        }

        return new ProbeReading(
            probe,
            Solid.Parts[point.Cell.Block].Name,
            Stresses is null ? null : displacement,
            Stresses is null ? null : stress,
            Temperatures is null ? null : Interpolate(Temperatures, point));
    }
}
