using FemEngine.Analysis.Contact.Condensed;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Results;
using FemEngine.Meshing.Geometry;

namespace FemEngine.Analysis.Contact;

/// <summary>Closed contact points as linear springs, one for each row that is held.</summary>
internal sealed class ContactSprings
{
    // Against the cells beside it, a spring this many times as stiff stands for hard contact.
    private const double Hard = 1e4;

    private readonly ContactConstraints constraints;
    private readonly List<(ContactPoint Point, int Axis, double Stiffness)> held = [];

    private ContactSprings(FiniteElementModel model, ContactConstraints constraints, double[] forces, bool areBraces)
    {
        this.constraints = constraints;
        double[] moduli = [.. model.Contacts.Select(pair => Modulus(model, pair))];
        foreach (ContactPoint point in constraints.Points)
        {
            double shear = new Point2(
                point.Tangents > 0 ? forces[point.Row + 1] : 0, point.Tangents > 1 ? forces[point.Row + 2] : 0).Length;
            ContactStatus status = FrictionNode.StatusOf(point.Law, forces[point.Row], shear);
            int tangents = areBraces && status == ContactStatus.Slipping ? 0 : point.Tangents;
            for (int axis = 0; axis <= tangents && status != ContactStatus.Open; axis++)
            {
                double hardest = (areBraces ? 1 : Hard) * moduli[point.Pair] * point.Node.WholeArea / point.Length;
                double softness = axis == 0 ? point.Tangent(forces[point.Row]).Softness : point.StickSoftness;
                held.Add((point, axis, Math.Min(hardest, 1 / softness)));
            }
        }

        Springs = held.ConvertAll(row => new Spring(0, row.Stiffness, Array.ConvertAll(
            row.Point.Node.Row(row.Axis),
            end => row.Point.Dimension == 3 ? end : end with { Direction = end.Direction.InPlane })));
    }

    public IReadOnlyList<Spring> Springs { get; }

    /// <summary>About the Young's modulus of a pair's softest material.</summary>
    public static double Modulus(FiniteElementModel model, ContactPair pair) => pair.Slave.Concat(pair.Master)
        .Select(facet => facet.Block).Distinct()
        .Min(block => 3 * model.Sections[block]?.Material.Elasticity?.At(0).ShearModulus) ?? 1;

    /// <summary>For a small motion about a state, in which nothing opens or closes, and all friction sticks.</summary>
    public static ContactSprings Frozen(FiniteElementModel model, ContactConstraints constraints, double[] forces) =>
        new(model, constraints, forces, areBraces: false);

    /// <summary>
    /// For a tangent that is not positive without its contacts, as of a block that platens crush. They act on one
    /// correction only, so they change no equilibrium.
    /// </summary>
    public static ContactSprings Braces(FiniteElementModel model, ContactConstraints constraints, double[] forces) =>
        new(model, constraints, forces, areBraces: true);

    public bool HoldsTheSameAs(ContactSprings other) =>
        constraints == other.constraints && held.SequenceEqual(other.held);

    /// <summary>The nodal forces that leave the springs slack once a correction has closed their rows.</summary>
    public double[] Pull(double[] gaps, double[] forces)
    {
        var pulls = new double[gaps.Length];
        foreach ((ContactPoint point, int axis, double stiffness) in held)
        {
            int row = point.Row + axis;
            (double overlap, double softness) = axis == 0 ? point.Tangent(forces[row]) : (0, point.StickSoftness);
            pulls[row] = -stiffness * (gaps[row] + overlap + softness * forces[row]);
        }

        return constraints.NodalForces(pulls);
    }
}
