using System.Buffers;
using System.Globalization;
using System.Text.RegularExpressions;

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
/// digits grouped in threes, and an exponent after E, after Fortran's D or as in 2,1·10^5.
/// </summary>
internal static partial class NumberReader
{
    private const string MinusSigns = "-\u2212\u2010\u2011\u2012\u2013";
    private const string GroupMarks = " \u00A0\u2009\u202F'\u2019_";
    private const string Superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹";

    private static readonly SearchValues<char> PlainSigns = SearchValues.Create("0123456789.eE+-");

    /// <summary>Reads the number that <paramref name="text"/> starts with.</summary>
    public static NumberReading ReadStart(ReadOnlySpan<char> text)
    {
        int start = SignLength(text);
        int end = start + MantissaLength(text[start..]);
        int exponentLength = ExponentLength(text[end..]);
        ReadOnlySpan<char> digits = text[start..(end + exponentLength)];
        if (digits.ContainsAnyExcept(PlainSigns) || digits.Count('.') > 1)
        {
            string mantissa = text[start..end].ToString();
            if (exponentLength == 0 && mantissa.Count(',') == 1 && IsGrouped(mantissa, ','))
            {
                return new NumberReading(NumberStatus.Ambiguous, Length: end);
            }

            digits = Plain(mantissa) + PlainExponent(text.Slice(end, exponentLength));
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
        while (length < text.Length && (IsDigit(text, length) || text[length] == '.'
            || (text[length] == ',' && IsDigit(text, length + 1)) || IsGroupMark(text, length)))
        {
            length++;
        }

        return length;
    }

    // The space in 1500 1/min stands before a unit.
    private static bool IsGroupMark(ReadOnlySpan<char> text, int index) =>
        GroupMarks.Contains(text[index]) && IsDigit(text, index - 1) && IsDigit(text, index + 1)
        && text[(index + 1)..] is not ['1', '/', < '0' or > '9', ..];

    private static int ExponentLength(ReadOnlySpan<char> text)
    {
        if (text is not ['e' or 'E' or 'd' or 'D', ..])
        {
            return text.Contains("10", StringComparison.Ordinal) ? PowerOfTen().Match(text.ToString()).Length : 0;
        }

        int firstDigit = 1 + SignLength(text[1..]);
        int length = firstDigit;
        while (IsDigit(text, length))
        {
            length++;
        }

        return length > firstDigit ? length : 0;
    }

    private static string PlainExponent(ReadOnlySpan<char> exponent)
    {
        string power = exponent.IsEmpty ? "0"
            : exponent is ['e' or 'E' or 'd' or 'D', .. var rest] ? rest.ToString()
            : PowerOfTen().Match(exponent.ToString()).Groups["power"].Value;
        return "e" + string.Concat(power.Select(sign => MinusSigns.Contains(sign) || sign == '⁻' ? '-'
            : Superscripts.IndexOf(sign) is >= 0 and var digit ? (char)('0' + digit)
            : sign));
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

    [GeneratedRegex(@"^\s?[·⋅∙×xх*]\s?10(\^(?<power>[-+\u2212\u2013]?[0-9]+)|(?<power>⁻?[⁰¹²³⁴-⁹]+))")]
    private static partial Regex PowerOfTen();
}
