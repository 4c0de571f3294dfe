using System.Buffers.Text;
using System.Text;
using FemEngine.Numerics;

namespace FemEngine.Formats.Text;

/// <summary>Writes text in Fortran's fixed columns, the same in every locale, without allocating.</summary>
internal sealed class ColumnWriter(Stream stream)
{
    private const int MostExponent = 99;
    private const int TableMiddle = MostExponent + 12;
    private const int RowsPerPart = 2048;
    private const int PartsPerThread = 4;

    private static readonly double[] PowersOfTen =
        [.. Enumerable.Range(-TableMiddle, 2 * TableMiddle + 1).Select(exponent => Math.Pow(10, exponent))];

    // Blank wherever it is not yet used.
    private readonly byte[] buffer = Blanked(new byte[1 << 16]);
    private int used;

    public ColumnWriter Text(string text)
    {
        Encoding.UTF8.GetBytes(text, Reserve(Encoding.UTF8.GetByteCount(text)));
        return this;
    }

    public ColumnWriter Text(ReadOnlySpan<byte> text)
    {
        text.CopyTo(Reserve(text.Length));
        return this;
    }

    /// <summary>Pads or cuts to a width in bytes, never inside a letter.</summary>
    public ColumnWriter Text(string text, int width)
    {
        System.Text.Unicode.Utf8.FromUtf16(text, Reserve(width), out _, out _);
        return this;
    }

    public ColumnWriter Blank(int width)
    {
        Reserve(width);
        return this;
    }

    /// <summary>Fortran's I. A number that is too long pushes the later columns along, and loses no digit.</summary>
    public ColumnWriter Integer(int value, int width)
    {
        Span<byte> digits = stackalloc byte[11];
        Utf8Formatter.TryFormat(value, digits, out int length);
        digits[..length].CopyTo(Reserve(Math.Max(width, length))[^length..]);
        return this;
    }

    /// <summary>Fortran's 1P,E: 1.234E+02.</summary>
    public ColumnWriter Scientific(double value, int width, int decimals) => Real(value, width, decimals, leading: 1);

    /// <summary>Fortran's plain E: 0.123E+03.</summary>
    public ColumnWriter Fraction(double value, int width, int decimals) => Real(value, width, decimals, leading: 0);

    public void Line(string text) => Text(text).Line();

    public void Line() => Reserve(1)[0] = (byte)'\n';

    /// <summary>Writes rows in their order, having formatted them on several threads.</summary>
    public void Rows(int count, ParallelOptions parallel, Action<ColumnWriter, int> writeRow)
    {
        Flush();
        int partCount = (count + RowsPerPart - 1) / RowsPerPart;
        var parts = new MemoryStream[Math.Min(partCount, PartsPerThread * Workers.ThreadCount(parallel))];
        var writers = new ColumnWriter[parts.Length];

        // A file that stopped in the middle of a block could not be read, so this is not cancelled.
        var toTheEnd = new ParallelOptions { MaxDegreeOfParallelism = parallel.MaxDegreeOfParallelism };
        for (int done = 0; done < partCount; done += parts.Length)
        {
            int batch = Math.Min(parts.Length, partCount - done);
            Workers.For(batch, toTheEnd, part =>
            {
                ColumnWriter writer = writers[part] ??= new(parts[part] = new MemoryStream());
                int first = (done + part) * RowsPerPart;
                for (int row = first; row < Math.Min(count, first + RowsPerPart); row++)
                {
                    writeRow(writer, row);
                }

                writer.Flush();
            });
            foreach (MemoryStream part in parts.AsSpan(0, batch))
            {
                part.WriteTo(stream);
                part.SetLength(0);
            }
        }
    }

    public void Flush()
    {
        stream.Write(buffer, 0, used);
        stream.Flush();
        buffer.AsSpan(0, used).Fill((byte)' ');
        used = 0;
    }

    private static byte[] Blanked(byte[] bytes)
    {
        Array.Fill(bytes, (byte)' ');
        return bytes;
    }

    /// <summary>Rounds a size to whole digits, and gives the power of ten of the first of them.</summary>
    private static (long Digits, int Exponent) Round(double size, int count)
    {
        // log10(2) is 1233/4096 closely enough to give the exponent, or one too few.
        int exponent = Math.ILogB(size) * 1233 >> 12;
        exponent += size >= PowersOfTen[TableMiddle + exponent + 1] ? 1 : 0;
        int shift = count - 1 - exponent;
        double digits = Math.Round(
            shift >= 0 ? size * PowersOfTen[TableMiddle + shift] : size / PowersOfTen[TableMiddle - shift]);
        return digits < PowersOfTen[TableMiddle + count] ? ((long)digits, exponent) : ((long)digits / 10, exponent + 1);
    }

    // Readers count on two digits of exponent, so anything smaller than they allow is written as zero.
    private ColumnWriter Real(double value, int width, int decimals, int leading)
    {
        double size = Math.Abs(value);
        if (!(size < 9e98))
        {
            throw new ArithmeticException("A result is not a finite number, or is too large to be written.");
        }

        (long digits, int exponent) = size < 1e-99 ? (0, leading - 1) : Round(size, decimals + leading);
        exponent += 1 - leading;
        Span<byte> field = Reserve(width);
        (int tens, int units) = Math.DivRem(Math.Abs(exponent), 10);
        (field[^4], field[^3]) = ((byte)'E', (byte)(exponent < 0 ? '-' : '+'));
        (field[^2], field[^1]) = ((byte)('0' + tens), (byte)('0' + units));
        int point = width - 5 - decimals;
        if (value < 0 && digits > 0)
        {
            field[point - 2] = (byte)'-';
        }

        for (int i = point + decimals; i > point; i--)
        {
            (digits, long last) = Math.DivRem(digits, 10);
            field[i] = (byte)('0' + last);
        }

        (field[point - 1], field[point]) = ((byte)('0' + digits), (byte)'.');
        return this;
    }

    private Span<byte> Reserve(int width)
    {
        if (used + width > buffer.Length)
        {
            Flush();
        }

        used += width;
        return buffer.AsSpan(used - width, width);
    }
}
