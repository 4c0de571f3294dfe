using System.Runtime.InteropServices;
using FemEngine.Analysis.Results;
using FemEngine.Formats.Vtu;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Formats.Hdf5;

/// <summary>What is known of a frame once its values have been put away.</summary>
/// <param name="Step">Counted from 1.</param>
/// <param name="Mode">What a mode is known by, and its value. The mode's number is then the increment.</param>
internal sealed record StoredFrame(
    int Step,
    int Increment,
    double Time,
    (string Key, double Value)? Mode,
    IReadOnlyList<StoredField> Fields);

/// <param name="Start">Where its values are in the store.</param>
internal sealed record StoredField(string Name, int Components, long Start);

/// <summary>
/// The frames of one mesh, kept on disk. PureHDF must know every dataset before it writes one, and the number of
/// frames is known only at the end.
/// </summary>
internal sealed class FrameStore(Mesh mesh, Stream scratch)
{
    private readonly List<StoredFrame> frames = [];

    public VtkCells Cells { get; } = new(mesh);

    public IReadOnlyList<StoredFrame> Frames => frames;

    /// <summary>Whether all the cells have one shape, so that they form a table.</summary>
    public bool IsUniform => Cells.Blocks.DistinctBy(block => block.XdmfType).Count() == 1;

    /// <summary>A row for each cell, or for mixed shapes one list in which each cell starts with its type.</summary>
    public long[] TopologySize => IsUniform
        ? [Cells.CellCount, Cells.Blocks[0].NodeCount]
        : [Cells.Blocks.Sum(block => (long)block.Connectivity.Length + block.CellCount)];

    public void Add(Frame frame, IReadOnlyList<NodalField> fields) => frames.Add(
        new(frame.Step + 1, frame.Increment, frame.TotalTime, ModeOf(frame), [.. fields.Select(Put)]));

    public long[] Size(int components) => components == 1 ? [Cells.PointCount] : [Cells.PointCount, components];

    public double[] Values(StoredField field)
    {
        var values = new double[Cells.PointCount * field.Components];
        scratch.Position = field.Start;
        scratch.ReadExactly(MemoryMarshal.AsBytes(values.AsSpan()));
        return values;
    }

    public int[] Topology() => IsUniform
        ? [.. Cells.Blocks.SelectMany(block => block.Connectivity)]
        : [.. Cells.Blocks.SelectMany(block =>
            block.Connectivity.Chunk(block.NodeCount).SelectMany(nodes => nodes.Prepend(block.XdmfType)))];

    private static (string, double)? ModeOf(Frame frame) => frame switch
    {
        { Mode: { } mode } => ("frequency", mode.Frequency),
        { BucklingFactor: { } factor } => ("buckling_factor", factor),
        _ => null,
    };

    private StoredField Put(NodalField field)
    {
        long start = scratch.Seek(0, SeekOrigin.End);
        scratch.Write(MemoryMarshal.AsBytes(Cells.AtPoints(field).AsSpan()));
        return new StoredField(field.Name, field.Components, start);
    }
}
