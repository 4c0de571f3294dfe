using FemEngine.Analysis.Elements;
using FemEngine.Formats.Inp.Drafts;
using FemEngine.Formats.Inp.Syntax;

namespace FemEngine.Formats.Inp.Keywords;

/// <summary>*SOLID SECTION. Of two sections on one element the later holds, as in CalculiX.</summary>
internal static class SolidSectionKeyword
{
    public static void Read(Card card, DeckDraft deck)
    {
        IndexSet set = deck.Elements.Sets.Get(card.Instance, card.Required("ELSET"), card.Place);
        var section = new SectionDraft(set.Name, null, 1, null);
        if (!deck.IsMeshOnly)
        {
            deck.Findings.Try(card.Place, () => section = WithProperties(section, card, deck, set));
        }

        foreach (int element in set.Members)
        {
            deck.Sections[element] = section;
        }
    }

    private static SectionDraft WithProperties(SectionDraft section, Card card, DeckDraft deck, IndexSet set)
    {
        MaterialDraft draft = deck.Materials.Get(null, card.Required("MATERIAL"), card.Place);
        if (draft.Refusals.Count > 0)
        {
            throw new InputException(draft.Refusals);
        }

        DataLine? line = card.Lines().FirstOrDefault();
        double thickness = line?.NumberOr(0, 1) ?? 1;
        bool isPlane = set.Members.Any(element =>
            deck.ElementTable.Kind(element).Type?.Idealisation is Idealisation.PlaneStress or Idealisation.PlaneStrain);
        if (isPlane)
        {
            line?.AllowFields(1);
        }

        return thickness > 0 || !isPlane
            ? new SectionDraft(section.Name, draft.Material, thickness, deck.Orientations.NamedBy(card, "ORIENTATION"))
            : throw line!.Error("the thickness must be positive; leave it out for 1");
    }
}
