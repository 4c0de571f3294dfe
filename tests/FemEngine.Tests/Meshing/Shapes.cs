using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Sizing;

namespace FemEngine.Tests.Meshing;

internal static class Shapes
{
    public static Loop Circle(double x, double y, double radius, string name = null) =>
        new(new Edge(Arc.Circle(new Point2(x, y), radius), name));

    public static Loop Polygon(string name, params Point2[] corners) =>
        new([.. corners.Select((corner, i) => new Edge(new Line(corner, corners[(i + 1) % corners.Length]), name))]);

    public static Loop Rectangle(double x, double y, double width, double height, string name = null) =>
        Polygon(name, new(x, y), new(x + width, y), new(x + width, y + height), new(x, y + height));

    public static Edge Straight(double x0, double y0, double x1, double y1, string name = null) =>
        new(new Line(new Point2(x0, y0), new Point2(x1, y1)), name);

    public static Curve Cycloid(int pins, double pinCircle, double pinRadius, double eccentricity) =>
        new ParametricCurve(t =>
        {
            Point2 carrier = Point2.Polar(pinCircle, Math.Tau * t);
            Point2 crank = Point2.Polar(eccentricity, Math.Tau * pins * t);
            return carrier - crank - pinRadius * (carrier - pins * crank).Unit;
        });

    public static Region Disk(Curve profile) => new(
        "disk",
        new Loop(new Edge(profile, "profile")),
        [
            Circle(0, 0, 20, "bore"),
            .. Enumerable.Range(0, 8)
                .Select(i => Point2.Polar(36, i * Math.Tau / 8))
                .Select(centre => Circle(centre.X, centre.Y, 8.42, "holes")),
        ]);

    /// <summary>Thirty contacts, with sizes from 0.003 to 0.05 and growths from 0.3 to 0.7.</summary>
    public static SizeSource[] Contacts(Curve profile) =>
    [
        .. Enumerable.Range(0, 30).Select(i =>
        {
            double size = 0.003 * Math.Pow(0.05 / 0.003, i / 29.0);
            return new SizeSource(profile.At((i + 0.37) / 30), size, 6 * size, 0.3 + 0.1 * (i % 5));
        }),
    ];
}
