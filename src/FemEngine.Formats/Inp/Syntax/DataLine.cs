using System.Globalization;
using FemEngine.Formats.Text;
using FemEngine.Meshing.Geometry;

namespace FemEngine.Formats.Inp.Syntax;

/// <summary>One line of values between commas. A field that is not there is blank.</summary>
internal sealed class DataLine
{
    private readonly ReadOnlyMemory<char> text;
    private readonly int[] ends;

    public DataLine(ReadOnlyMemory<char> text, string file, int number)
    {
        (this.text, File, LineNumber) = (text, file, number);
        ReadOnlySpan<char> span = text.Span;
        ends = new int[span.Count(',') + 1];
        bool isQuoted = false;
        for (int i = 0; i < span.Length; i++)
        {
            isQuoted ^= span[i] == '"';
            if (span[i] == ',' && !isQuoted)
            {
                ends[Count++] = i;
            }
        }

        ends[Count++] = span.Length;
        while (Count > 0 && IsBlank(Count - 1))
        {
            Count--;
        }
    }

    public string File { get; }

    public int LineNumber { get; }

    public InputPlace Place => new(File, LineNumber);

    /// <summary>The number of fields, without the blank ones at the end.</summary>
    public int Count { get; }

    public ReadOnlySpan<char> Text => text.Span;

    public ReadOnlySpan<char> this[int field] =>
        field < Count ? text.Span[(field == 0 ? 0 : ends[field - 1] + 1)..ends[field]].Trim() : [];

    public bool IsBlank(int field) => this[field].IsEmpty;

    public InputException Error(string message) => new(Place, message);

    /// <summary>A name or a label as the user wrote it.</summary>
    public string Name(int field) => this[field].Contains(TextFile.Undecodable)
        ? throw Error(TextFile.UndecodableMessage)
        : Names.Unquoted(this[field]);

    public string Label(int field) => Names.Key(this[field]);

    public bool IsInteger(int field, out int value) => IsShortDigits(this[field], out value)
        || int.TryParse(this[field], NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out value);

    /// <param name="what">What the field holds, such as "a node number".</param>
    public int Integer(int field, string what)
    {
        if (IsInteger(field, out int value))
        {
            return value;
        }

        double real = Number(field, what);
        return double.IsInteger(real) && Math.Abs(real) <= int.MaxValue
            ? (int)real
            : throw Error(
                $"{Spelling.Quote(Name(field))} is not {what}; give a whole number, up to the limit of 2,147,483,647");
    }

    public double Number(int field, string what) =>
        !FortranNumber.TryParse(this[field], out double value) ? throw Unexpected(field, what)
        : Math.Abs(value) <= InpLimits.Number ? value
        : throw Error(TooLarge(Name(field)));

    public static string TooLarge(string number) => FormattableString.Invariant(
        $"{Spelling.Quote(number)} is past the limit of {InpLimits.Number:0e0} on a number; check its exponent");

    public double NumberOr(int field, double fallback) => IsBlank(field) ? fallback : Number(field, "a number");

    /// <summary>Three fields, of which a blank one is zero.</summary>
    public Point3 Point(int first) => new(NumberOr(first, 0), NumberOr(first + 1, 0), NumberOr(first + 2, 0));

    /// <summary>Refuses further fields, which a decimal comma would make.</summary>
    public void AllowFields(int most)
    {
        if (Count > most)
        {
            throw Error($"this line has {Count} values, and at most {most} belong here; decimals take a point");
        }
    }

    // Most of a large deck is such numbers.
    private static bool IsShortDigits(ReadOnlySpan<char> digits, out int value)
    {
        value = 0;
        foreach (char digit in digits)
        {
            if (!char.IsAsciiDigit(digit))
            {
                return false;
            }

            value = 10 * value + digit - '0';
        }

        return digits.Length is > 0 and < 10;
    }

    private InputException Unexpected(int field, string what) => Error(IsBlank(field)
        ? $"value {field + 1} is missing; give {what}"
        : $"{Spelling.Quote(Name(field))} is not {what}; "
            + (this[field].ContainsAny(" \t;") ? "separate values with commas" : "correct it"));
}
