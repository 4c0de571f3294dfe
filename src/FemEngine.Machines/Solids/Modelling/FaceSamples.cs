using FemEngine.Analysis.Elements;
using FemEngine.Analysis.Model;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Machines.Solids.Modelling;

/// <summary>Some faces at their integration points, from which their area, inertia and shape follow.</summary>
internal sealed class FaceSamples
{
    private const double Parallel = 1e-4;
    private const double Round = 2e-3;

    private readonly List<(Point3 Position, Point3 Normal, double Area)> points = [];

    public FaceSamples(FiniteElementModel model, Facet[] facets)
    {
        var values = new FacetValues(model);
        foreach (Facet facet in facets)
        {
            values.MoveTo(facet);
            for (int point = 0; point < values.PointCount; point++)
            {
                points.Add((values.Position(point), values.Normal(point), values.Area(point)));
            }
        }

        Area = points.Sum(point => point.Area);
    }

    public double Area { get; }

    /// <summary>The outward normal, if it is the same everywhere.</summary>
    public Point3? FlatNormal => points.TrueForAll(point => point.Normal.DistanceTo(points[0].Normal) < Parallel)
        ? Snapped(points[0].Normal, 1e-9)
        : null;

    /// <summary>The traction w x (p - centroid) whose moment is the torque. It has no net force.</summary>
    public Func<Point3, Point3> Twisting(Point3 torque)
    {
        Point3 centroid = Sum(point => point.Area * point.Position) / Area;
        Point3 MomentOf(Point3 spin) =>
            Sum(point => point.Area * (point.Position - centroid).Cross(spin.Cross(point.Position - centroid)));

        // Faces in one plane with no depth, as in a plane model, resist only a turn about z.
        (Point3 x, Point3 y, Point3 z) = (MomentOf(Point3.Axis(0)), MomentOf(Point3.Axis(1)), MomentOf(Point3.Axis(2)));
        Point3 spin = points.TrueForAll(point => point.Position.Z == 0 && point.Normal.Z == 0)
            ? torque / z.Z
            : new Point3(torque.Dot(y.Cross(z)), torque.Dot(z.Cross(x)), torque.Dot(x.Cross(y))) / x.Dot(y.Cross(z));
        return position => spin.Cross(position - centroid);
    }

    /// <summary>
    /// The cylinder that the faces lie on, and +1 if they face away from its axis or -1 if towards it.
    /// </summary>
    /// <param name="nodes">The faces' nodes, which lie on the true surface.</param>
    public (CoordinateSystem System, int Outward)? Cylinder(Point3[] nodes)
    {
        Point3 first = points[0].Normal;
        Point3 axis =
            Snapped(points.Select(point => first.Cross(point.Normal)).MaxBy(cross => cross.Length).Unit, Round);
        Point3 Across(Point3 vector) => vector - vector.Dot(axis) * axis;

        // The circle through three nodes that are far apart.
        Point3 a = nodes.Select(node => Across(node - nodes[0])).MaxBy(offset => offset.Length);
        Point3 b = nodes.Select(node => Across(node - nodes[0])).MaxBy(offset => offset.Cross(a).Length);
        Point3 toCentre =
            (a.LengthSquared * b - b.LengthSquared * a).Cross(a.Cross(b)) / (2 * a.Cross(b).LengthSquared);
        (Point3 centre, double radius) = (nodes[0] + toCentre, toCentre.Length);
        int outward = Across(points[0].Position - centre).Dot(first) > 0 ? 1 : -1;
        return Array.TrueForAll(nodes, node => Math.Abs(Across(node - centre).Length - radius) <= Round * radius)
            && points.TrueForAll(point => outward * Across(point.Position - centre).Unit.Dot(point.Normal) > 0.95)
                ? (CoordinateSystem.Cylindrical(centre, centre + radius * axis), outward)
                : null;
    }

    private static Point3 Snapped(Point3 direction, double tolerance)
    {
        double Kept(double component) => Math.Abs(component) < tolerance ? 0 : component;
        return new Point3(Kept(direction.X), Kept(direction.Y), Kept(direction.Z)).Unit;
    }

    private Point3 Sum(Func<(Point3 Position, Point3 Normal, double Area), Point3> term) =>
        points.Aggregate(default(Point3), (sum, point) => sum + term(point));
}
