using FemEngine.Formats;
using FemEngine.Formats.Drawing;
using FemEngine.Machines;
using FemEngine.Machines.Cycloid.Swept;
using FemEngine.Runs.Common;

namespace FemEngine.Runs.Cycloid;

/// <summary>A cycloid stage in three dimensions. It reports all that a plane one does, and more.</summary>
internal sealed record SweptProblem(SweptStage Swept, Func<DesignFault, InputError> Locate) : IProblem
{
    public static RunResult Present(SweptResult result, ParallelOptions parallel)
    {
        RunResult usual = CycloidProblem.Present(result.Stage);
        var solid = new SweptSummary(result, parallel);
        return usual with
        {
            WriteSummary = usual.WriteSummary + solid.Write,
            Sections = [.. usual.Sections.SkipLast(1), SweptTable.Describe(result), usual.Sections[^1]],
            Assumptions = usual.Assumptions.Skip(1).SkipLast(1).Prepend(
                "The stage is three-dimensional, at one crank angle. If it is symmetric, half " +
                "its width is solved and shown."),
        };
    }

    public RunResult Solve(ResultFolder folder, ParallelOptions parallel, IProgress<string>? progress) =>
        Present(Locate.During(() => new SweptAnalysis(Swept, parallel).Solve(progress)), parallel);

    public MeshedProblem Mesh(ParallelOptions parallel, IProgress<string>? progress) =>
        new(Locate.During(() => new SweptAnalysis(Swept, parallel).Mesh()).Mesh)
        {
            InpRefusal = "a 3d cycloid stage is not written as an .inp deck; use 'model: plane_strain'",
        };

    public IEnumerable<PartDrawing> Drawings(bool isAssembled) => StageDrawings.Of(Swept.Section, isAssembled);
}
