using System.Globalization;
using System.Text;
using FemEngine.Formats.Text;

namespace FemEngine.Formats.Inp.Syntax;

/// <summary>Adds Fortran's spellings to <see cref="NumberReader"/>: 1.0-3, and blanks beside a sign or an E.</summary>
internal static class FortranNumber
{
    public static bool TryParse(ReadOnlySpan<char> text, out double value)
    {
        // Nearly every number is plain. Adding zero reads "-0" as zero.
        if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value))
        {
            return double.IsFinite(value += 0.0);
        }

        string spelt = Respelt(text);
        (NumberStatus status, value, int length) = NumberReader.ReadStart(spelt);
        return status == NumberStatus.Read && length == spelt.Length;
    }

    // "1 200" is more likely a missing comma than twelve hundred, so it is no number.
    private static string Respelt(ReadOnlySpan<char> text)
    {
        var plain = new StringBuilder();
        bool afterBlank = false;
        foreach (char letter in text)
        {
            bool afterMantissa = plain.Length > 0 && plain[^1] is '.' or (>= '0' and <= '9');
            if (afterMantissa && letter is '+' or '-' && !afterBlank)
            {
                plain.Append('E');
            }
            else if (afterMantissa && afterBlank && !char.IsLetter(letter) && !char.IsWhiteSpace(letter))
            {
                return "";
            }

            afterBlank = char.IsWhiteSpace(letter);
            if (!afterBlank)
            {
                plain.Append(letter);
            }
        }

        return plain.ToString();
    }
}
