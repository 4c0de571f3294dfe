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
        Strain = axes.ToGlobal(Build((a, b) => a == b ? Log1P(2 * green[a]) / 2 : 0));
    }

    public SymmetricTensor Strain { get; }

    /// <summary>Turns a response to the logarithmic strain into the second Piola-Kirchhoff response to E.</summary>
    public Response ToGreen(Response response)
    {
        SymmetricTensor stress = axes.ToLocal(response.Stress), slopes = Build(Slope);
        SymmetricTensor[] bends = [.. Enumerable.Range(0, 3).Select(c => Build((a, b) => Bend(a, c, b)))];
        SymmetricTensor Scaled(SymmetricTensor tensor) => Build((a, b) => slopes[a, b] * tensor[a, b]);
        var tangent = Hooke.Of(global =>
        {
            SymmetricTensor change = axes.ToLocal(global);
            SymmetricTensor own = Scaled(axes.ToLocal(response.Tangent.Stress(axes.ToGlobal(Scaled(change)))));
            double Turning(int a, int b, int c) =>
                bends[c][a, b] * (change[a, c] * stress[c, b] + stress[a, c] * change[c, b]);
            return axes.ToGlobal(own + Build((a, b) => Turning(a, b, 0) + Turning(a, b, 1) + Turning(a, b, 2)));
        });
        return response with { Stress = axes.ToGlobal(Scaled(stress)), Tangent = tangent };
    }

    private static SymmetricTensor Build(Func<int, int, double> entry) =>
        new(entry(0, 0), entry(1, 1), entry(2, 2), entry(0, 1), entry(1, 2), entry(2, 0));

    // ln(1 + x) = 2 artanh(x/(2 + x)), which keeps its digits for small x.
    private static double Log1P(double x) => 2 * Math.Atanh(x / (2 + x));

    // Jacobi's rotations, which are exact enough after a few sweeps.
    private static Axes PrincipalAxes(in SymmetricTensor tensor)
    {
        Point3[] axes = [Point3.Axis(0), Point3.Axis(1), Point3.Axis(2)];
        for (int rotation = 0; rotation < 18; rotation++)
        {
            (Point3 a, Point3 b) = (axes[rotation % 3], axes[(rotation + 1) % 3]);
            (double shear, double difference) =
                (a.Dot(tensor.Times(b)), a.Dot(tensor.Times(a)) - b.Dot(tensor.Times(b)));
            (double sin, double cos) = Math.SinCos(shear == 0 ? 0 : Math.Atan(2 * shear / difference) / 2);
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

    // The second, divided across the two values that are furthest apart.
    private double Bend(int a, int b, int c)
    {
        (a, b) = green[a] <= green[b] ? (a, b) : (b, a);
        (b, c) = green[b] <= green[c] ? (b, c) : (c, b);
        (a, b) = green[a] <= green[b] ? (a, b) : (b, a);
        return green[c] - green[a] > 1e-7
            ? (Slope(c, b) - Slope(b, a)) / (green[c] - green[a])
            : -1 / Math.Pow(1 + 2 * green[b], 2);
    }
}
