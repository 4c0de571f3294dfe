using System.Security;
using FemEngine.Formats.Drawing;
using FemEngine.Formats.Text;
using FemEngine.Meshing.Geometry;
using static FemEngine.Formats.Drawing.DrawingText;

namespace FemEngine.Formats.Svg;

/// <summary>Writes outlines as SVG at their true size: a group a part, and a path a region, with y upward.</summary>
internal static class SvgWriter
{
    public static void Write(Stream stream, IReadOnlyList<PartDrawing> parts)
    {
        Point3[] points =
            [.. parts.SelectMany(part => part.Contours).SelectMany(loop => loop.Points).Select(p => (Point3)p)];
        (Point3 low, Point3 high) = (points.Aggregate(Point3.Min), points.Aggregate(Point3.Max));
        double stroke = low.DistanceTo(high) / 1000, margin = 10 * stroke;
        (string width, string height) = (Length(high.X - low.X + 2 * margin), Length(high.Y - low.Y + 2 * margin));
        using StreamWriter text = TextOutput.Open(stream);
        text.WriteLine($"<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}mm\" height=\"{height}mm\" " +
            $"viewBox=\"{Length(low.X - margin)} {Length(-high.Y - margin)} {width} {height}\" " +
            $"fill=\"none\" stroke=\"black\" stroke-width=\"{Length(stroke)}\">");
        foreach (PartDrawing part in parts)
        {
            text.WriteLine($"<g><title>{SecurityElement.Escape(part.Name)}</title>");
            foreach (Region region in part.Regions)
            {
                text.WriteLine($"<path d=\"{string.Join(' ', Contour.Of(region).Select(Path))}\"/>");
            }

            text.WriteLine("</g>");
        }

        text.WriteLine("</svg>");
    }

    private static string Path(Contour contour) =>
        $"M{string.Join(" L", contour.Points.Select(point => $"{Length(point.X)},{Length(-point.Y)}"))} Z";
}
