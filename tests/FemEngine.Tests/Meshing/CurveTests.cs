using FemEngine.Meshing.Geometry;

namespace FemEngine.Tests.Meshing;

public class CurveTests
{
    private static readonly Point2[] Points = [new(0, 0), new(3, 1), new(4, 4), new(1, 3), new(-1, 1)];

    [Fact]
    public void EveryDerivativeIntegratesToItsCurve()
    {
        Curve[] curves =
        [
            new Line(Points[1], Points[2]),
            new Arc(Points[1], 2, 0.3, -4),
            new EllipticArc(Points[1], 3, 1, 0.3, 5, 0.7),
            new Spline(Points),
            new Spline(Points, closed: true),
            new ParametricCurve(t => t is < 0 or > 1 ? throw new InvalidOperationException() : new(Math.Exp(t), t * t)),
        ];
        foreach (Curve curve in curves)
        {
            const int Steps = 10_000;
            Point2 position = curve.At(0);
            for (int i = 1; i <= Steps; i++)
            {
                position += (curve.Derivative((i - 1.0) / Steps) + curve.Derivative((double)i / Steps)) / (2 * Steps);
                Assert.Equal(0, position.DistanceTo(curve.At((double)i / Steps)), 1e-6);
            }
        }
    }

    [Fact]
    public void AnEllipseTurnsAboutItsCentre()
    {
        var ellipse = new EllipticArc(new Point2(1, 2), 3, 0.5, 0, Math.PI / 2, rotation: Math.PI / 2);

        Assert.Equal(0, ellipse.At(0).DistanceTo(new Point2(1, 5)), 1e-14);
        Assert.Equal(0, ellipse.At(1).DistanceTo(new Point2(0.5, 2)), 1e-14);
    }

    [Fact]
    public void AnOpenSplineBendsLikeASimplySupportedBeam()
    {
        // Under a central load, the deflection at a quarter of the span is 11/16 of the greatest.
        var spline = new Spline([new(0, 0), new(1, 1), new(2, 0)]);

        Assert.Equal(0, spline.At(0.25).DistanceTo(new Point2(0.5, 11.0 / 16)), 1e-14);
    }

    [Fact]
    public void AClosedSplineConvergesOnACircleAtFourthOrder()
    {
        static double Error(int count)
        {
            Point2[] points = [.. Enumerable.Range(0, count).Select(i => Point2.Polar(1, Math.Tau * i / count))];
            var spline = new Spline(points, closed: true);
            return Enumerable.Range(0, 1001).Max(i => Math.Abs(spline.At(i / 1000.0).Length - 1));
        }

        Assert.Equal(4, Math.Log2(Error(20) / Error(40)), 0.1);
        Assert.InRange(Error(40), 0, 5 * Math.Pow(Math.Tau / 40, 4) / 384);
    }

    [Fact]
    public void ASplineRefusesARepeatedPoint() =>
        Assert.Throws<ArgumentException>(() => new Spline([Points[0], Points[1], Points[1], Points[2]]));
}
