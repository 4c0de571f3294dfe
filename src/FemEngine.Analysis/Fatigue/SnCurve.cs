namespace FemEngine.Analysis.Fatigue;

/// <summary>The amplitude of fully reversed stress that breaks a specimen in some cycles.</summary>
internal readonly record struct SnPoint(double Cycles, double Amplitude);

/// <summary>An S-N curve: straight between its points on logarithmic axes, and continued beyond its ends.</summary>
/// <param name="Points">Two or more, with rising cycles and falling amplitudes.</param>
/// <param name="EnduranceLimit">The amplitude up to which life is unlimited; 0 if there is none.</param>
internal sealed record SnCurve(IReadOnlyList<SnPoint> Points, double EnduranceLimit = 0)
{
    /// <summary>Below this life plastic strain governs, and stress no longer tells how long a part lasts.</summary>
    public const double LowCycleLife = 1e3;

    /// <summary>Whether it comes from a rule of thumb, and not from tests.</summary>
    public bool IsEstimate { get; init; }

    /// <summary>The longest life that the curve vouches for.</summary>
    public double LongestLife { get; init; } =
        EnduranceLimit >= Points[^1].Amplitude ? double.PositiveInfinity : Points[^1].Cycles;

    public double ShortestLife => Math.Max(LowCycleLife, Points[0].Cycles);

    /// <summary>Amplitude = coefficient (2 N)^exponent, for a life of N cycles, which are 2 N reversals.</summary>
    public static SnCurve Basquin(double coefficient, double exponent, double enduranceLimit = 0) =>
        new([new(0.5, coefficient), new(5e5, coefficient * Math.Pow(1e6, exponent))], enduranceLimit)
        {
            LongestLife = double.PositiveInfinity,
        };

    /// <summary>
    /// Polished wrought steel in rotating bending: 0.9 of the tensile strength at a thousand cycles, and from a
    /// million on half of it, but at most 700 MPa.
    /// </summary>
    /// <param name="tensileStrength">In MPa.</param>
    public static SnCurve EstimatedForSteel(double tensileStrength)
    {
        double limit = Math.Min(tensileStrength / 2, 700);
        return new([new(1e3, 0.9 * tensileStrength), new(1e6, limit)], limit) { IsEstimate = true };
    }

    /// <summary>The amplitude that is borne for some cycles, which may be infinitely many.</summary>
    public double Strength(double cycles)
    {
        (SnPoint start, double exponent) = Segment(point => point.Cycles < cycles);
        return Math.Max(EnduranceLimit, start.Amplitude * Math.Pow(cycles / start.Cycles, exponent));
    }

    /// <summary>In cycles; infinite up to the endurance limit.</summary>
    public double Life(double amplitude)
    {
        if (amplitude <= EnduranceLimit)
        {
            return double.PositiveInfinity;
        }

        (SnPoint start, double exponent) = Segment(point => point.Amplitude > amplitude);
        return start.Cycles * Math.Pow(amplitude / start.Amplitude, 1 / exponent);
    }

    private (SnPoint Start, double Exponent) Segment(Func<SnPoint, bool> isPassed)
    {
        int first = Math.Clamp(Points.Count(isPassed) - 1, 0, Points.Count - 2);
        (SnPoint start, SnPoint end) = (Points[first], Points[first + 1]);
        return (start, Math.Log(end.Amplitude / start.Amplitude) / Math.Log(end.Cycles / start.Cycles));
    }
}
