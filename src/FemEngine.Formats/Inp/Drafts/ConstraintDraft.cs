using FemEngine.Analysis.Model;
using FemEngine.Formats.Inp.Syntax;

namespace FemEngine.Formats.Inp.Drafts;

/// <summary>What joins the nodes of a deck, besides its cells.</summary>
internal sealed class ConstraintDraft
{
    /// <summary>By element.</summary>
    public Dictionary<int, Spring> Springs { get; } = [];

    public List<Equation> Equations { get; } = [];

    public List<TiedNode> Ties { get; } = [];

    public List<RigidPart> RigidParts { get; } = [];

    /// <summary>The nodes of the *RIGID BODY cards so far, by their reference and rotation nodes.</summary>
    public Dictionary<(int Reference, int? Rotation), IndexSet> RigidBodies { get; } = [];

    public List<DistributingCoupling> Couplings { get; } = [];

    public Dictionary<int, CoordinateSystem> NodeSystems { get; } = [];

    /// <summary>
    /// Dofs of reference nodes that move nothing: holding one does nothing, and loading one is an error.
    /// </summary>
    public HashSet<Dof> Uncoupled { get; } = [];

    /// <summary>The *COUPLING that waits for its *KINEMATIC or *DISTRIBUTING.</summary>
    public Card? OpenCoupling { get; set; }
}
