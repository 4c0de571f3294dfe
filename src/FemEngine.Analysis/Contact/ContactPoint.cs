using FemEngine.Analysis.Contact.Condensed;
using FemEngine.Analysis.Contact.Mortar;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Results;
using FemEngine.Meshing.Geometry;

namespace FemEngine.Analysis.Contact;

/// <summary>A mortar node under its law, with its rows among the model's contact conditions.</summary>
/// <param name="Pair">Its pair's place in the model.</param>
/// <param name="Row">The gap's. Those of the slips follow it, if the law resists any.</param>
/// <param name="Start">How its gap starts.</param>
internal sealed record ContactPoint(
    int Pair, MortarNode Node, ContactLaw Law, int Row, int Dimension, StartingGap Start)
{
    public int Tangents => Law.ResistsShear ? Dimension - 1 : 0;

    public double Length => Dimension == 3 ? Math.Sqrt(Node.Measure) : Node.Measure;

    /// <summary>Writes the forces of an earlier state on its rows, turned as the normal has turned.</summary>
    public void Carry(ContactState earlier, double[] forces)
    {
        (Point3 normal, Point3 shear) = (Node.Axis(0), earlier.Values.Shear);
        shear -= shear.Dot(normal) / Math.Max(1 + normal.Dot(earlier.Normal), 0.1) * (normal + earlier.Normal);
        forces[Row] = earlier.Pressure * Node.Area;
        for (int axis = 1; axis <= Tangents; axis++)
        {
            forces[Row + axis] = shear.Dot(Node.Axis(axis)) * Node.Area;
        }
    }

    /// <summary>
    /// The surfaces' own overlap, as a straight line through that at a force: its start and its slope.
    /// </summary>
    public (double Overlap, double Softness) Tangent(double force)
    {
        double pressure = (Law.IsTied ? force : Math.Max(force, 0)) / Node.Area;
        (double overlap, double slope) = Law.Pressure?.At(pressure) ?? default;
        return (overlap - slope * pressure, slope / Node.Area);
    }

    /// <summary>The elastic slip for each unit of friction.</summary>
    public double StickSoftness => 1 / (Law.StickStiffness * Node.Area);

    /// <param name="slide">Along the master, in this increment.</param>
    /// <param name="earlier">The state at the increment's start, if the node had one.</param>
    public ContactState State(Point3 position, double[] forces, double gap, Point3 slide, ContactState? earlier)
    {
        Point3 shear = default;
        for (int axis = 1; axis <= Tangents; axis++)
        {
            shear += forces[Row + axis] * Node.Axis(axis);
        }

        ContactStatus status = FrictionNode.StatusOf(Law, forces[Row], shear.Length);
        (double normal, shear, slide) = status == ContactStatus.Open ? default : (forces[Row], shear, slide);
        var values =
            new ContactValues(normal / Node.Area, shear / Node.Area, gap, (earlier?.Values.Slip ?? default) + slide);
        return new(Node.Node, position, Node.Axis(0), normal * Node.Push + shear, status, values, Node.Area, Length);
    }
}

/// <param name="Offset">What clearance, interference or a tie adds to the gap that the mesh has.</param>
/// <param name="Overlap">How deep the surfaces start in each other.</param>
/// <param name="IsNear">Whether they start near enough to be tied.</param>
internal sealed record StartingGap(double Offset, double Overlap, bool IsNear);
