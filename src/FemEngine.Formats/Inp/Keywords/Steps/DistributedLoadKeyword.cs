using FemEngine.Formats.Inp.Drafts;
using FemEngine.Formats.Inp.Syntax;
using FemEngine.Meshing.Geometry;

namespace FemEngine.Formats.Inp.Keywords;

/// <summary>*DLOAD and *DSLOAD.</summary>
internal static class DistributedLoadKeyword
{
    public static void Read(Card card, DeckDraft deck)
    {
        var load = new LoadCard(card, deck, "DLOAD");
        History history = deck.History;
        if (load.IsNew)
        {
            history.Pressures.Remove(face => face.Family == load.Family);
            history.BodyLoads.Remove(body => body.Family == load.Family);
            history.Tractions.Remove(traction => traction.Family == load.Family);
        }

        deck.Findings.EachLine(card, line =>
        {
            string label = line.Label(1);
            if (Directed(load.Family, line, deck) is not { } directed)
            {
                IEnumerable<LoadedFace> faces = load.Faces(line, 'P', "GRAV, CENTRIF, BX, BY, BZ, TRVEC ");
                line.AllowFields(3);
                double pressure = line.Number(2, "a pressure");
                foreach (LoadedFace face in faces)
                {
                    history.Pressures.Add(face, pressure, load.Timing);
                }
            }
            else if (label is "TRVEC" or "TRSHR")
            {
                history.LoadedSurfaces[directed.Target] =
                    deck.Surfaces.Get(card.Instance, line.Name(0), line.Place).Faces(line.Place);
                directed = directed with { Orientation = deck.Orientations.NamedBy(card, "ORIENTATION") };
                history.Tractions.Add(directed, line.Number(2, "a traction"), load.Timing);
            }
            else
            {
                history.LoadedCells[directed.Target] = load.Cells(line);
                history.BodyLoads.Add(directed, line.Number(2, "the load's size"), load.Timing);
            }
        });
    }

    private static DirectedLoad? Directed(string family, DataLine line, DeckDraft deck)
    {
        var load = new DirectedLoad(family, line.Label(0), line.Label(1), default);
        return load.Label switch
        {
            "GRAV" or "TRVEC" or "TRSHR" => load with { Direction = Direction(line, 3) },
            "CENTRIF" or "CENT" => load with { Origin = line.Point(3), Direction = Direction(line, 6) },
            "BX" or "BR" => load with { Direction = Point3.Axis(0) },
            "BY" => load with { Direction = Point3.Axis(1) },

            // In an axisymmetric model z names the axis, which is the mesh's y.
            "BZ" => load with { Direction = Point3.Axis(deck.Layout.IsAxisymmetric ? 1 : 2) },
            _ => null,
        };
    }

    private static Point3 Direction(DataLine line, int first)
    {
        line.AllowFields(first + 3);
        return line.Point(first) is { Length: > 0 } direction ? direction.Unit
            : line.NumberOr(2, 0) == 0 ? Point3.Axis(0)
            : throw line.Error($"this load has no direction; give one as values {first + 1} to {first + 3}");
    }
}
