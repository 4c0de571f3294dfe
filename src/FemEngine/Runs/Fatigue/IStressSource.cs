using FemEngine.Analysis.Fatigue;
using FemEngine.Analysis.Materials;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Runs.Fatigue;

/// <summary>A deck or a stored result, as far as fatigue needs it. Stresses are in MPa.</summary>
internal interface IStressSource
{
    /// <summary>The deck that it solves; none for a stored result.</summary>
    IProblem? Problem { get; }

    /// <summary>What is known without solving.</summary>
    SourceOutline Outline(ParallelOptions parallel);

    /// <param name="isWanted">Whether the cycle has a state, and its stresses are to be kept.</param>
    SourceStresses Solve(
        Func<Instant, bool> isWanted, ResultFolder folder, ParallelOptions parallel, IProgress<string>? progress);
}

/// <param name="Material">Its name; none if the source does not tell.</param>
internal sealed record SourcePart(string Name, string? Material, double? YieldStrength);

/// <param name="Steps">The numbers, from 1, of those that end in a state of stress.</param>
internal sealed record SourceOutline(
    string Kind, IReadOnlyList<SourcePart> Parts, IReadOnlyList<int> Steps, Nonlinearity Nonlinearity)
{
    /// <summary>Whether taking the load off is sure to leave no stress.</summary>
    public bool UnloadsFully { get; init; } = Nonlinearity <= Nonlinearity.LargeDisplacement;

    public bool HasMillimetres { get; init; } = true;
}

/// <summary>The end of an increment.</summary>
/// <param name="Step">Counted from 1.</param>
internal readonly record struct Instant(int Step, bool EndsStep);

/// <param name="Mesh">Its blocks share no node.</param>
/// <param name="States">The wanted ones in order, each with a stress for every node.</param>
/// <param name="Run">What the source reports by itself.</param>
internal sealed record SourceStresses(Mesh Mesh, IReadOnlyList<SymmetricTensor[]> States, RunResult Run)
{
    /// <summary>For each block of the mesh, its part's name.</summary>
    public IReadOnlyList<string> PartNames { get; init; } = [.. Mesh.Blocks.Select(block => block.Name)];

    /// <summary>Whether a place is far enough from every singularity for its stress to count.</summary>
    public Func<Point3, bool> IsClear { get; init; } = _ => true;

    /// <summary>The estimated relative error of a part's peak stress, by its name.</summary>
    public IReadOnlyDictionary<string, double> StressErrors { get; init; } = new Dictionary<string, double>();
}
