using System.Numerics;
using CsCheck;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Predicates;

namespace FemEngine.Tests.Meshing;

public class ExactTests
{
    [Fact]
    public void OrientationHasTheSignOfWholeNumberArithmeticOnPointsNearlyInLine()
    {
        var random = new PCG(1, 1);
        var signs = new HashSet<int>();
        for (int trial = 0; trial < 5000; trial++)
        {
            Point2 start = Anywhere(random), direction = trial % 4 == 0 ? start : Anywhere(random);
            Point2[] p = Nudged(random, 3, () => start + Gen.Int[-9, 9].Generate(random, null, out _) * direction);
            int expected = Cross(Offset(p[0], p[2]), Offset(p[1], p[2])).Sign;
            Assert.Equal(expected, Math.Sign(Exact.Orientation(p[0], p[1], p[2])));
            signs.Add(expected);
        }

        Assert.Equal(3, signs.Count);
    }

    [Fact]
    public void InCircleHasTheSignOfWholeNumberArithmeticOnPointsNearlyOnACircle()
    {
        var random = new PCG(1, 2);
        for (int trial = 0; trial < 3000; trial++)
        {
            Point2 centre = Anywhere(random), radius = Anywhere(random);
            AssertInCircle(Nudged(random, 4, () => centre + radius.Rotated(Between(random, 0, Math.Tau))));
        }
    }

    [Fact]
    public void InCircleSeesTheLastBitOfARectangleWithACornerByTheOrigin()
    {
        var random = new PCG(1, 3);
        var signs = new HashSet<int>();
        for (int trial = 0; trial < 3000; trial++)
        {
            Point2 near = 1e-20 * Anywhere(random), far = Anywhere(random);
            var corners = new Queue<Point2>([near, new(far.X, near.Y), far, new(near.X, far.Y)]);
            signs.Add(AssertInCircle(Nudged(random, 4, corners.Dequeue)));
        }

        Assert.Equal(3, signs.Count);
    }

    private static int AssertInCircle(Point2[] p)
    {
        BigInteger determinant = 0;
        for (int i = 0; i < 3; i++)
        {
            (BigInteger x, BigInteger y) = Offset(p[i], p[3]);
            determinant += (x * x + y * y) * Cross(Offset(p[(i + 1) % 3], p[3]), Offset(p[(i + 2) % 3], p[3]));
        }

        Assert.Equal(determinant.Sign, Math.Sign(Exact.InCircle(p[0], p[1], p[2], p[3])));
        return determinant.Sign;
    }

    private static double Between(PCG random, double low, double high) =>
        low + (high - low) * (random.Next64() >> 11) / (1L << 53);

    private static Point2 Anywhere(PCG random) =>
        Point2.Polar(Math.Pow(10, Between(random, -4, 4)), Between(random, 0, Math.Tau));

    private static Point2[] Nudged(PCG random, int count, Func<Point2> next)
    {
        double Nudge(double value) => value != 0 && random.Next(8) == 0 ? Math.BitIncrement(value) : value;
        return [.. Enumerable.Range(0, count).Select(_ => next()).Select(p => new Point2(Nudge(p.X), Nudge(p.Y)))];
    }

    // Every double here is a whole multiple of 2^-300.
    private static BigInteger Whole(double value) => new(Math.ScaleB(value, 300));

    private static (BigInteger X, BigInteger Y) Offset(Point2 point, Point2 origin) =>
        (Whole(point.X) - Whole(origin.X), Whole(point.Y) - Whole(origin.Y));

    private static BigInteger Cross((BigInteger X, BigInteger Y) a, (BigInteger X, BigInteger Y) b) =>
        a.X * b.Y - a.Y * b.X;
}
