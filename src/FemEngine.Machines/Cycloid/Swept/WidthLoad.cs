using FemEngine.Meshing.Geometry;

namespace FemEngine.Machines.Cycloid.Swept;

/// <summary>One contact's load along the width of its disk. It is linear between the levels.</summary>
/// <param name="LineLoads">The force for each unit of width, at each of the heights.</param>
/// <param name="Pressures">The greatest across the contact, at each of the heights.</param>
/// <param name="IsByHertz">Whether the pressures are Hertz's for the line loads, and not the mesh's own.</param>
/// <param name="Direction">In which the pin pushes the disk; none if it does not.</param>
internal sealed record WidthLoad(
    double[] Heights, double[] LineLoads, double[] Pressures, bool IsByHertz, Point2 Direction)
{
    public double EdgePressure => Math.Max(Pressures[0], Pressures[^1]);

    /// <summary>The greater line load at a face over the mean; none if there is no load.</summary>
    public double? EdgeLoadFactor =>
        Force > 0 ? Math.Max(LineLoads[0], LineLoads[^1]) * (Heights[^1] - Heights[0]) / Force : null;

    public double Force => Integral(_ => 1);

    /// <summary>The z of the resultant; none if there is no load.</summary>
    public double? Centre => Force > 0 ? Integral(z => z) / Force : null;

    /// <summary>Of the line load times a weight, by Simpson's rule in each layer.</summary>
    public double Integral(Func<double, double> weight) => Enumerable.Range(1, Heights.Length - 1).Sum(i =>
    {
        (double from, double to) = (Heights[i - 1], Heights[i]);
        return (to - from) / 6 * (LineLoads[i - 1] * weight(from) + LineLoads[i] * weight(to)
            + 2 * (LineLoads[i - 1] + LineLoads[i]) * weight((from + to) / 2));
    });
}
