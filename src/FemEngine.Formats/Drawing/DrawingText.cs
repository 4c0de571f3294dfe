using System.Globalization;

namespace FemEngine.Formats.Drawing;

/// <summary>What the drawing formats that are text share.</summary>
internal static class DrawingText
{
    /// <summary>To a nanometre, and never with an exponent, which some readers do not take.</summary>
    public static string Length(double millimetres) =>
        (Math.Round(millimetres, 6) + 0.0).ToString("0.0#####", CultureInfo.InvariantCulture);
}
