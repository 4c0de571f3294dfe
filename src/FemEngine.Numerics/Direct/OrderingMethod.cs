namespace FemEngine.Numerics.Direct;

/// <summary>How the unknowns are ordered for elimination.</summary>
internal enum OrderingMethod
{
    /// <summary>Minimum degree, unless its factor would be dear enough to repay nested dissection.</summary>
    Automatic,

    /// <summary>Quick to find, and good on plane meshes.</summary>
    MinimumDegree,

    /// <summary>Slower to find, and much better on large solid meshes.</summary>
    NestedDissection,

    /// <summary>The caller's own order, up to changes that leave the fill as it is.</summary>
    Natural,
}
