using FemEngine.Analysis.Model;
using FemEngine.Meshing.Geometry;

namespace FemEngine.Analysis.Materials;

/// <summary>
/// The logarithmic strain ln(C)/2 of a Green strain E, with C = I + 2 E. A small-strain law written in it holds at
/// finite strain with true stress-strain curves (Miehe, Apel and Lambrecht). Its derivatives are divided differences of
/// the logarithm on C's principal axes (Daleckii and Krein).
/// </summary>
internal sealed class LogarithmicStrain
{
    private readonly Axes axes;
    private readonly Point3 green;

    public LogarithmicStrain(in SymmetricTensor greenStrain)
    {
        axes = PrincipalAxes(greenStrain);
        SymmetricTensor diagonal = axes.ToLocal(greenStrain);
        green = new Point3(diagonal.Xx, diagonal.Yy, diagonal.Zz);
        Strain = axes.ToGlobal(
            0.5 * new SymmetricTensor(Log1P(2 * green.X), Log1P(2 * green.Y), Log1P(2 * green.Z), 0));
    }

    public SymmetricTensor Strain { get; }

    /// <summary>Turns a response to the logarithmic strain into the second Piola-Kirchhoff response to E.</summary>
    public Response ToGreen(Response response)
    {
        SymmetricTensor stress = axes.ToLocal(response.Stress);
        var slopes = new SymmetricTensor(Slope(0, 0), Slope(1, 1), Slope(2, 2), Slope(0, 1), Slope(1, 2), Slope(2, 0));
        SymmetricTensor[] bends = [Bends(0, slopes), Bends(1, slopes), Bends(2, slopes)];
        var tangent = Hooke.Of(global =>
        {
            SymmetricTensor change = axes.ToLocal(global);
            SymmetricTensor own = axes.ToLocal(response.Tangent.Stress(axes.ToGlobal(Scaled(slopes, change))));
            own = Scaled(slopes, own);
            for (int c = 0; c < 3; c++)
            {
                (Point3 e, Point3 t) = (change.Times(Point3.Axis(c)), stress.Times(Point3.Axis(c)));
                own += Scaled(bends[c], new(2 * e.X * t.X, 2 * e.Y * t.Y, 2 * e.Z * t.Z,
                    e.X * t.Y + t.X * e.Y, e.Y * t.Z + t.Y * e.Z, e.Z * t.X + t.Z * e.X));
            }

            return axes.ToGlobal(own);
        });
        return response with { Stress = axes.ToGlobal(Scaled(slopes, stress)), Tangent = tangent };
    }

    // Entry by entry.
    private static SymmetricTensor Scaled(in SymmetricTensor a, in SymmetricTensor b) =>
        new(a.Xx * b.Xx, a.Yy * b.Yy, a.Zz * b.Zz, a.Xy * b.Xy, a.Yz * b.Yz, a.Zx * b.Zx);

    // ln(1 + x) = 2 artanh(x/(2 + x)), which keeps its digits for small x.
    private static double Log1P(double x) => 2 * Math.Atanh(x / (2 + x));

    // Jacobi's rotations, which are exact enough after a few sweeps.
    private static Axes PrincipalAxes(in SymmetricTensor tensor)
    {
        double negligible = 1e-16 * Math.Sqrt(tensor.Contract(tensor));
        Span<Point3> axes = [Point3.Axis(0), Point3.Axis(1), Point3.Axis(2)];
        for (int rotation = 0, idle = 0; rotation < 18 && idle < 3; rotation++)
        {
            (Point3 a, Point3 b) = (axes[rotation % 3], axes[(rotation + 1) % 3]);
            (double shear, double difference) =
                (a.Dot(tensor.Times(b)), a.Dot(tensor.Times(a)) - b.Dot(tensor.Times(b)));
            idle = Math.Abs(shear) > negligible ? 0 : idle + 1;
            double tan = idle > 0 ? 0 : 2 * shear
                / (difference + Math.CopySign(Math.Sqrt(difference * difference + 4 * shear * shear), difference));
            double cos = 1 / Math.Sqrt(1 + tan * tan), sin = tan * cos;
            (axes[rotation % 3], axes[(rotation + 1) % 3]) = (cos * a + sin * b, cos * b - sin * a);
        }

        return new Axes(axes[0], axes[1], axes[2]);
    }

    // The first divided difference of ln(1 + 2 e)/2.
    private double Slope(int a, int b)
    {
        (double step, double stretch) = (2 * (green[a] - green[b]), 1 + 2 * green[b]);
        return step == 0 ? 1 / stretch : Log1P(step / stretch) / step;
    }

    private SymmetricTensor Bends(int c, in SymmetricTensor slopes) => new(
        Bend(0, c, 0, slopes), Bend(1, c, 1, slopes), Bend(2, c, 2, slopes),
        Bend(0, c, 1, slopes), Bend(1, c, 2, slopes), Bend(2, c, 0, slopes));

    // The second, divided across the two values that are furthest apart.
    private double Bend(int a, int b, int c, in SymmetricTensor slopes)
    {
        (a, b) = green[a] <= green[b] ? (a, b) : (b, a);
        (b, c) = green[b] <= green[c] ? (b, c) : (c, b);
        (a, b) = green[a] <= green[b] ? (a, b) : (b, a);
        return green[c] - green[a] > 1e-7
            ? (slopes[c, b] - slopes[b, a]) / (green[c] - green[a])
            : -slopes[b, b] * slopes[b, b];
    }
}
