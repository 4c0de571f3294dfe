using FemEngine.Analysis.Materials;

namespace FemEngine.Analysis.Fatigue;

/// <summary>A cycle of uniaxial stress, or the one that stands for a multiaxial cycle.</summary>
/// <param name="Amplitude">Half the range.</param>
/// <param name="Mean">Negative in compression.</param>
internal readonly record struct StressCycle(double Amplitude, double Mean)
{
    /// <summary>The von Mises stresses of half the difference of two states, and of their mean.</summary>
    public static StressCycle Between(in SymmetricTensor first, in SymmetricTensor second)
    {
        // The usual sign of the trace would let round-off turn a steady shear from harmful to harmless. This moves
        // steadily from +size in shear to -size in uniaxial compression, where the trace is -size.
        SymmetricTensor mean = 0.5 * (first + second);
        double size = mean.VonMises;
        return new((first - second).VonMises / 2, Math.Clamp(size + 2 * mean.Trace, -size, size));
    }
}
