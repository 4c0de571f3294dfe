using System.Text;
using FemEngine.Analysis.Elements;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Nonlinear;
using FemEngine.Analysis.Steps;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Formats.Inp.Writing;

/// <summary>Writes a mesh, or a whole problem, as a flat deck for CalculiX.</summary>
internal static class InpWriter
{
    /// <summary>Writes only the mesh.</summary>
    /// <param name="sections">They name the elements. Without them, plane cells are plane stress.</param>
    public static void Write(Stream stream, Mesh mesh, IReadOnlyList<Section?>? sections = null)
    {
        using StreamWriter text = Open(stream);
        new MeshCards(new CardWriter(text), mesh).Write(Elements(mesh, sections));
    }

    /// <exception cref="NotSupportedException">Its message names what cannot be written.</exception>
    public static void Write(Stream stream, FiniteElementModel model, IReadOnlyList<Step> steps)
    {
        RefuseUnwritable(model, steps);
        using StreamWriter text = Open(stream);
        var cards = new CardWriter(text);
        var mesh = new MeshCards(cards, model.Mesh);
        mesh.Write(Elements(model.Mesh, model.Sections));
        var materials = new MaterialCards(cards);
        foreach ((Section? section, string set) in model.Sections.Zip(mesh.BlockSets))
        {
            materials.Write(section!, set);
        }

        new StepCards(cards, mesh, model, steps).Write();
    }

    private static StreamWriter Open(Stream stream) =>
        new(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true) { NewLine = "\n" };

    private static ElementType[] Elements(Mesh mesh, IReadOnlyList<Section?>? sections) =>
    [
        .. mesh.Blocks.Select((block, index) => sections?[index]?.Element
            ?? ElementType.For(block.Shape, mesh.Dimension == 3 ? Idealisation.Solid : Idealisation.PlaneStress)),
    ];

    private static void RefuseUnwritable(FiniteElementModel model, IReadOnlyList<Step> steps)
    {
        (bool IsPresent, string Name)[] features =
        [
            (model.Contacts.Count > 0, "contact"),
            (IncrementalAnalysis.IsNeeded(model, steps), "nonlinear or preloaded steps"),
            (model.Springs.Count > 0, "springs"),
            (model.Couplings.Count > 0, "couplings"),
            (model.RigidParts.Count > 0 || model.Sections.Contains(null), "rigid parts"),
            (steps.Any(step => step.Supports.Any(support => support.KeepsLastValue)), "*BOUNDARY, FIXED"),
        ];
        if (Array.Find(features, feature => feature.IsPresent).Name is { } name)
        {
            throw new NotSupportedException(name);
        }
    }
}
