using FemEngine.Analysis.Model;
using FemEngine.Meshing.Geometry;

namespace FemEngine.Analysis.Results;

/// <summary>A force, and its moment about the origin.</summary>
internal readonly record struct Resultant(Point2 Force, double Moment)
{
    public static Resultant operator +(Resultant a, Resultant b) => new(a.Force + b.Force, a.Moment + b.Moment);
}

/// <param name="Reaction">What holds the part, in the directions that are held.</param>
internal sealed record RigidPartResult(Point2 Displacement, double Turn, Resultant Reaction);

/// <summary>A model in equilibrium. Each list follows the model's own.</summary>
/// <param name="Displacements">x and y for each node.</param>
internal sealed record StaticResult(
    StructuralModel Model,
    double[] Displacements,
    IReadOnlyList<Resultant> Reactions,
    IReadOnlyList<RigidPartResult> RigidParts,
    IReadOnlyList<ContactResult> Contacts,
    Resultant Applied,
    int UnknownCount)
{
    /// <summary>The loads plus the reactions: zero for an exact solution.</summary>
    public Resultant Imbalance =>
        Reactions.Concat(RigidParts.Select(part => part.Reaction)).Aggregate(Applied, (sum, next) => sum + next);

    public Point2 Displacement(int node) => new(Displacements[2 * node], Displacements[2 * node + 1]);
}
