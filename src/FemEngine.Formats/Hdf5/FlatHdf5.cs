using System.Buffers.Binary;
using System.Text;
using PureHDF;

namespace FemEngine.Formats.Hdf5;

internal sealed record ByteDataset(string Name, byte[] Bytes);

/// <summary>
/// An HDF5 file of named arrays of bytes, with the attribute <c>format</c>. Every run writes one, and PureHDF takes
/// about 50 ms to start, so the few records needed are written here, as the HDF5 file format specification gives them.
/// </summary>
internal static class FlatHdf5
{
    private const int SuperblockSize = 96;
    private const long NoAddress = -1;

    private enum Message
    {
        Dataspace = 1,
        LinkInfo = 2,
        Datatype = 3,
        FillValue = 5,
        Link = 6,
        Layout = 8,
        GroupInfo = 10,
        Attribute = 12,
    }

    /// <summary>The superblock comes first, then all the data, the datasets' headers and the root group's.</summary>
    /// <param name="datasets">Their names are short and ASCII. Empty ones are left out.</param>
    public static void Write(Stream stream, int format, IReadOnlyList<ByteDataset> datasets)
    {
        ByteDataset[] kept = [.. datasets.Where(dataset => dataset.Bytes.Length > 0)];
        long dataEnd = SuperblockSize + kept.Sum(dataset => (long)dataset.Bytes.Length), address = SuperblockSize;
        var headers = new MemoryStream();
        List<byte[]> root =
        [
            Framed(Message.LinkInfo, [0, 0], Little(NoAddress, 8), Little(NoAddress, 8)),
            Framed(Message.GroupInfo, [0, 0]),
            FormatAttribute(format),
        ];
        foreach ((string name, byte[] bytes) in kept)
        {
            byte[] header = Little(dataEnd + headers.Length, 8);
            root.Add(Framed(Message.Link, [1, 0, (byte)name.Length], Encoding.ASCII.GetBytes(name), header));
            headers.Write(DatasetHeader(address, bytes.Length));
            address += bytes.Length;
        }

        long rootAddress = dataEnd + headers.Length;
        headers.Write(ObjectHeader([.. root]));
        stream.Write(Superblock(rootAddress, dataEnd + headers.Length));
        Array.ForEach(kept, dataset => stream.Write(dataset.Bytes));
        headers.WriteTo(stream);
    }

    /// <param name="read">Is given the means to read a dataset by its name. One that is absent is empty.</param>
    /// <inheritdoc cref="Hdf5Reader.Reading"/>
    public static T Read<T>(string path, Func<Func<string, byte[]>, T> read) => Hdf5Reader.Reading(
        path, file => read(name => file.LinkExists(name) ? file.Dataset(name).Read<byte[]>() : []));

    // Version 0, which has no checksum, with addresses of 8 bytes. It ends with the root group's entry.
    private static byte[] Superblock(long root, long end) => Joined(
        [0x89], "HDF\r\n\u001a\n"u8.ToArray(), [0, 0, 0, 0, 0, 8, 8, 0], Little(4, 2), Little(16, 2), new byte[4],
        Little(0, 8), Little(NoAddress, 8), Little(end, 8), Little(NoAddress, 8),
        Little(0, 8), Little(root, 8), new byte[24]);

    // One dimension of bytes, with no fill value, stored in one piece.
    private static byte[] DatasetHeader(long address, int length) => ObjectHeader(
        Framed(Message.Dataspace, Space(rank: 1), Little(length, 8)),
        Framed(Message.Datatype, Integer(size: 1, isSigned: false)),
        Framed(Message.FillValue, [2, 1, 2, 0]),
        Framed(Message.Layout, [3, 1], Little(address, 8), Little(length, 8)));

    // The version, the sizes of the name, type and space, those three each padded to 8 bytes, and the value.
    private static byte[] FormatAttribute(int format) => Framed(
        Message.Attribute, [1, 0], Little(7, 2), Little(12, 2), Little(8, 2),
        "format\0\0"u8.ToArray(), Integer(size: 4, isSigned: true), new byte[4], Space(rank: 0), Little(format, 4));

    private static byte[] Space(byte rank) => [1, rank, 0, 0, 0, 0, 0, 0];

    private static byte[] Integer(int size, bool isSigned) =>
        Joined([0x10, (byte)(isSigned ? 8 : 0), 0, 0], Little(size, 4), Little(0, 2), Little(8 * size, 2));

    // Version 1, with one link to it.
    private static byte[] ObjectHeader(params byte[][] messages)
    {
        byte[] body = Joined(messages);
        return Joined([1, 0], Little(messages.Length, 2), Little(1, 4), Little(body.Length, 8), body);
    }

    private static byte[] Framed(Message type, params byte[][] fields)
    {
        byte[] body = Joined(fields), padding = new byte[-body.Length & 7];
        return Joined(Little((int)type, 2), Little(body.Length + padding.Length, 2), new byte[4], body, padding);
    }

    private static byte[] Little(long value, int size)
    {
        var bytes = new byte[sizeof(long)];
        BinaryPrimitives.WriteInt64LittleEndian(bytes, value);
        return bytes[..size];
    }

    private static byte[] Joined(params byte[][] parts)
    {
        var whole = new MemoryStream();
        Array.ForEach(parts, part => whole.Write(part));
        return whole.ToArray();
    }
}
