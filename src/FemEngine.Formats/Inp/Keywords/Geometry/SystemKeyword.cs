using FemEngine.Analysis.Model;
using FemEngine.Formats.Inp.Drafts;
using FemEngine.Formats.Inp.Syntax;
using FemEngine.Meshing.Geometry;

namespace FemEngine.Formats.Inp.Keywords;

/// <summary>*SYSTEM: the origin and axes of the nodes that follow. With no data, the global ones again.</summary>
internal static class SystemKeyword
{
    public static void Read(Card card, DeckDraft deck)
    {
        DataLine[] lines = [.. card.Lines()];
        deck.InputSystem = null;
        if (lines.Length == 0)
        {
            return;
        }

        Point3 origin = lines[0].Point(0);
        Point3 alongX = lines[0].Count > 3 ? lines[0].Point(3) - origin : Point3.Axis(0);

        // Without a third point z stays, and x is projected on the global x-y plane.
        CoordinateSystem system = lines.Length > 1
            ? CoordinateSystem.Rectangular(alongX, lines[1].Point(0) - origin)
            : CoordinateSystem.Rectangular(alongX.InPlane, Point3.Axis(2).Cross(alongX));
        deck.InputSystem = (card.Instance, origin, system.At(origin));
    }
}
