using FemEngine.Machines.Materials;

namespace FemEngine.Machines;

/// <summary>Hertz's solution for two parallel cylinders in plane strain.</summary>
/// <param name="Curvature">The sum of the two curvatures, a hollow's being negative.</param>
internal sealed record HertzLineContact(PartMaterial First, PartMaterial Second, double Curvature, double Length)
{
    // 1/E* = (1 - nu1^2)/E1 + (1 - nu2^2)/E2
    private double Compliance => First.Flexibility + Second.Flexibility;

    public double PeakPressure(double force) => Math.Sqrt(force * Curvature / (Math.PI * Length * Compliance));

    public double HalfWidth(double force) => Math.Sqrt(4 * force * Compliance / (Math.PI * Length * Curvature));

    /// <summary>Roughly how far the bodies close on each other, measured from a depth below the contact.</summary>
    public double Approach(double force, double depth) =>
        2 * force * Compliance / (Math.PI * Length) * Math.Log(1 + 2 * depth / HalfWidth(force));
}
