using FemEngine.Analysis.Materials;
using FemEngine.Analysis.Results;
using FemEngine.Machines.Solids.Design;
using FemEngine.Machines.Solids.Modelling;
using FemEngine.Meshing.Geometry;

namespace FemEngine.Machines.Solids.Solving;

/// <summary>What a probe reads. Each value is there only if the analysis gives it.</summary>
internal sealed record ProbeReading(
    Probe Probe, string Part, Point3? Displacement, SymmetricTensor? Stress, double? Temperature);

/// <summary>The end of one static increment, with its stresses.</summary>
internal sealed class SolidState
{
    public SolidState(SolidModel solid, Frame frame, ParallelOptions parallel)
    {
        Frame = frame;
        Stresses = new StressField(Deformation, parallel, solid.Recovery);
        Probes = [.. solid.Design.Probes.Zip(solid.Probes, (probe, point) => Read(solid, probe, point))];
    }

    public Frame Frame { get; }

    public Deformation Deformation => Frame.Deformation!;

    public StressField Stresses { get; }

    /// <summary>Without their temperatures.</summary>
    public IReadOnlyList<ProbeReading> Probes { get; }

    private ProbeReading Read(SolidModel solid, Probe probe, CellPoint point)
    {
        (Point3 displacement, SymmetricTensor stress) = (default, default);
        BlockStress block = Stresses.Blocks[point.Cell.Block];
        foreach ((int own, double shape) in block.Nodes.Cells.Nodes(point.Cell.Cell).ToArray().Zip(point.Shapes))
        {
            displacement += shape * Deformation.Displacement(block.Nodes.MeshNodes[own]);
            stress += shape * block.Stresses[own];
        }

        return new ProbeReading(probe, solid.Parts[point.Cell.Block].Name, displacement, stress, null);
    }
}
