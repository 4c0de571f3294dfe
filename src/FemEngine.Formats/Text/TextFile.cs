using System.Text;

namespace FemEngine.Formats.Text;

/// <summary>Reads text however an editor saved it: UTF-8, UTF-16 or UTF-32, with any line ending.</summary>
internal static class TextFile
{
    /// <summary>Stands for bytes that are not UTF-8. Readers ignore it in comments and refuse it elsewhere.</summary>
    public const char Undecodable = '\uFFFD';

    public const string UndecodableMessage =
        "this line has bytes that are not UTF-8, perhaps Windows-1251 or Latin-1 text; save the file as UTF-8";

    /// <summary>The file's text, with <c>\n</c> line endings.</summary>
    /// <exception cref="InputException">The file cannot be read, is too large or is not text.</exception>
    public static string Read(string path, int maxMegabytes)
    {
        string text = Decode(ReadBytes(path, maxMegabytes));
        return text.Contains('\0')
            ? throw new InputException(new(path, 1), "this is not a text file; save it as plain text in UTF-8")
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

    public static string Decode(ReadOnlySpan<byte> bytes)
    {
        // Ctrl-Z is the end-of-file mark that some DOS-era tools still write.
        string text = EncodingOf(bytes).GetString(bytes).TrimStart('\uFEFF').TrimEnd('\u001A');
        return text.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
    }

    private static Encoding EncodingOf(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xFF, 0xFE, 0, 0, ..] or [not 0, 0, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] or [0, 0, 0, not 0, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false),

        // Without a mark, UTF-16 shows itself by the zero byte in its first character, which is ASCII in our formats.
        [0xFF, 0xFE, ..] or [not 0, 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, not 0, ..] => Encoding.BigEndianUnicode,
        _ => Encoding.UTF8,
    };

    // A pipe has no length to check first, so the limit is applied while reading.
    private static ArraySegment<byte> ReadUpTo(InputPlace place, int maxMegabytes)
    {
        using var file = new FileStream(place.File, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        var bytes = new MemoryStream(file.CanSeek ? (int)Math.Min(file.Length, (long)maxMegabytes << 20) : 0);
        var chunk = new byte[1 << 16];
        for (int count; (count = file.Read(chunk)) > 0;)
        {
            bytes.Write(chunk, 0, count);
            if (bytes.Length > (long)maxMegabytes << 20)
            {
                throw new InputException(place, FormattableString.Invariant(
                    $"the file is larger than the limit of {maxMegabytes} MB; check that it is the one you meant"));
            }
        }

        return new ArraySegment<byte>(bytes.GetBuffer(), 0, (int)bytes.Length);
    }
}
