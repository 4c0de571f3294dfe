using FemEngine.Analysis.Model;
using FemEngine.Analysis.Steps;
using FemEngine.Formats.Inp.Writing;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Benchmarks.Models;

/// <summary>A problem that FemEngine and CalculiX both solve.</summary>
/// <param name="Requests">The cards that ask for its results.</param>
internal sealed record Yardstick(FiniteElementModel Model, Step Step, string Requests)
{
    public void Write(string path)
    {
        Mesh withoutSurfaces = Model.Mesh with { FacetSets = new Dictionary<string, Facet[]>() };
        using (FileStream file = File.Create(path))
        {
            InpWriter.Write(file, Model with { Mesh = withoutSurfaces }, [Step]);
        }

        // The writer ends a step by asking for every result.
        string deck = File.ReadAllText(path);
        int end = deck.IndexOf(Model.Contacts.Count > 0 ? "*CONTACT FILE" : "*NODE PRINT", StringComparison.Ordinal);
        File.WriteAllText(path, $"{deck[..end]}{Requests}*END STEP\n");
    }
}
