using FemEngine.Formats.Drawing;
using FemEngine.Formats.Text;
using FemEngine.Meshing.Geometry;
using static FemEngine.Formats.Drawing.DrawingText;

namespace FemEngine.Formats.Dxf;

/// <summary>Writes outlines as DXF release 12, which every cutter's software reads: a layer a part, in mm.</summary>
internal static class DxfWriter
{
    private const int Millimetres = 4;
    private const int LongestName = 31;

    public static void Write(Stream stream, IReadOnlyList<PartDrawing> parts)
    {
        using StreamWriter text = TextOutput.Open(stream);
        string[] layers = Layers(parts);
        text.WriteLine($"0\nSECTION\n2\nHEADER\n9\n$ACADVER\n1\nAC1009\n9\n$INSUNITS\n70\n{Millimetres}");
        text.WriteLine("9\n$MEASUREMENT\n70\n1\n0\nENDSEC\n0\nSECTION\n2\nENTITIES");
        foreach ((PartDrawing part, string layer) in parts.Zip(layers))
        {
            foreach (Contour contour in part.Contours)
            {
                Write(text, contour, layer);
            }
        }

        text.WriteLine("0\nENDSEC\n0\nEOF");
    }

    private static void Write(StreamWriter text, Contour contour, string layer)
    {
        static string Place(Point2 point) => $"10\n{Length(point.X)}\n20\n{Length(point.Y)}\n30\n0.0";
        if (contour.Circle is var (centre, radius))
        {
            text.WriteLine($"0\nCIRCLE\n8\n{layer}\n{Place(centre)}\n40\n{Length(radius)}");
            return;
        }

        // Group 66 says that vertices follow, and a 1 in group 70 closes the line.
        text.WriteLine($"0\nPOLYLINE\n8\n{layer}\n66\n1\n{Place(default)}\n70\n1");
        foreach (Point2 point in contour.Points)
        {
            text.WriteLine($"0\nVERTEX\n8\n{layer}\n{Place(point)}");
        }

        text.WriteLine($"0\nSEQEND\n8\n{layer}");
    }

    // This release's names are short, and of capitals, digits and underscores.
    private static string[] Layers(IReadOnlyList<PartDrawing> parts)
    {
        string[] names = [.. parts.Select(part => string.Concat(part.Name.Take(LongestName)
            .Select(letter => char.IsAsciiLetterOrDigit(letter) ? char.ToUpperInvariant(letter) : '_')))];
        static string Numbered(string name, string number) =>
            name[..Math.Min(name.Length, LongestName - number.Length)] + number;
        return [.. names.Select(
            (name, i) => names.Count(other => other == name) > 1 ? Numbered(name, $"-{i + 1}") : name)];
    }
}
