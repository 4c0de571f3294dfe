namespace FemEngine.Analysis.Nonlinear;

internal enum TangentKind
{
    /// <summary>The derivative of the forces, which makes Newton's method converge quadratically.</summary>
    Consistent,

    /// <summary>The same, with the stiffness of stresses and loads even if the displacements were small.</summary>
    Preloaded,

    /// <summary>Elasticity alone on the deformed shape, which stays positive under any compression.</summary>
    Elastic,
}
