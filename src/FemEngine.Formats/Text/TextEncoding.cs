using System.Text;
using System.Text.Unicode;

namespace FemEngine.Formats.Text;

/// <summary>Tells from a file's bytes how its text is encoded.</summary>
internal static class TextEncoding
{
    private const int WindowsCyrillic = 1251, WindowsWestern = 1252;

    // In both code pages, the bytes from here on are letters.
    private const byte FirstHighLetter = 0xC0;

    /// <summary>UTF-8, unless a byte-order mark or the zero bytes of ASCII characters show UTF-16 or UTF-32.</summary>
    public static Encoding Unicode(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [not 0, 0, 0, 0, ..] or [_, not 0, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0, not 0, ..] or [0, 0, not 0, _, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false),
        [0xFF, 0xFE, ..] or [not 0, 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, not 0, ..] => Encoding.BigEndianUnicode,
        _ => ByLineEnd(bytes),
    };

    /// <summary>Also Windows-1251 or Windows-1252, in which a spreadsheet saves unless it is told otherwise.</summary>
    public static Encoding UnicodeOrWindows(ReadOnlySpan<byte> bytes)
    {
        Encoding unicode = Unicode(bytes);
        if (unicode != Encoding.UTF8 || bytes.StartsWith(Encoding.UTF8.Preamble) || Utf8.IsValid(bytes))
        {
            return unicode;
        }

        // An accented letter stands among ASCII letters, and a Cyrillic one does not.
        int cyrillicLead = 0;
        for (int i = 0; i < bytes.Length; i++)
        {
            if (bytes[i] >= FirstHighLetter)
            {
                cyrillicLead += IsAsciiLetter(bytes, i - 1) || IsAsciiLetter(bytes, i + 1) ? -1 : 1;
            }
        }

        return CodePagesEncodingProvider.Instance.GetEncoding(cyrillicLead > 0 ? WindowsCyrillic : WindowsWestern)!;
    }

    private static bool IsAsciiLetter(ReadOnlySpan<byte> bytes, int index) =>
        index >= 0 && index < bytes.Length && char.IsAsciiLetter((char)bytes[index]);

    // A first letter that is not ASCII has no zero byte, but the first line's end has.
    private static Encoding ByLineEnd(ReadOnlySpan<byte> bytes) => bytes.IndexOfAny((byte)'\n', (byte)'\r') switch
    {
        > 0 and var end when end % 2 == 0 && bytes[(end + 1)..] is [0, ..] => Encoding.Unicode,
        > 0 and var end when end % 2 == 1 && bytes[end - 1] == 0 => Encoding.BigEndianUnicode,
        _ => Encoding.UTF8,
    };
}
