using System.Text;

namespace FemEngine.Formats.Text;

/// <summary>Reads text however an editor saved it: UTF-8, UTF-16 or UTF-32, with any line ending.</summary>
internal static class TextFile
{
    /// <summary>Stands for bytes that are not UTF-8. Readers ignore it in comments and refuse it elsewhere.</summary>
    public const char Undecodable = '\uFFFD';

    public const string UndecodableMessage =
        "this line has bytes that are not UTF-8, perhaps Windows-1251 or Latin-1 text; save the file as UTF-8";

    // What a pipe or a device gives must be held before its length is known.
    private const int MaxPipedMegabytes = 256;

    /// <summary>The file's text, with <c>\n</c> line endings.</summary>
    /// <param name="mayBeLegacy">Whether a file that is not Unicode is read as Windows-1251 or Windows-1252.</param>
    /// <exception cref="InputException">The file cannot be read, is too large or is not text.</exception>
    public static string Read(string path, int maxMegabytes, bool mayBeLegacy = false)
    {
        Span<byte> bytes = ReadBytes(path, maxMegabytes);
        if (bytes is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..])
        {
            throw new InputException(new(path, 1),
                "this is a workbook, a document or an archive, and not a text file; save it as CSV or plain text");
        }

        Encoding encoding = mayBeLegacy ? TextEncoding.UnicodeOrWindows(bytes) : TextEncoding.Unicode(bytes);
        string text = Decode(encoding == Encoding.UTF8 ? TidiedInPlace(bytes) : bytes, encoding);
        return text.IndexOf('\0') is >= 0 and var zero
            ? throw new InputException(new(path, 1 + text.AsSpan(0, zero).Count('\n')),
                "this is not a text file, as it has a zero byte; save it as plain text in UTF-8")
            : text;
    }

    /// <summary>The file as it is, for a format that may be binary.</summary>
    /// <exception cref="InputException">The file cannot be read or is too large.</exception>
    public static ArraySegment<byte> ReadBytes(string path, int maxMegabytes)
    {
        var place = new InputPlace(path, 1);
        if (!Confinement.OfProcess.Allows(path))
        {
            throw new InputException(place, Confinement.Refusal(path));
        }

        InputLog.Note(path);
        try
        {
            return ReadUpTo(place, maxMegabytes);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new InputException(place, "there is no such file; check its name and folder");
        }
        catch (UnauthorizedAccessException)
        {
            throw new InputException(place, Directory.Exists(path)
                ? "this is a folder; name a file"
                : "you may not read this file; check its permissions");
        }
        catch (IOException error)
        {
            throw new InputException(place, $"the file cannot be read: {error.Message}");
        }
    }

    public static string Decode(ReadOnlySpan<byte> bytes) => Decode(bytes, TextEncoding.Unicode(bytes));

    private static string Decode(ReadOnlySpan<byte> bytes, Encoding encoding)
    {
        // Ctrl-Z is the end-of-file mark that some DOS-era tools still write.
        string text = encoding.GetString(bytes).TrimStart('\uFEFF').TrimEnd('\u001A');
        return text.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
    }

    // Each change to the decoded text would copy it, and a mesh may have hundreds of megabytes.
    private static Span<byte> TidiedInPlace(Span<byte> utf8)
    {
        utf8 = utf8[(utf8.StartsWith(Encoding.UTF8.Preamble) ? Encoding.UTF8.Preamble.Length : 0)..];
        int kept = 0;
        foreach (Range line in ((ReadOnlySpan<byte>)utf8).Split("\r\n"u8))
        {
            utf8[line].CopyTo(utf8[kept..]);
            kept += utf8[line].Length;
            if (line.End.Value < utf8.Length)
            {
                utf8[kept++] = (byte)'\n';
            }
        }

        return utf8[..kept].TrimEnd((byte)0x1A);
    }

    private static ArraySegment<byte> ReadUpTo(InputPlace place, int maxMegabytes)
    {
        using var file = new FileStream(place.File, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        if (!file.CanSeek || file.Length == 0)
        {
            return ReadPiped(file, place, Math.Min(maxMegabytes, MaxPipedMegabytes));
        }

        long length = file.Length;
        byte[] bytes = length > (long)maxMegabytes << 20 ? throw TooLarge(place, maxMegabytes) : new byte[length];
        return new(bytes, 0, file.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false));
    }

    private static byte[] ReadPiped(Stream pipe, InputPlace place, int maxMegabytes)
    {
        const int Megabyte = 1 << 20;
        var chunks = new List<byte[]>();
        int last;
        do
        {
            chunks.Add(new byte[Megabyte]);
            last = pipe.ReadAtLeast(chunks[^1], Megabyte, throwOnEndOfStream: false);
            if (chunks.Count > maxMegabytes && last > 0)
            {
                throw TooLarge(place, maxMegabytes);
            }
        }
        while (last == Megabyte);

        var bytes = new byte[((chunks.Count - 1) * Megabyte) + last];
        foreach ((int index, byte[] chunk) in chunks.Index())
        {
            chunk.AsSpan(0, index < chunks.Count - 1 ? Megabyte : last).CopyTo(bytes.AsSpan(index * Megabyte));
        }

        return bytes;
    }

    private static InputException TooLarge(InputPlace place, int maxMegabytes) =>
        new(place, FormattableString.Invariant(
            $"the file is larger than the limit of {maxMegabytes} MB; check that it is the one you meant"));
}
