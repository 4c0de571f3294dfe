using FemEngine.Analysis.Elements;
using FemEngine.Analysis.Materials;
using FemEngine.Analysis.Model;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Formats.Inp.Writing;

/// <summary>Writes the initial stress at each integration point that has any.</summary>
internal sealed class InitialStressCards(CardWriter cards, FiniteElementModel model, InitialStress stress)
{
    public void Write()
    {
        cards.Keyword("*INITIAL CONDITIONS, TYPE=STRESS");
        foreach (int block in model.ElasticBlocks)
        {
            Section section = model.Sections[block]!;
            var values = new CellValues(model.Mesh, block, section, ElementRules.Of(section.Element).Stress);
            for (int cell = 0; cell < model.Mesh.Blocks[block].CellCount; cell++)
            {
                values.MoveTo(cell);
                Write(new CellId(block, cell), values, Layers(section.Element, values.PointCount));
            }
        }
    }

    /// <summary>CalculiX expands a plane element to a solid one, with so many layers of integration points.</summary>
    private static int Layers(ElementType element, int count) => element.Idealisation == Idealisation.Solid ? 1
        : count is 3 or 9 ? 3
        : count == 1 && element.Shape.CornerCount == 4 ? 1 : 2;

    private void Write(CellId cell, CellValues values, int layers)
    {
        for (int point = 0; point < layers * values.PointCount; point++)
        {
            SymmetricTensor s = stress(cell, point % values.PointCount, values.Position(point % values.PointCount));
            if (s != default)
            {
                cards.Data($"{model.Mesh.CellNumber(cell)}, {point + 1}", s.Xx, s.Yy, s.Zz, s.Xy, s.Zx, s.Yz);
            }
        }
    }
}
