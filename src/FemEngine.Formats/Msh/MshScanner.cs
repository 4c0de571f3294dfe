using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using FemEngine.Formats.Text;

namespace FemEngine.Formats.Msh;

/// <summary>Reads the words and numbers of a .msh file, as text or as binary, and knows which line it is on.</summary>
internal sealed class MshScanner(string path, ArraySegment<byte> bytes)
{
    private int position;

    /// <summary>Whether numbers are now read as binary. Even a binary file holds some as text.</summary>
    public bool IsBinary { get; set; }

    /// <summary>The width of a binary count or tag in version 4.1.</summary>
    public int SizeBytes { get; set; } = sizeof(int);

    /// <summary>Where the last thing read began.</summary>
    public int Mark { get; private set; }

    // With Ctrl-Z, which some tools end a file with.
    private static ReadOnlySpan<byte> Blanks => " \t\r\n\x1A"u8;

    private ReadOnlySpan<byte> Rest => bytes.AsSpan(position);

    public InputException Error(string message) => Error(Mark, message);

    public InputException Error(int mark, string message) =>
        new(new InputPlace(path, bytes.AsSpan(0, mark).Count((byte)'\n') + 1), message);

    /// <summary>Empty at the end of the file.</summary>
    public string Word() => Encoding.UTF8.GetString(Token());

    public string RestOfLine()
    {
        int length = Rest.IndexOf((byte)'\n') + 1;
        return Encoding.UTF8.GetString(Take(length > 0 ? length : Rest.Length)).Trim();
    }

    public void SkipTo(string word)
    {
        int distance = Rest.IndexOf(Encoding.UTF8.GetBytes(word));
        position += distance >= 0
            ? distance
            : throw Error($"this section has no {Spelling.Quote(word)}; save the mesh again");
    }

    public int Integer()
    {
        if (IsBinary)
        {
            return BinaryPrimitives.ReadInt32LittleEndian(Take(sizeof(int)));
        }

        return int.TryParse(Token(), CultureInfo.InvariantCulture, out int value)
            ? value
            : throw Expected("a whole number under 2,147,483,648");
    }

    /// <summary>A count or a tag.</summary>
    public int Size()
    {
        long size = IsBinary && SizeBytes == sizeof(long)
            ? BinaryPrimitives.ReadInt64LittleEndian(Take(sizeof(long)))
            : IsBinary ? Integer()
            : long.TryParse(Token(), CultureInfo.InvariantCulture, out long value) ? value
            : throw Expected("a whole number");
        return size is >= 0 and <= int.MaxValue
            ? (int)size
            : throw Error(FormattableString.Invariant($"{size} cannot be a count or a tag, as those run from 0 to the ")
                + "limit of 2,147,483,647; renumber the mesh in Gmsh, and save it again");
    }

    /// <summary>The count of things that follow, each of which takes at least a byte.</summary>
    public int Count() => Size() is var count && count <= Rest.Length
        ? count
        : throw Error(FormattableString.Invariant($"the rest of the file cannot hold the {count} items counted here; ")
            + "it is damaged or has been cut short, so save the mesh again");

    public double Real()
    {
        if (IsBinary)
        {
            return BinaryPrimitives.ReadDoubleLittleEndian(Take(sizeof(double)));
        }

        ReadOnlySpan<byte> token = Token();
        if (double.TryParse(token, NumberStyles.Float, CultureInfo.InvariantCulture, out double value))
        {
            return value;
        }

        string text = Encoding.UTF8.GetString(token);
        NumberReading number = NumberReader.ReadStart(text);
        return (number.Length == text.Length ? number.Status : NumberStatus.NotANumber) switch
        {
            NumberStatus.Read => number.Value,
            NumberStatus.Ambiguous => throw Error(
                $"the comma in {Spelling.Quote(text)} may mark decimals or thousands; save the mesh with points"),
            _ => throw Expected("a number"),
        };
    }

    /// <summary>The list grows as it is read, so that a false count costs no memory.</summary>
    public List<int> Integers(int count)
    {
        var values = new List<int>();
        while (values.Count < count)
        {
            values.Add(Integer());
        }

        return values;
    }

    public void SkipReals(int count)
    {
        for (int i = 0; i < count; i++)
        {
            Real();
        }
    }

    public InputException Expected(string what) => Error(Mark == position
        ? $"the file ends where {what} should be; it has been cut short, so save the mesh again"
        : $"expected {what} but found {Spelling.Quote(Encoding.UTF8.GetString(bytes[Mark..position]))}; "
            + "check this line, and the count at the top of its section");

    private ReadOnlySpan<byte> Token()
    {
        int blanks = Rest.IndexOfAnyExcept(Blanks);
        if (blanks < 0)
        {
            return Take(0);
        }

        position += blanks;
        int length = Rest.IndexOfAny(Blanks);
        return Take(length < 0 ? Rest.Length : length);
    }

    private ReadOnlySpan<byte> Take(int length)
    {
        Mark = position;
        position += length <= Rest.Length ? length : throw Expected("more data");
        return bytes.AsSpan(Mark, length);
    }
}
