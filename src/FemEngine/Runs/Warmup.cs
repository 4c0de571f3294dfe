using FemEngine.Analysis.Elements;
using FemEngine.Analysis.Materials;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Procedures;
using FemEngine.Analysis.Results;
using FemEngine.Analysis.Steps;
using FemEngine.Meshing.Meshes;
using FemEngine.Numerics;
using FemEngine.Reports;
using FemEngine.Reports.Charts;
using FemEngine.Reports.Views;

namespace FemEngine.Runs;

/// <summary>Has a spare processor compile the solver while a deck is read, by solving one cell.</summary>
internal static class Warmup
{
    /// <param name="withReport">Whether to go on to what a report needs, by writing an empty one.</param>
    public static void Start(bool withReport)
    {
        if (Environment.ProcessorCount > 1)
        {
            new Thread(() => TrySolve(withReport)) { IsBackground = true }.Start();
        }
    }

    private static void TrySolve(bool withReport)
    {
        try
        {
            StressField stresses = Solve();
            if (withReport)
            {
                Report(stresses);
            }
        }
        catch (Exception error) when (error is OutOfMemoryException or NotEnoughMemoryException)
        {
            // Under a tight memory limit the run itself must say so.
        }
    }

    private static StressField Solve()
    {
        var mesh = new Mesh(3, [0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1], [new("cell", CellShape.Tetra4, [0, 1, 2, 3])],
            new Dictionary<string, Facet[]>());
        Section section = new(ElementType.For(CellShape.Tetra4, Idealisation.Solid), Material.Isotropic("any", 1, 0));
        var step = new StaticStep
        {
            Supports = Support.Holding("base", [0, 1, 2], Dof.X, Dof.Y, Dof.Z),
            PointLoads = [new(new(3, Dof.Z), 1e-3)],
        };
        var alone = new ParallelOptions { MaxDegreeOfParallelism = 1 };
        return new StressField(StaticAnalysis.Solve(new(mesh, [section]), step, alone).Deformation!, alone);
    }

    private static void Report(StressField stresses)
    {
        var result = new RunResult(Verdict.OfNumbers([]), [], [], _ => { }, [], [])
        {
            Charts = [new("", "", "", ChartStyle.Bars, [Series.Of("", [0], [1])])],
            Pictures = [Picture.Of("", stresses.ToFieldSet())],
        };
        Report report = RunReports.Compose(new(new(""), "", null!), result, new Gallery());
        RunReports.Store(report).Write(Stream.Null);
        RunReports.Page(report).Write(Stream.Null);
    }
}
