using FemEngine.Analysis.Results;
using FemEngine.Decks;
using FemEngine.Formats;
using FemEngine.Formats.Inp;
using FemEngine.Formats.Inp.Writing;
using FemEngine.Formats.Msh;
using FemEngine.Formats.Text;
using FemEngine.Formats.Vtu;
using FemEngine.Meshing.Meshes;
using FemEngine.Runs.Inp;

namespace FemEngine.Runs;

/// <summary>Meshes a deck, or reads a mesh, and writes it in the format that the file's name ends in.</summary>
internal sealed class MeshRun(string input, string output, MshVersion version)
{
    private readonly string ending = Path.GetExtension(output).ToLowerInvariant();
    private readonly List<string> notes = [];

    public static string[] Endings => [".vtu", ".msh", InpProblem.Ending];

    public string Output => output;

    /// <summary>What the file leaves out, where that could surprise.</summary>
    public IReadOnlyList<string> Notes => notes;

    public Mesh Execute(IReadOnlyList<string> settings, ParallelOptions parallel, IProgress<string>? progress)
    {
        string name = Path.GetFileName(output);
        using var folder = ResultFolder.Open(Path.GetDirectoryName(output) ?? "", input, name);
        using var inputs = new InputLog();
        MeshedProblem problem = Load(settings, parallel, progress);
        folder.Protect(inputs.Paths);
        folder.Save([new(name, stream => Write(stream, problem))], parallel.CancellationToken);
        return problem.Mesh;
    }

    private MeshedProblem Load(IReadOnlyList<string> settings, ParallelOptions parallel, IProgress<string>? progress)
    {
        bool isMsh = input.EndsWith(".msh", StringComparison.OrdinalIgnoreCase);
        if (!isMsh && !InpProblem.IsDeck(input))
        {
            return Deck.Load(input, settings).Problem.Mesh(parallel, progress);
        }

        Deck.RefuseSettings(input, settings);
        if (isMsh || ending != InpProblem.Ending)
        {
            return new(isMsh ? MshReader.Read(input) : InpReader.ReadMesh(input));
        }

        try
        {
            var problem = InpProblem.Read(input);
            problem.Check();
            return problem.Mesh(parallel, progress);
        }
        catch (InputException refusal)
        {
            notes.Add($"The deck cannot be solved as it is: {refusal.Errors[0]}.");
            return new(InpReader.ReadMesh(input));
        }
    }

    private void Write(Stream stream, MeshedProblem problem)
    {
        switch (ending)
        {
            case ".vtu":
                VtuWriter.Write(stream, new FieldSet(problem.Mesh, []));
                break;
            case ".msh":
                MshWriter.Write(stream, problem.Mesh, version);
                break;
            default:
                WriteDeck(stream, problem);
                break;
        }
    }

    private void WriteDeck(Stream stream, MeshedProblem problem)
    {
        string? refusal = problem.InpRefusal;
        try
        {
            if (problem is { InpRefusal: null, Model: { } model, Steps: { } steps })
            {
                InpWriter.Write(stream, model, steps);
                notes.AddRange(problem.InpNote is { } note ? [note] : []);
                return;
            }
        }
        catch (NotSupportedException feature)
        {
            refusal = $"this version does not write {feature.Message}";
        }

        if (refusal is not null && !InpProblem.IsDeck(input))
        {
            throw new InputException(
                new InputPlace(input, 1), $"the problem cannot be written as .inp: {refusal}; write .vtu or .msh");
        }

        stream.SetLength(0);
        InpWriter.Write(stream, problem.Mesh, problem.Model?.Sections);
        notes.Add(refusal is not null ? $"The file holds only the mesh and its sets, because {refusal}."
            : "The file holds only the mesh and its sets. Its element types are chosen by shape, so check them.");
    }
}
