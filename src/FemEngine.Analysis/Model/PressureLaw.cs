using FemEngine.Numerics;

namespace FemEngine.Analysis.Model;

/// <summary>Soft contact: how far surfaces overlap under a pressure.</summary>
internal abstract record PressureLaw
{
    /// <summary>The overlap, negative for a gap, and its derivative by the pressure.</summary>
    public abstract (double Overlap, double Slope) At(double pressure);
}

/// <param name="Stiffness">The pressure for each unit of overlap.</param>
internal sealed record LinearPressure(double Stiffness) : PressureLaw
{
    public override (double Overlap, double Slope) At(double pressure) => (pressure / Stiffness, 1 / Stiffness);
}

/// <summary>
/// p = p0 100^(overlap / c0), as CalculiX has it. Beyond the gap c0 the curve's tangent takes the pressure to zero.
/// </summary>
/// <param name="Reach">c0: the gap at which the pressure is a hundredth of p0.</param>
/// <param name="Touching">p0: the pressure at no gap.</param>
internal sealed record ExponentialPressure(double Reach, double Touching) : PressureLaw
{
    public override (double Overlap, double Slope) At(double pressure)
    {
        (double onCurve, double length) = (Math.Max(pressure, Touching / 100), Reach / Math.Log(100));
        return (length * (Math.Log(onCurve / Touching) + pressure / onCurve - 1), length / onCurve);
    }
}

/// <summary>Straight between its points, and beyond the last two.</summary>
/// <param name="Pressures">At least two, rising from zero.</param>
/// <param name="Overlaps">One for each pressure, rising.</param>
internal sealed record TabularPressure(double[] Pressures, double[] Overlaps) : PressureLaw
{
    public override (double Overlap, double Slope) At(double pressure)
    {
        int below = Knots.IntervalAt(Pressures, pressure);
        double slope = (Overlaps[below + 1] - Overlaps[below]) / (Pressures[below + 1] - Pressures[below]);
        return (Overlaps[below] + slope * (pressure - Pressures[below]), slope);
    }
}
