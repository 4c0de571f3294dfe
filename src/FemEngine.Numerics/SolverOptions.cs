using FemEngine.Numerics.Kernels;

namespace FemEngine.Numerics;

/// <summary>A run's threads, with the other choices about its machine. It goes wherever they go.</summary>
internal sealed class SolverOptions : ParallelOptions
{
    /// <summary>Does the large dense blocks of every sparse factor. None for the managed kernels.</summary>
    public NativeBlas? Blas { get; init; }

    /// <summary>For linear static steps without contact. None leaves the choice to the engine.</summary>
    public SolverMethod? Method { get; init; }
}
