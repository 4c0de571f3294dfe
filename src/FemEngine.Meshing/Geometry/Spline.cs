using FemEngine.Numerics;

namespace FemEngine.Meshing.Geometry;

/// <summary>
/// A cubic through points, with continuous curvature and a parameter in proportion to chord length. An open spline has
/// no curvature at its ends.
/// </summary>
internal sealed class Spline : Curve
{
    private readonly Point2[] points;
    private readonly double[] knots;
    private readonly Point2[] secondDerivatives;

    /// <param name="closed">Whether the curve runs on smoothly from the last point to the first.</param>
    public Spline(IReadOnlyList<Point2> points, bool closed = false)
    {
        this.points = closed && points.Count > 0 && points[0] != points[^1] ? [.. points, points[0]] : [.. points];
        if (this.points.Length < (closed ? 4 : 2))
        {
            throw new ArgumentException("A spline needs two points, or three if it is closed.", nameof(points));
        }

        knots = ChordKnots(this.points);
        secondDerivatives = SolveSecondDerivatives(closed);
    }

    public override Point2 At(double t)
    {
        (int i, double width, double u) = Locate(t);
        double v = 1 - u;
        Point2 bow = (v * v * v - v) * secondDerivatives[i] + (u * u * u - u) * secondDerivatives[i + 1];
        return points[i] + (u * (points[i + 1] - points[i]) + width * width / 6 * bow);
    }

    public override Point2 Derivative(double t)
    {
        (int i, double width, double u) = Locate(t);
        double v = 1 - u;
        Point2 bow = (3 * u * u - 1) * secondDerivatives[i + 1] - (3 * v * v - 1) * secondDerivatives[i];
        return Slope(i) + width / 6 * bow;
    }

    public override double[] Probes()
    {
        const int StepsPerSpan = 4;
        var probes = new double[StepsPerSpan * (knots.Length - 1) + 1];
        for (int i = 0; i < probes.Length - 1; i++)
        {
            (int span, int step) = Math.DivRem(i, StepsPerSpan);
            probes[i] = knots[span] + Width(span) * step / StepsPerSpan;
        }

        probes[^1] = 1;
        return probes;
    }

    private static double[] ChordKnots(Point2[] points)
    {
        var knots = new double[points.Length];
        for (int i = 1; i < points.Length; i++)
        {
            knots[i] = knots[i - 1] + points[i].DistanceTo(points[i - 1]);
            if (!double.IsFinite(knots[i]) || knots[i] == knots[i - 1])
            {
                throw new ArgumentException(
                    $"A spline cannot run from {points[i - 1]} to {points[i]}: a point is repeated or not finite.",
                    nameof(points));
            }
        }

        return Array.ConvertAll(knots, knot => knot / knots[^1]);
    }

    // Equal slopes at a knot between spans of widths a and b: a M[i-1] + 2 (a + b) M[i] + b M[i+1] = 6 (slope change).
    // The diagonal is twice the rest of its row, so each Gauss-Seidel sweep gains at least a bit, open or closed.
    private Point2[] SolveSecondDerivatives(bool closed)
    {
        int spans = points.Length - 1;
        var second = new Point2[points.Length];
        for (int sweep = 0; sweep < 60; sweep++)
        {
            for (int i = closed ? 0 : 1; i < spans; i++)
            {
                int before = (i + spans - 1) % spans;
                (double a, double b) = (Width(before), Width(i));
                second[i] = (6 * (Slope(i) - Slope(before)) - a * second[before] - b * second[i + 1]) / (2 * (a + b));
                second[spans] = second[0];
            }
        }

        return second;
    }

    private double Width(int span) => knots[span + 1] - knots[span];

    private Point2 Slope(int span) => (points[span + 1] - points[span]) / Width(span);

    private (int Span, double Width, double Fraction) Locate(double t)
    {
        int span = Knots.IntervalAt(knots, t);
        return (span, Width(span), (t - knots[span]) / Width(span));
    }
}
