using FemEngine.Decks;
using FemEngine.Formats;
using FemEngine.Formats.Csv;
using FemEngine.Formats.Drawing;
using FemEngine.Formats.Dxf;
using FemEngine.Formats.Stl;
using FemEngine.Formats.Svg;
using FemEngine.Formats.Text;

namespace FemEngine.Runs;

/// <summary>Writes a deck's part outlines, in the format that the file's name ends in.</summary>
internal static class ExportRun
{
    private static readonly Dictionary<string, Action<Stream, IReadOnlyList<PartDrawing>>> Writers = new()
    {
        [".dxf"] = DxfWriter.Write,
        [".svg"] = SvgWriter.Write,
        [".csv"] = ContourCsv.Write,
        [".stl"] = StlWriter.Write,
    };

    public static string[] Endings => [.. Writers.Keys];

    /// <param name="part">None for all of them, assembled.</param>
    /// <returns>The names of the parts that were written.</returns>
    public static string[] Execute(Deck deck, string output, string? part, CancellationToken cancellation)
    {
        (string name, string ending) = (Path.GetFileName(output), Path.GetExtension(output).ToLowerInvariant());
        PartDrawing[] parts = Choose(deck, part);
        if (ending == ".stl" && Array.Find(parts, drawing => drawing.Height is null) is { } flat)
        {
            throw new InputException(deck.Place, $"the {flat.Name} is a section of a ring, and STL is written only " +
                "for flat parts; write .dxf, .svg or .csv");
        }

        using var folder = ResultFolder.Open(Path.GetDirectoryName(output) ?? "", deck.Place.File, name);
        folder.Protect(deck.Inputs);
        folder.Save([new(name, stream => Writers[ending](stream, parts))], cancellation);
        return Array.ConvertAll(parts, drawing => drawing.Name);
    }

    private static PartDrawing[] Choose(Deck deck, string? part)
    {
        static string Plain(string name) => name.Replace('_', ' ').ToUpperInvariant();
        PartDrawing[] all = [.. deck.Problem.Drawings(isAssembled: part is null)];
        PartDrawing[] chosen = Array.FindAll(all, drawing => part is null || Plain(drawing.Name) == Plain(part));
        return chosen.Length > 0 ? chosen : throw new InputException(deck.Place, all.Length == 0
            ? "this deck has no outlines to export; cycloid decks have, and solid decks that draw their parts"
            : $"there is no part {Spelling.Quote(part!)}; choose {Spelling.List(all.Select(at => at.Name), "or")}");
    }
}
