using System.Globalization;
using PureHDF;

namespace FemEngine.Formats.Hdf5;

/// <summary>Writes the mesh once, under <c>/mesh</c>, and each frame's fields under <c>/frames/N</c>.</summary>
internal static class Hdf5Writer
{
    /// <param name="stream">Must be readable too.</param>
    public static void Write(Stream stream, FrameStore store, string engineVersion, string units)
    {
        var frames = new H5Group();
        var pending = new List<(H5Dataset<double[]> Dataset, StoredField Field)>();
        foreach ((int index, StoredFrame frame) in store.Frames.Index())
        {
            H5Group group = Describe(frame);
            frames[index.ToString(CultureInfo.InvariantCulture)] = group;
            foreach (StoredField field in frame.Fields)
            {
                pending.Add((new H5Dataset<double[]>(fileDims: Unsigned(store.Size(field.Components))), field));
                group[field.Name] = pending[^1].Dataset;
            }
        }

        var file = new H5File { ["mesh"] = Mesh(store), ["frames"] = frames };
        file.Attributes = Provenance(engineVersion);
        file.Attributes["units"] = units;
        using H5NativeWriter writer = file.BeginWrite(stream, new H5WriteOptions(PreferCompactDatasetLayout: false));
        foreach ((H5Dataset<double[]> dataset, StoredField field) in pending)
        {
            writer.Write(dataset, store.Values(field));
        }
    }

    public static Dictionary<string, object> Provenance(string engineVersion) =>
        new() { ["format"] = ResultFormat.Current, ["engine_version"] = engineVersion };

    private static H5Group Mesh(FrameStore store) => new()
    {
        ["points"] = new H5Dataset(store.Cells.AtPoints(store.Cells.Points()), fileDims: Unsigned(store.Size(3))),
        ["cells"] = new H5Dataset(store.Topology(), fileDims: Unsigned(store.TopologySize))
        {
            Attributes = new() { ["topology"] = XdmfWriter.TopologyName(store) },
        },
        ["element"] = store.Cells.CellNumbers(),
        ["block"] = store.Cells.BlockNumbers(),
        ["block_names"] = store.Cells.BlockNames,
    };

    private static H5Group Describe(StoredFrame frame) => new()
    {
        Attributes = frame.Mode is var (key, value)
            ? new() { ["step"] = frame.Step, ["mode"] = frame.Increment, [key] = value }
            : new() { ["step"] = frame.Step, ["increment"] = frame.Increment, ["time"] = frame.Time },
    };

    private static ulong[] Unsigned(long[] size) => Array.ConvertAll(size, length => (ulong)length);
}
