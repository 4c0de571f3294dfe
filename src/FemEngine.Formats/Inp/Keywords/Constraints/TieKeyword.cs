using FemEngine.Analysis.Constraints;
using FemEngine.Analysis.Model;
using FemEngine.Formats.Inp.Drafts;
using FemEngine.Formats.Inp.Syntax;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Formats.Inp.Keywords;

/// <summary>*TIE. Unless ADJUST=NO, each slave node is also moved onto the master, without strain.</summary>
internal static class TieKeyword
{
    public static void Read(Card card, DeckDraft deck)
    {
        double? tolerance = card.Number("POSITION TOLERANCE") is > 0 and var given ? given : null;
        bool adjusts = card.IsYes("ADJUST", fallback: true);
        card.FirstLine("the slave surface and the master surface");
        deck.Findings.EachLine(card, line =>
        {
            Mesh mesh = deck.Layout.Mesh;
            int[] slaves = deck.Surfaces.Get(card.Instance, line.Name(0), line.Place).Nodes(mesh);
            Facet[] master = deck.Surfaces.Get(card.Instance, line.Name(1), line.Place).Faces(line.Place);
            if (deck.Findings.HasErrors)
            {
                return;
            }

            // A node of both surfaces needs no tie.
            slaves = [.. slaves.Except(master.SelectMany(mesh.Nodes))];
            IReadOnlyList<(TiedNode Tie, Point3 OnMaster)> found = SurfaceTie.Find(mesh, slaves, master, tolerance);
            foreach ((TiedNode tie, Point3 onMaster) in found)
            {
                deck.Constraints.Ties.Add(tie);
                deck.Layout.Move(tie.Node, adjusts ? onMaster : deck.Positions[tie.Node]);
            }

            if (found.Count < slaves.Length)
            {
                deck.Findings.Warn(InpWarnings.Untied, line.Place,
                    $"{slaves.Length - found.Count} of the {slaves.Length} nodes of '{line.Name(0)}' are too far from "
                    + $"'{line.Name(1)}' and stay untied; if they should hold, raise POSITION TOLERANCE");
            }
        });
    }
}
