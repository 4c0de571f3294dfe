using System.Globalization;
using System.Text;

namespace FemEngine.Formats.Drawing;

/// <summary>What the drawing formats that are text share.</summary>
internal static class DrawingText
{
    public static StreamWriter Open(Stream stream) =>
        new(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true) { NewLine = "\n" };

    /// <summary>To a nanometre, and never with an exponent, which some readers do not take.</summary>
    public static string Length(double millimetres) =>
        (Math.Round(millimetres, 6) + 0.0).ToString("0.0#####", CultureInfo.InvariantCulture);
}
