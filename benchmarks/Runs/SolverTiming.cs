using System.Diagnostics;
using System.Runtime.InteropServices;
using FemEngine.Benchmarks.Models;
using FemEngine.Formats.Inp;
using FemEngine.Numerics.Direct;
using FemEngine.Numerics.Sparse;

namespace FemEngine.Benchmarks.Runs;

/// <summary>
/// Our side of the race with CHOLMOD. It has a process of its own, and so pays for fresh memory as CHOLMOD does.
/// </summary>
internal static class SolverTiming
{
    public const string Command = "--time-solver";

    /// <summary>Gives the figures that peers.c prints, and writes the matrix as it reads it.</summary>
    public static string Measure(string deck, string matrixFile)
    {
        InpJob job = InpReader.Read(deck);
        SymmetricMatrix matrix = Stiffness.Of(job.Model, job.Steps[0].Step);
        var parallel = new ParallelOptions { MaxDegreeOfParallelism = Workshop.Threads };
        var clock = Stopwatch.StartNew();
        var analysis = CholeskyAnalysis.Of(matrix, parallel);
        double analysed = clock.Elapsed.TotalSeconds;
        analysis.Factor(matrix, parallel).Dispose();
        double factored = clock.Elapsed.TotalSeconds - analysed;
        Write(matrix, matrixFile);
        return $"{analysed} {factored} {analysis.FactorEntries} {analysis.Flops}";
    }

    private static void Write(SymmetricMatrix matrix, string path)
    {
        using var file = new BinaryWriter(new BufferedStream(File.Create(path), 1 << 20));
        IEnumerable<int> rows = Enumerable.Range(0, matrix.Size).SelectMany(matrix.Rows);
        int[] counts = [matrix.Size, matrix.Entries.Length];
        foreach (long word in counts.Concat(matrix.Pattern.ColumnStarts).Concat(rows))
        {
            file.Write(word);
        }

        file.Write(MemoryMarshal.AsBytes(matrix.Entries));
    }
}
