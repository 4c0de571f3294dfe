using FemEngine.Formats.Drawing;
using FemEngine.Formats.Text;
using FemEngine.Meshing.Geometry;
using static FemEngine.Formats.Drawing.DrawingText;

namespace FemEngine.Formats.Csv;

/// <summary>Writes outlines as a table of points. Each loop ends with its first point again.</summary>
internal static class ContourCsv
{
    public static void Write(Stream stream, IReadOnlyList<PartDrawing> parts)
    {
        using StreamWriter text = TextOutput.Open(stream);
        text.WriteLine("x_mm,y_mm,part,loop,is_hole");
        foreach (PartDrawing part in parts)
        {
            string name = $"\"{part.Name.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
            foreach ((int loop, Contour contour) in part.Contours.Index())
            {
                foreach (Point2 point in contour.Points.Append(contour.Points[0]))
                {
                    text.WriteLine($"{Length(point.X)},{Length(point.Y)},{name},{loop},{(contour.IsHole ? 1 : 0)}");
                }
            }
        }
    }
}
