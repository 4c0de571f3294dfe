namespace FemEngine.Numerics;

internal enum SolverMethod
{
    Direct,
    Iterative,
}
