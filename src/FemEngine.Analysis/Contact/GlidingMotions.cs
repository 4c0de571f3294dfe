using FemEngine.Analysis.Constraints;
using FemEngine.Analysis.Contact.Mortar;
using FemEngine.Meshing.Geometry;
using FemEngine.Numerics.Dense;

namespace FemEngine.Analysis.Contact;

/// <summary>
/// The free motions along which a body glides on its closed contacts as they are drawn, like a block on a smooth
/// floor. Once the floor deforms, the least tilt would send it off. So while the push on such a motion is slight, a
/// force spread over the body balances it, as the friction of any real surface would.
/// </summary>
internal sealed class GlidingMotions
{
    /// <summary>The most that is held, as a share of the contact forces.</summary>
    private const double Slight = 0.02;

    // A motion glides if it opens the contacts by less than this share of its size.
    private const double Level = 1e-3;

    /// <param name="rigid">The free motions, on the unknowns of the map.</param>
    /// <param name="unbalanced">On the unknowns, the contact forces included.</param>
    /// <param name="forces">The contact forces, by row.</param>
    /// <param name="resting">The points that touch without force, having been unloaded.</param>
    public GlidingMotions(ContactTracker tracker, DofMap map, double[][] rigid, double[] unbalanced, double[] forces,
        List<ContactPoint> resting)
    {
        Holding = new double[unbalanced.Length];
        List<ContactPoint> closed = tracker.Constraints.Points.FindAll(at => forces[at.Row] > 0 || at.Law.IsTied);
        double pressing = closed.Sum(point => Math.Abs(forces[point.Row]));
        if (resting.Count > 0 && pressing < Level * Vectors.SumOfSizes(unbalanced))
        {
            (closed, pressing) = (resting, Vectors.SumOfSizes(unbalanced));
        }

        if (rigid.Length == 0 || !(pressing > 0))
        {
            return;
        }

        double[][] mixes = MotionMixes.Level(Openings(tracker, closed, map, rigid), Level);
        double[][] shapes = Array.ConvertAll(mixes, mix => MotionMixes.Shape(mix, rigid));
        double share = Vectors.Length(Array.ConvertAll(shapes, shape => Vectors.Dot(shape, unbalanced))) / pressing;
        if (mixes.Length > 0 && share <= Slight)
        {
            (Mixes, Share) = (mixes, share);
            Vectors.AddScaled(-1, MotionMixes.Along(shapes, unbalanced), Holding);
        }
    }

    /// <summary>Those of the free motions that are held.</summary>
    public double[][] Mixes { get; } = [];

    /// <summary>The force that holds them, on the unknowns.</summary>
    public double[] Holding { get; }

    /// <summary>Its size, as a share of the contact forces.</summary>
    public double Share { get; }

    private static double[][] Openings(ContactTracker tracker, List<ContactPoint> closed, DofMap map, double[][] rigid)
    {
        (int Node, Point3 Direction)[][] rows = [.. closed.SelectMany(point =>
        {
            MortarNode drawn = tracker.Surfaces.Drawn[point.Pair].Find(point.Node.Node) ?? point.Node;
            return Enumerable.Range(0, 1 + point.Tangents).Select(drawn.Row);
        })];
        return Array.ConvertAll(rigid, shape => map.ToDofs(shape) is var dofs
            ? Array.ConvertAll(rows, row => row.Sum(term => term.Direction.Dot(Point3.Read(dofs, term.Node))))
            : []);
    }
}
