using FemEngine.Analysis.Elements;
using FemEngine.Analysis.Materials;
using FemEngine.Analysis.Model;
using FemEngine.Formats.Inp.Drafts;
using FemEngine.Formats.Inp.Syntax;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Formats.Inp.Keywords;

/// <summary>
/// *INITIAL CONDITIONS, TYPE=STRESS. CalculiX gives one integration point's in global axes, and Abaqus a whole
/// element's in its material axes. Both run 11, 22, 33, 12, 13, 23.
/// </summary>
internal static class InitialStressKeyword
{
    public static void Read(Card card, DeckDraft deck) => deck.Findings.EachLine(card, line =>
    {
        if (!deck.IsAbaqus && line.Count != 8)
        {
            throw line.Error("this line needs an element, an integration point and six stresses; give all eight");
        }

        foreach (CellId cell in deck.Layout.CellsOf(deck.ElementsAt(card, line)))
        {
            ElementType? element = deck.Layout.Sections[cell.Block]?.Element;
            if (element is not null && deck.IsAbaqus)
            {
                ReadElement(deck, line, cell, element);
            }
            else if (element is not null)
            {
                ReadPoint(deck, line, cell, element);
            }
        }
    });

    public static InitialStress? Finish(DeckDraft deck)
    {
        Dictionary<(CellId, int), SymmetricTensor> stresses = deck.InitialStresses;
        (IReadOnlyList<Section?> sections, bool isLocal) = (deck.Layout.Sections, deck.IsAbaqus);
        return stresses.Count == 0 ? null : (cell, point, position) =>
        {
            SymmetricTensor stress = stresses.GetValueOrDefault((cell, point));
            CoordinateSystem? system = isLocal ? sections[cell.Block]?.Orientation : null;
            return system?.At(position).ToGlobal(stress) ?? stress;
        };
    }

    private static SymmetricTensor Tensor(DataLine line, int first) => new(
        line.NumberOr(first, 0), line.NumberOr(first + 1, 0), line.NumberOr(first + 2, 0),
        line.NumberOr(first + 3, 0), line.NumberOr(first + 5, 0), line.NumberOr(first + 4, 0));

    private static void ReadElement(DeckDraft deck, DataLine line, CellId cell, ElementType element)
    {
        line.AllowFields(7);
        SymmetricTensor stress = element.Idealisation == Idealisation.PlaneStress
            ? new(line.NumberOr(1, 0), line.NumberOr(2, 0), 0, line.NumberOr(3, 0))
            : Tensor(line, 1);
        for (int point = 0; point < ElementRules.Of(element).Stress.Count; point++)
        {
            deck.InitialStresses[(cell, point)] = stress;
        }
    }

    // CalculiX counts a plane element's points through up to three layers of its thickness.
    private static void ReadPoint(DeckDraft deck, DataLine line, CellId cell, ElementType element)
    {
        (int point, int count) = (line.Integer(1, "an integration point") - 1, ElementRules.Of(element).Stress.Count);
        SymmetricTensor stress = Tensor(line, 2);
        if (point < 0 || point >= count * (element.Idealisation == Idealisation.Solid ? 1 : 3))
        {
            throw line.Error($"a {element.Name} has no integration point {point + 1}; use 1 to {count}");
        }

        if (point >= count && deck.InitialStresses.GetValueOrDefault((cell, point % count), stress) != stress)
        {
            throw line.Error("a stress that varies through a plane element's thickness is not supported; use solids");
        }

        deck.InitialStresses[(cell, point % count)] = stress;
    }
}
