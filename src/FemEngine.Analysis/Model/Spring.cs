using FemEngine.Analysis.Materials;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Analysis.Model;

/// <summary>A spring, whose stretch is the sum of its ends' displacements along their directions.</summary>
/// <param name="Number">Its element number.</param>
/// <param name="Ends">One for a spring to the ground, or two. The directions are global unit vectors.</param>
internal sealed record Spring(int Number, double Stiffness, IReadOnlyList<(int Node, Point3 Direction)> Ends)
{
    /// <summary>Whether it acts along the line between its ends, however far they move.</summary>
    public bool TurnsWithEnds { get; init; }

    /// <summary>The force against the stretch, in place of the stiffness; none for a linear spring.</summary>
    public Table? Curve { get; init; }

    public double ForceAt(double stretch) => Curve?.At(stretch) ?? Stiffness * stretch;

    public double StiffnessAt(double stretch) => Curve?.SlopeAt(stretch) ?? Stiffness;

    /// <summary>The line from its first end to its last.</summary>
    public Point3 SpanOn(Mesh mesh) => mesh.Location(Ends[^1].Node) - mesh.Location(Ends[0].Node);

    public Spring PlacedOn(Mesh mesh) => TurnsWithEnds
        ? this with { Ends = [(Ends[0].Node, -SpanOn(mesh).Unit), (Ends[1].Node, SpanOn(mesh).Unit)] }
        : this;
}
