using FemEngine.Meshing.Geometry;

namespace FemEngine.Analysis.Results;

/// <summary>A force, and its moment about the origin.</summary>
internal readonly record struct Resultant(Point3 Force, Point3 Moment)
{
    public static Resultant operator +(Resultant a, Resultant b) => new(a.Force + b.Force, a.Moment + b.Moment);

    public Point3 MomentAbout(Point3 point) => Moment - point.Cross(Force);
}

/// <summary>What the supports of one name do to the model.</summary>
/// <param name="Centre">The middle of the box round their nodes, which the mesh's grading cannot move.</param>
internal sealed record Reaction(string Name, Point3 Centre, Resultant Resultant);

/// <summary>The forces on a model at rest.</summary>
/// <param name="NodalForces">Three a node: the loads and reactions together, which CalculiX calls RF.</param>
/// <param name="Applied">The loads, with the pull of any springs to the ground.</param>
/// <param name="Residual">The force left over at the unknowns, as a share of all the forces: 0 if exact.</param>
internal sealed record Equilibrium(
    double[] NodalForces,
    IReadOnlyList<Reaction> Reactions,
    IReadOnlyList<ContactResult> Contacts,
    Resultant Applied,
    double Residual,
    int UnknownCount)
{
    /// <summary>
    /// The loads plus the reactions. It is zero unless equations carry force from outside. An axisymmetric model
    /// has resultants along y only.
    /// </summary>
    public Resultant Imbalance => Reactions.Aggregate(Applied, (sum, next) => sum + next.Resultant);
}
