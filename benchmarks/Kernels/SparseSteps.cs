using BenchmarkDotNet.Attributes;
using FemEngine.Benchmarks.Models;
using FemEngine.Benchmarks.Runs;
using FemEngine.Numerics.Direct;
using FemEngine.Numerics.Sparse;

namespace FemEngine.Benchmarks.Kernels;

/// <summary>Each step of a direct solution, on a tenth of a yardstick's unknowns.</summary>
public class SparseSteps
{
    private const int Batch = 8;

    private readonly ParallelOptions parallel = new() { MaxDegreeOfParallelism = Workshop.Threads };
    private Yardstick problem = null!;
    private SymmetricMatrix matrix = null!;
    private CholeskyAnalysis analysis = null!;
    private CholeskyFactor factor = null!;
    private double[] ones = [], sides = [];

    [Params("disk3d", "block3d", "plate2d")]
    public string Model { get; set; } = "";

    [GlobalSetup]
    public void Prepare()
    {
        problem = Yardsticks.Named(Model, 0.1);
        Assemble();
        Analyse();
        factor = analysis.Factor(matrix, parallel);
        (ones, sides) = ([.. Enumerable.Repeat(1.0, matrix.Size)], new double[Batch * matrix.Size]);
    }

    [Benchmark]
    public void Assemble() => matrix = Stiffness.Of(problem.Model, problem.Step);

    [Benchmark]
    public void Multiply() => matrix.Multiply(ones, sides.AsSpan(0, matrix.Size));

    [Benchmark]
    public void Analyse() => analysis = CholeskyAnalysis.Of(matrix, parallel);

    [Benchmark]
    public void Factor() => analysis.Factor(matrix, parallel).Dispose();

    [Benchmark]
    [Arguments(1)]
    [Arguments(Batch)]
    public void Solve(int count)
    {
        Array.Fill(sides, 1, 0, count * matrix.Size);
        factor.Solve(sides.AsSpan(0, count * matrix.Size), count);
    }
}
