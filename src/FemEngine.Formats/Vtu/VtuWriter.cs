using System.Buffers.Text;
using System.Runtime.InteropServices;
using System.Security;
using System.Text;
using FemEngine.Analysis.Results;
using static System.FormattableString;

namespace FemEngine.Formats.Vtu;

/// <summary>
/// Writes a VTK XML unstructured grid. Arrays are inline base64, which unlike raw appended data leaves the file
/// valid XML. The cell field <c>block</c> numbers the blocks' names, and the field data give each name its number.
/// </summary>
internal sealed class VtuWriter
{
    // A multiple of three, so that only an array's last chunk is padded.
    private const int ChunkBytes = 3 << 14;

    private readonly Stream stream;
    private readonly byte[] encoded = new byte[Base64.GetMaxEncodedToUtf8Length(ChunkBytes)];

    private VtuWriter(Stream stream) => this.stream = stream;

    public static void Write(Stream stream, FieldSet fields) => new VtuWriter(stream).WriteGrid(fields);

    private void WriteGrid(FieldSet fields)
    {
        var cells = new VtkCells(fields.Mesh);
        string byteOrder = BitConverter.IsLittleEndian ? "LittleEndian" : "BigEndian";
        Line("""<?xml version="1.0" encoding="UTF-8"?>""");
        Line($"""<VTKFile type="UnstructuredGrid" version="1.0" byte_order="{byteOrder}" header_type="UInt64">""");
        Line("<UnstructuredGrid>\n<FieldData>");
        for (int number = 0; number < cells.BlockNames.Length; number++)
        {
            DataArray("Int32", cells.BlockNames[number], [number], """ NumberOfTuples="1" """);
        }

        Line("</FieldData>");
        Line(Invariant($"""<Piece NumberOfPoints="{cells.PointCount}" NumberOfCells="{cells.CellCount}">"""));
        Line("<Points>");
        WriteField(cells.Points(), cells);
        Line("</Points>\n<Cells>");
        WriteCells(cells);
        Line("</Cells>\n<PointData>");
        foreach (NodalField field in fields.Fields)
        {
            WriteField(field, cells);
        }

        Line("</PointData>\n<CellData>");
        DataArray("Int32", "block", cells.BlockNumbers());
        if (fields.Mesh.Blocks.Any(block => block.CellNumbers is not null))
        {
            DataArray("Int32", "element", cells.CellNumbers());
        }

        Line("</CellData>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>");
    }

    private void WriteCells(VtkCells cells)
    {
        int[] ends = cells.PerCell(block => cells.Blocks[block].NodeCount);
        for (int cell = 1; cell < ends.Length; cell++)
        {
            ends[cell] += ends[cell - 1];
        }

        var connectivity = new List<int>(ends.Length > 0 ? ends[^1] : 0);
        foreach (VtkBlock block in cells.Blocks)
        {
            connectivity.AddRange(block.Connectivity);
        }

        DataArray("Int32", "connectivity", CollectionsMarshal.AsSpan(connectivity));
        DataArray("Int32", "offsets", ends);
        DataArray("UInt8", "types", cells.PerCell(block => cells.Blocks[block].VtkType));
    }

    private void WriteField(NodalField field, VtkCells cells)
    {
        // Told that a scalar has one component, meshio reads it as a column instead of a vector.
        string components = field.Components > 1 ? Invariant($""" NumberOfComponents="{field.Components}" """) : " ";
        DataArray("Float64", field.Name, cells.AtPoints(field), components);
    }

    private void DataArray<T>(string type, string name, ReadOnlySpan<T> values, string attributes = " ")
        where T : struct
    {
        Line($"""<DataArray type="{type}" Name="{Escaped(name)}"{attributes}format="binary">""");

        // The length and the data form one base64 stream, so the first byte of data completes the length's triple.
        ReadOnlySpan<byte> bytes = MemoryMarshal.AsBytes(values);
        int first = Math.Min(1, bytes.Length);
        Encode([.. BitConverter.GetBytes((ulong)bytes.Length), .. bytes[..first]]);
        for (int start = first; start < bytes.Length; start += ChunkBytes)
        {
            Encode(bytes.Slice(start, Math.Min(ChunkBytes, bytes.Length - start)));
        }

        Line("\n</DataArray>");
    }

    // XML cannot hold a control character, even escaped.
    private static string Escaped(string name) => SecurityElement.Escape(
        string.Concat(name.Select(letter => char.IsControl(letter) || letter >= '\uFFFE' ? ' ' : letter)));

    private void Encode(ReadOnlySpan<byte> bytes)
    {
        Base64.EncodeToUtf8(bytes, encoded, out _, out int written);
        stream.Write(encoded, 0, written);
    }

    private void Line(string text) => stream.Write(Encoding.UTF8.GetBytes(text + "\n"));
}
