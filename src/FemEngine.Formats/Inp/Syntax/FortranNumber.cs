using System.Globalization;
using System.Text;

namespace FemEngine.Formats.Inp.Syntax;

/// <summary>Reads reals as Fortran does: 1.D3 and 1.0-3 are numbers too, and blanks inside one are ignored.</summary>
internal static class FortranNumber
{
    public static bool TryParse(ReadOnlySpan<char> text, out double value) =>
        (Parses(text, out value) || Parses(WithPlainExponent(text), out value)) && double.IsFinite(value);

    private static bool Parses(ReadOnlySpan<char> text, out double value) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value);

    // Only a blank beside a sign or an exponent is dropped: "1 2" is more likely a missing comma than twelve.
    private static string WithPlainExponent(ReadOnlySpan<char> text)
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
                plain.Append(letter is 'D' or 'd' ? 'E' : letter);
            }
        }

        return plain.ToString();
    }
}
