using FemEngine.Analysis.Constraints;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Procedures;
using FemEngine.Analysis.Steps;
using FemEngine.Benchmarks.Runs;
using FemEngine.Numerics.Sparse;

namespace FemEngine.Benchmarks.Models;

internal static class Stiffness
{
    /// <summary>The matrix of a model that its step's supports hold still.</summary>
    public static SymmetricMatrix Of(FiniteElementModel model, Step step)
    {
        var assembler = new Assembler(model, new DofMap(model, Field.Displacement, step.Supports));
        SymmetricMatrix matrix = assembler.EmptyMatrix();
        assembler.AddStiffness(matrix, null, new ParallelOptions { MaxDegreeOfParallelism = Workshop.Threads });
        return matrix;
    }
}
