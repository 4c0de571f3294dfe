using FemEngine.Analysis.Materials;
using FemEngine.Analysis.Results;
using FemEngine.Formats;
using FemEngine.Formats.Hdf5;

namespace FemEngine.Runs.Fatigue;

/// <summary>The result folder of a solid or .inp deck.</summary>
/// <param name="scale">From its unit of stress to MPa.</param>
internal sealed class StoredSource(StoredSummary summary, double scale) : IStressSource
{
    public IProblem? Problem => null;

    private string FieldsPath => Path.Combine(summary.Folder, "fields.h5");

    public SourceOutline Outline(ParallelOptions parallel)
    {
        SourcePart[] parts = summary.Parts
            ?? [.. Hdf5Reader.ReadMesh(FieldsPath).Blocks.Select(block => new SourcePart(block.Name, null, null))];
        return new(summary.Kind, [.. parts.Distinct()], summary.Steps, summary.Nonlinearity)
        {
            HasMillimetres = summary.HasUnits,
        };
    }

    public SourceStresses Solve(
        Func<Instant, bool> isWanted, ResultFolder folder, ParallelOptions parallel, IProgress<string>? progress)
    {
        if (folder.IsSameAs(summary.Folder))
        {
            throw new InputException(new InputPlace(summary.Folder),
                "the results would replace the summary of their own source; choose another place with --out");
        }

        FieldSet stored = Hdf5Reader.ReadField(FieldsPath, "stress", (step, isLast) => isWanted(new(step, isLast)));
        List<Warning> warnings = [.. summary.Warnings];
        if (warnings.Exists(warning => warning.Code == Warning.SingularPeak))
        {
            warnings.Add(new(Warning.SingularPeak, "A stored result does not say which nodes are singular, so they "
                + "count towards the least life. Name the deck as the source to leave them out."));
        }

        var run = new RunResult(new(summary.Status, "", null), warnings, [], _ => { }, [], []);
        return new(stored.Mesh, [.. stored.Fields.Select(Tensors)], run) { StressErrors = summary.StressErrors };
    }

    private SymmetricTensor[] Tensors(NodalField field) =>
        [.. field.Values.Chunk(6).Select(components => scale * SymmetricTensor.From(components))];
}
