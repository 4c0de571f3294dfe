using FemEngine.Meshing.Geometry;

namespace FemEngine.Machines.Solids.Outlines;

/// <summary>An edge with enough points along it to measure it and to search it.</summary>
internal sealed class SampledEdge
{
    private const int StepsPerProbe = 4;

    private readonly double[] parameters;

    public SampledEdge(Edge edge)
    {
        Edge = edge;
        double[] probes = edge.Curve.Probes();
        parameters =
        [
            .. Enumerable.Range(0, StepsPerProbe * (probes.Length - 1)).Select(i => double.Lerp(
                probes[i / StepsPerProbe], probes[i / StepsPerProbe + 1], (double)(i % StepsPerProbe) / StepsPerProbe)),
            1,
        ];
        Points = Array.ConvertAll(parameters, edge.Curve.At);
        Bounds = Points.Aggregate(Box.Empty, (box, point) => box.Including(point));
        Length = Points.Zip(Points.Skip(1), (from, to) => from.DistanceTo(to)).Sum();
        Point2[] tangents = Array.ConvertAll(parameters, edge.Curve.Derivative);
        Turn = tangents.Zip(tangents.Skip(1), (a, b) => Math.Abs(Math.Atan2(a.Cross(b), a.Dot(b)))).Sum();
    }

    public Edge Edge { get; }

    public Point2[] Points { get; }

    public Box Bounds { get; }

    public double Length { get; }

    /// <summary>The angle through which its direction turns, whichever way.</summary>
    public double Turn { get; }

    public double DistanceTo(Point2 point) => Edge.Curve.At(Nearest(point)).DistanceTo(point);

    /// <summary>The parameter at which the edge passes a point; none if it is never that near.</summary>
    public double? Passing(Point2 point, double tolerance) =>
        Bounds.DistanceTo(point) <= tolerance + 0.01 * Length && DistanceTo(point) <= tolerance ? Nearest(point) : null;

    /// <summary>The parameters at which a function of position changes sign, unless it is zero all along.</summary>
    public IEnumerable<double> Crossings(Func<Point2, double> function, double tolerance)
    {
        for (int i = 1; i < Points.Length; i++)
        {
            (double before, double after) = (function(Points[i - 1]), function(Points[i]));
            if (before > 0 != after > 0 && Math.Max(Math.Abs(before), Math.Abs(after)) > tolerance)
            {
                yield return Bisection.Boundary(
                    parameters[i - 1], parameters[i], t => function(Edge.Curve.At(t)) > 0 == before > 0);
            }
        }
    }

    private double Nearest(Point2 point)
    {
        // A closed curve's ends coincide, so the search starts between two samples.
        int end = Enumerable.Range(1, Points.Length - 1)
            .MinBy(i => point.DistanceTo(0.5 * (Points[i - 1] + Points[i])));
        (double low, double high) =
            (parameters[Math.Max(end - 2, 0)], parameters[Math.Min(end + 1, Points.Length - 1)]);
        bool IsBefore(double t) => (point - Edge.Curve.At(t)).Dot(Edge.Curve.Derivative(t)) > 0;
        return IsBefore(high) ? high : Bisection.Boundary(low, high, IsBefore);
    }
}
