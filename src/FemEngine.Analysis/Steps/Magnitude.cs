using FemEngine.Analysis.Materials;

namespace FemEngine.Analysis.Steps;

/// <summary>A value that may vary with the time since its step began: base + value * amplitude(time).</summary>
/// <param name="Amplitude">None for 1 throughout.</param>
internal readonly record struct Magnitude(double Value, Table? Amplitude = null, double Base = 0)
{
    public static implicit operator Magnitude(double value) => new(value);

    public double At(double time) => Base + Value * (Amplitude?.At(time) ?? 1);
}
