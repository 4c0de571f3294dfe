using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Sizing;

namespace FemEngine.Tests.Meshing;

public class SizeFieldTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(9)]
    [InlineData(65)]
    [InlineData(5000)]
    public void TheTreeFindsWhatAskingEverySourceFinds(int count)
    {
        var random = new Random(count);
        Point2 Anywhere() => new(100 * random.NextDouble(), 30 * random.NextDouble());
        SizeSource[] sources =
        [
            .. Enumerable.Range(0, count).Select(_ =>
                new SizeSource(Anywhere(), random.NextDouble(), random.NextDouble(), 0.1 + random.NextDouble())),
        ];
        double Least(Point2 point, double radius, double greatestGrowth) => sources
            .Select(source => source.Size + Math.Min(source.Growth, greatestGrowth)
                * Math.Max(0, point.DistanceTo(source.Centre) - radius - source.Reach))
            .Append(20).Min();

        var field = new SizeField(20, sources);
        SizeField gentler = field.Limited(30, 0.2);

        for (int trial = 0; trial < 200; trial++)
        {
            Point2 point = 1.2 * Anywhere();
            Assert.Equal(Least(point, 0, 9), field.At(point), 1e-12);
            Assert.Equal(Least(point, 2, 9), field.LeastWithin(point, 2), 1e-12);
            Assert.Equal(Least(point, 0, 0.2), gentler.At(point), 1e-12);
        }
    }

    [Theory]
    [InlineData(0, 0, 1)]
    [InlineData(double.NaN, 0, 1)]
    [InlineData(1, -1, 1)]
    [InlineData(1, 0, -1)]
    [InlineData(1, 0, double.PositiveInfinity)]
    public void ASenselessSourceIsRefused(double size, double reach, double growth) =>
        Assert.Throws<ArgumentException>(() => new SizeField(1, [new SizeSource(default, size, reach, growth)]));
}
