using FemEngine.Analysis.Elements;
using FemEngine.Analysis.Materials;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Procedures;
using FemEngine.Analysis.Results;
using FemEngine.Analysis.Steps;
using FemEngine.Meshing.Meshes;
using FemEngine.Numerics;

namespace FemEngine.Runs;

/// <summary>Has a spare processor compile the solver while a deck is read, by solving one cell.</summary>
internal static class Warmup
{
    public static void Start()
    {
        if (Environment.ProcessorCount > 1)
        {
            new Thread(TrySolve) { IsBackground = true }.Start();
        }
    }

    private static void TrySolve()
    {
        try
        {
            Solve();
        }
        catch (Exception error) when (error is OutOfMemoryException or NotEnoughMemoryException)
        {
            // Under a tight memory limit the run itself must say so.
        }
    }

    private static void Solve()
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
        _ = new StressField(StaticAnalysis.Solve(new(mesh, [section]), step, alone).Deformation!, alone);
    }
}
