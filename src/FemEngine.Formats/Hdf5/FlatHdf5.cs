using PureHDF;

namespace FemEngine.Formats.Hdf5;

internal sealed record ByteDataset(string Name, byte[] Bytes);

/// <summary>An HDF5 file of named arrays of bytes, with the attribute <c>format</c>.</summary>
internal static class FlatHdf5
{
    /// <param name="stream">Must be readable too.</param>
    public static void Write(Stream stream, int format, IReadOnlyList<ByteDataset> datasets)
    {
        var file = new H5File { Attributes = new() { ["format"] = format } };
        foreach (ByteDataset dataset in datasets.Where(dataset => dataset.Bytes.Length > 0))
        {
            file[dataset.Name] = dataset.Bytes;
        }

        file.Write(stream, new H5WriteOptions(PreferCompactDatasetLayout: false));
    }

    /// <param name="read">Is given the means to read a dataset by its name. One that is absent is empty.</param>
    /// <exception cref="InputException">
    /// The file is missing, damaged, not one of ours, or in a newer format.
    /// </exception>
    public static T Read<T>(string path, int format, Func<Func<string, byte[]>, T> read) => Hdf5Reader.Reading(
        path,
        file => file.Attribute("format").Read<int>() > format
            ? throw new InputException(new InputPlace(path), "a newer version wrote this file; install a newer fem")
            : read(name => file.LinkExists(name) ? file.Dataset(name).Read<byte[]>() : []));
}
