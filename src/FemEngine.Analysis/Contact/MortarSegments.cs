using FemEngine.Analysis.Elements;
using FemEngine.Meshing.Geometry;

namespace FemEngine.Analysis.Contact;

/// <summary>
/// An integration point of a contact: a place on the slave, and the place on the master that it faces.
/// </summary>
/// <param name="Length">The length of slave that it stands for.</param>
internal sealed record MortarPoint(
    QuadraticEdge Slave,
    double OnSlave,
    QuadraticEdge Master,
    double OnMaster,
    double Length)
{
    /// <summary>The way that the master pushes the slave.</summary>
    public Point2 Normal { get; } = Master.OutwardNormal(OnMaster);

    public double Gap => (Slave.At(OnSlave) - Master.At(OnMaster)).Dot(Normal);
}

/// <summary>
/// Cuts each slave edge wherever the master edge that it faces changes. Both sides' shape functions are smooth on each
/// piece, so their products integrate exactly and a uniform pressure crosses unmatched meshes unchanged.
/// </summary>
internal static class MortarSegments
{
    // Surfaces whose normals are more than 60 degrees from opposite cannot meet by small sliding.
    private const double FacingCosine = -0.5;
    private const double Sliver = 1e-12;

    public static List<MortarPoint> Integrate(IEnumerable<QuadraticEdge> slaves, BoxTree<QuadraticEdge> master)
    {
        var points = new List<MortarPoint>();
        var near = new List<QuadraticEdge>();
        foreach (QuadraticEdge slave in slaves)
        {
            near.Clear();
            double nearest = master
                .Nearest(slave.Middle, edge => edge.Middle.DistanceTo(slave.Middle), double.PositiveInfinity)!
                .Value.Distance;
            master.Collect(slave.Middle, nearest + 1.5 * slave.Length, near);
            AddPoints(slave, Shadows(slave, near), points);
        }

        return points;
    }

    // A master edge's shadow is the stretch of the slave between the normals at its two ends.
    private static List<Shadow> Shadows(QuadraticEdge slave, List<QuadraticEdge> masters)
    {
        var shadows = new List<Shadow>();
        Point2 normal = slave.OutwardNormal(0);
        foreach (QuadraticEdge master in masters)
        {
            if (master.OutwardNormal(0).Dot(normal) < FacingCosine)
            {
                double from = slave.Crossing(master.At(1), master.Tangent(1));
                double to = slave.Crossing(master.At(-1), master.Tangent(-1));
                if (to - from > Sliver)
                {
                    shadows.Add(new Shadow(master, from, to));
                }
            }
        }

        return shadows;
    }

    private static void AddPoints(QuadraticEdge slave, List<Shadow> shadows, List<MortarPoint> points)
    {
        double[] cuts = [.. shadows.ConvertAll(shadow => shadow.From), .. shadows.ConvertAll(shadow => shadow.To)];
        Array.Sort(cuts);
        QuadratureRule rule = QuadratureRule.Line4;
        for (int i = 1; i < cuts.Length; i++)
        {
            (double middle, double half) = ((cuts[i] + cuts[i - 1]) / 2, (cuts[i] - cuts[i - 1]) / 2);
            if (half > Sliver && Nearest(shadows, middle, slave.At(middle)) is { } master)
            {
                for (int point = 0; point < rule.Count; point++)
                {
                    double s = middle + half * rule.Points[point].X;
                    double length = half * rule.Weights[point] * slave.Tangent(s).Length;
                    points.Add(new MortarPoint(slave, s, master, master.Project(slave.At(s)), length));
                }
            }
        }
    }

    private static QuadraticEdge? Nearest(List<Shadow> shadows, double s, Point2 position)
    {
        (QuadraticEdge? nearest, double least) = (null, double.PositiveInfinity);
        foreach ((QuadraticEdge master, double from, double to) in shadows)
        {
            if (from < s && s < to && master.At(master.Project(position)).DistanceTo(position) is var distance
                && distance < least)
            {
                (nearest, least) = (master, distance);
            }
        }

        return nearest;
    }

    private sealed record Shadow(QuadraticEdge Master, double From, double To);
}
