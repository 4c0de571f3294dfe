using FemEngine.Numerics;

namespace FemEngine.Analysis.Results;

/// <summary>How a frame's equations were solved.</summary>
/// <param name="Iterations">Of conjugate gradients: those of the solution, or those given up.</param>
/// <param name="Residual">|f - K u| / |f|, computed afresh from an iterative solution.</param>
internal sealed record SolverReport(SolverMethod Method, int Iterations = 0, double? Residual = null)
{
    public static SolverReport Direct { get; } = new(SolverMethod.Direct);

    /// <summary>Whether the direct solver took over from iteration.</summary>
    public bool FellBack { get; init; }

    public string Name => Method == SolverMethod.Direct ? "direct" : "iterative";

    public string Description => Method == SolverMethod.Iterative
        ? FormattableString.Invariant($"iterative, {Iterations} iterations to a true residual of {Residual:0.0e0}")
        : FellBack ? "direct, after the iterative solver gave up" : Name;
}
