using System.Runtime.InteropServices;
using FemEngine.Analysis.FiniteDifference;
using FemEngine.Machines.Seals;
using FemEngine.Numerics.Sparse;
using static FemEngine.Benchmarks.Runs.Target;

namespace FemEngine.Benchmarks.Runs;

/// <summary>
/// A grooved seal of a million nodes, beside SciPy's spsolve on the same matrix. Our time runs from the design to the
/// temperatures, and SciPy's is that of the one call.
/// </summary>
internal static class SealCase
{
    private const string Name = "seal", Python = "/usr/bin/python3";

    public static void Run(Workshop workshop, Scoreboard table)
    {
        var parallel = new ParallelOptions { MaxDegreeOfParallelism = Workshop.Threads };
        (SealDesign design, SealSolution? solution) = (Design(0.031 / Math.Sqrt(workshop.Scale)), null);
        double seconds = Suite.LeastSeconds(() => solution = SealAnalysis.Solve(design, parallel));
        table.Figure(Name, "nodes", solution!.Field.Grid.NodeCount, AtLeast(1_000_000));
        double[]? peer = Spsolve(workshop, solution.Field);
        table.Lead(Name, "seconds, beside SciPy's spsolve", seconds, peer?[0], AtLeast(5));
        if (peer is not null)
        {
            table.Figure(Name, "difference in temperatures", peer[1] / solution.Range, AtMost(1e-8));
        }
    }

    private static SealDesign Design(double spacing) =>
        new(new SealRing(100, 10).WithCornerTemperatures(60, 30, 25, 55))
        {
            Grooves =
            [
                new(30, 6, 3, Floor: 3, new GivenTemperature(40)), new(64, 6, 3, Floor: 0, BoundaryCondition.Insulated),
            ],
            Grid = new GridPlan(spacing, spacing),
        };

    /// <returns>Its seconds and its greatest difference from our answer; none without SciPy.</returns>
    private static double[]? Spsolve(Workshop workshop, GridField field)
    {
        if (!File.Exists(Python))
        {
            return null;
        }

        string folder = workshop.Folder(Name);
        Write(field, Path.Combine(folder, "system"));
        Usage run = workshop.Run(folder, Python, Path.Combine(Workshop.Source, "benchmarks", "spsolve.py"), "system");
        return run.Output.Trim() == "" ? null : run.Numbers;
    }

    // The layout is in spsolve.py.
    private static void Write(GridField field, string path)
    {
        var equations = new GridEquations(field.Network);
        SymmetricMatrix matrix = equations.Matrix;
        int[] rows = [.. Enumerable.Range(0, matrix.Size).SelectMany(matrix.Rows)];
        int[] indices = [matrix.Size, rows.Length, .. matrix.Pattern.ColumnStarts, .. rows, .. equations.Nodes];
        double[] answer =
            Array.ConvertAll(equations.Nodes, node => field.Temperatures[node] - field.Network.Walls.Reference);
        using FileStream file = File.Create(path);
        file.Write(MemoryMarshal.AsBytes(indices.AsSpan()));
        file.Write(MemoryMarshal.AsBytes<double>([.. matrix.Entries, .. equations.Loads, .. answer]));
    }
}
