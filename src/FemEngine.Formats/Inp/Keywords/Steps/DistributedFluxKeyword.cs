using FemEngine.Formats.Inp.Drafts;
using FemEngine.Formats.Inp.Syntax;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Formats.Inp.Keywords;

/// <summary>*DFLUX and *DSFLUX.</summary>
internal static class DistributedFluxKeyword
{
    public static void Read(Card card, DeckDraft deck)
    {
        var load = new LoadCard(card, deck, "DFLUX");
        History history = deck.History;
        if (load.IsNew)
        {
            history.Fluxes.Remove(face => face.Family == load.Family);
            history.Sources.Remove(source => source.Family == load.Family);
        }

        deck.Findings.EachLine(card, line =>
        {
            bool isSource = line.Label(1) == "BF";
            LoadedFace[] faces = isSource ? [] : [.. load.Faces(line, 'S', "BF, ")];
            line.AllowFields(3);
            double flux = line.Number(2, "a heat flux");
            Array.ForEach(faces, face => history.Fluxes.Add(face, flux, load.Timing));
            CellId[] cells = isSource ? load.Cells(line) : [];
            Array.ForEach(cells, cell => history.Sources.Add((load.Family, cell), flux, load.Timing));
        });
    }
}
