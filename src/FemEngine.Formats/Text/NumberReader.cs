using System.Globalization;

namespace FemEngine.Formats.Text;

internal enum NumberStatus
{
    Read,
    NotANumber,

    /// <summary>A comma before three digits, as in 1,920: a decimal mark to some, a thousands mark to others.</summary>
    Ambiguous,
    OutOfRange,
}

/// <param name="Length">How many characters the number takes up; a unit may follow them.</param>
internal readonly record struct NumberReading(NumberStatus Status, double Value = double.NaN, int Length = 0);

/// <summary>
/// Reads numbers as people type them, the same in every locale: a decimal point or comma, a typographic minus,
/// digits grouped in threes, and an exponent after E or Fortran's D.
/// </summary>
internal static class NumberReader
{
    private const string MinusSigns = "-\u2212\u2010\u2011\u2012\u2013";
    private const string GroupMarks = " \u00A0\u2009\u202F'\u2019_";

    /// <summary>Reads the number that <paramref name="text"/> starts with.</summary>
    public static NumberReading ReadStart(ReadOnlySpan<char> text)
    {
        int start = SignLength(text);
        int end = start + MantissaLength(text[start..]);
        int exponentLength = ExponentLength(text[end..]);
        string mantissa = text[start..end].ToString();
        if (exponentLength == 0 && mantissa.Count(',') == 1 && IsGrouped(mantissa, ','))
        {
            return new NumberReading(NumberStatus.Ambiguous, Length: end);
        }

        if (Plain(mantissa) is not { } digits)
        {
            return new NumberReading(NumberStatus.NotANumber);
        }

        if (exponentLength > 0)
        {
            ReadOnlySpan<char> exponent = text.Slice(end + 1, exponentLength - 1);
            digits += $"e{(IsNegative(exponent) ? "-" : "")}{exponent[SignLength(exponent)..]}";
        }

        if (!double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out double size))
        {
            return new NumberReading(NumberStatus.NotANumber);
        }

        // Subtracting from zero reads "-0" as plain zero.
        return double.IsFinite(size)
            ? new NumberReading(NumberStatus.Read, IsNegative(text) ? 0 - size : size, end + exponentLength)
            : new NumberReading(NumberStatus.OutOfRange, Length: end + exponentLength);
    }

    private static bool IsNegative(ReadOnlySpan<char> text) => !text.IsEmpty && MinusSigns.Contains(text[0]);

    private static int SignLength(ReadOnlySpan<char> text) => IsNegative(text) || text.StartsWith('+') ? 1 : 0;

    private static bool IsDigit(ReadOnlySpan<char> text, int index) =>
        index >= 0 && index < text.Length && char.IsAsciiDigit(text[index]);

    private static int MantissaLength(ReadOnlySpan<char> text)
    {
        int length = 0;
        while (length < text.Length && (IsDigit(text, length) || text[length] is '.' or ','
            || (GroupMarks.Contains(text[length]) && IsDigit(text, length - 1) && IsDigit(text, length + 1))))
        {
            length++;
        }

        return length;
    }

    private static int ExponentLength(ReadOnlySpan<char> text)
    {
        if (text is not ['e' or 'E' or 'd' or 'D', ..])
        {
            return 0;
        }

        int firstDigit = 1 + SignLength(text[1..]);
        int length = firstDigit;
        while (IsDigit(text, length))
        {
            length++;
        }

        return length > firstDigit ? length : 0;
    }

    /// <summary>The mantissa with a decimal point and no grouping; none if its marks make no sense.</summary>
    private static string? Plain(string mantissa)
    {
        // The last point or comma is the decimal mark, unless it is one of several: 1,000,000.
        int mark = mantissa.AsSpan().LastIndexOfAny('.', ',');
        bool hasFraction = mark >= 0 && mantissa.IndexOf(mantissa[mark]) == mark;
        string whole = hasFraction ? mantissa[..mark] : mantissa;
        int groupMark = whole.AsSpan().IndexOfAnyExceptInRange('0', '9');
        if (groupMark >= 0)
        {
            if (!IsGrouped(whole, whole[groupMark]))
            {
                return null;
            }

            whole = string.Concat(whole.Split(whole[groupMark]));
        }

        return hasFraction ? $"{whole}.{mantissa[(mark + 1)..]}" : whole;
    }

    private static bool IsGrouped(string digits, char mark)
    {
        string[] groups = digits.Split(mark);
        return groups[0] is [not '0', ..] and { Length: <= 3 }
            && groups.Skip(1).All(group => group.Length == 3)
            && groups.All(group => !group.AsSpan().ContainsAnyExceptInRange('0', '9'));
    }
}
