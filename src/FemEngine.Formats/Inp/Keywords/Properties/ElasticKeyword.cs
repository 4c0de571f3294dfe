using FemEngine.Analysis.Materials;
using FemEngine.Analysis.Model;
using FemEngine.Formats.Inp.Drafts;
using FemEngine.Formats.Inp.Syntax;

namespace FemEngine.Formats.Inp.Keywords;

internal static class ElasticKeyword
{
    public static void Read(Card card, DeckDraft deck)
    {
        MaterialDraft draft = deck.MaterialOf(card);
        (ElasticForm form, int width) =
            card.Choice("TYPE", "ISOTROPIC", "ORTHOTROPIC", "ENGINEERING CONSTANTS", "ANISOTROPIC") switch
            {
                "ISOTROPIC" => (ElasticForm.Isotropic, 2),
                "ORTHOTROPIC" => (ElasticForm.Orthotropic, 9),
                "ANISOTROPIC" => (ElasticForm.Anisotropic, 21),
                _ => (ElasticForm.EngineeringConstants, 9),
            };
        Table constants = PropertyTable.Read(card, width, deck.Findings);
        draft.Modulus = constants.Rows[0][0];
        try
        {
            draft.Material = draft.Material with { Elasticity = new Elasticity(form, constants) };
        }
        catch (ModelException fault)
        {
            draft.Refusals.Add(new InputError(card.Place, fault.Message));
        }
    }
}
