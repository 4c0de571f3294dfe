namespace FemEngine.Numerics.Multigrid;

/// <summary>What multigrid must know of a stiffness's unknowns. Dofs 3n to 3n + 2 are those of node n.</summary>
internal interface IElasticUnknowns
{
    /// <summary>Three slides and three turns.</summary>
    const int MotionCount = 6;

    /// <summary>The unknowns of a node are consecutive.</summary>
    int DofOf(int unknown);

    /// <summary>
    /// The ends of the edge of which a node is the middle, if a smooth field there is the mean of theirs. An end is
    /// never itself a middle, and any of its dofs that is not an unknown is taken to be held.
    /// </summary>
    (int From, int To)? EdgeOf(int node);

    /// <summary>
    /// Whether a constraint or a flat cell ties the node to others. Smoothing cannot cope with that, so such a node
    /// is kept down to the coarsest level. It is no middle, and its rigid motions must span all its unknowns.
    /// </summary>
    bool IsHub(int node);

    /// <summary>How far an unknown moves in a rigid motion.</summary>
    double RigidMotion(int unknown, int motion);
}
