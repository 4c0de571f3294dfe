using FemEngine.Analysis.Materials;

namespace FemEngine.Analysis.Fatigue;

/// <summary>How one point of a part fares.</summary>
/// <param name="Cycle">The one that gives the safety factor.</param>
/// <param name="Life">In cycles. It may be infinite, and is 0 if the mean stress alone breaks the part.</param>
/// <param name="SafetyFactor">By how much all stresses could grow and leave the required life; may be infinite.</param>
internal readonly record struct PointFatigue(StressCycle Cycle, double Life, double SafetyFactor);

/// <summary>The stress-life method, for one material and one required life.</summary>
internal sealed class StressLife
{
    private readonly MeanStressRule rule;
    private readonly double meanLimit;
    private readonly double reduction;

    /// <param name="requiredLife">In cycles; infinite only if the curve has an endurance limit.</param>
    /// <param name="meanLimit">The tensile strength, or for Soderberg's rule the yield strength.</param>
    /// <param name="reduction">What the curve's amplitudes are divided by, for surface, size and notches.</param>
    public StressLife(SnCurve curve, double requiredLife, MeanStressRule rule, double meanLimit, double reduction = 1)
    {
        (Curve, RequiredLife, this.rule, this.reduction) = (curve, requiredLife, rule, reduction);
        this.meanLimit = rule == MeanStressRule.None ? double.PositiveInfinity : meanLimit;
        Strength = curve.Strength(requiredLife) / reduction;
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(Strength);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(this.meanLimit);
    }

    public SnCurve Curve { get; }

    public double RequiredLife { get; }

    /// <summary>The fully reversed amplitude that the part bears for the required life.</summary>
    public double Strength { get; }

    /// <summary>
    /// Whether a history, which returns to its start, swings far more than the once that is counted. One swing out
    /// and back travels 2 ranges, a circle pi, and two swings 4.
    /// </summary>
    public static bool HasSeveralCycles(IReadOnlyList<SymmetricTensor> history)
    {
        double range = history.Max(first => history.Max(second => (first - second).VonMises));
        return history.Zip(history.Skip(1).Append(history[0]), (from, to) => (to - from).VonMises).Sum() > 3.3 * range;
    }

    /// <summary>One cycle through some states of a point, in axes that turn with it. The worst pair counts.</summary>
    public PointFatigue Assess(ReadOnlySpan<SymmetricTensor> states)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(states.Length, 2);
        (StressCycle worst, double usage, double reversed) = (default, -1, 0);
        for (int first = 0; first < states.Length; first++)
        {
            for (int second = 0; second < first; second++)
            {
                var cycle = StressCycle.Between(states[first], states[second]);
                (worst, usage) = Usage(cycle) is var used && used <= usage ? (worst, usage) : (cycle, used);
                reversed = Math.Max(reversed, Reversed(cycle));
            }
        }

        return new(worst, Curve.Life(reversed), 1 / usage);
    }

    private double MeanShare(StressCycle cycle) => Math.Max(cycle.Mean, 0) / meanLimit;

    // The specimen's fully reversed amplitude that does the same harm.
    private double Reversed(StressCycle cycle)
    {
        double share = MeanShare(cycle);
        double left = 1 - (rule == MeanStressRule.Gerber ? share * share : share);
        return left > 0 ? reduction * cycle.Amplitude / left : double.PositiveInfinity;
    }

    // 1/n, where n a + n m = 1, or for Gerber n a + (n m)^2 = 1; a and m are shares of their limits.
    private double Usage(StressCycle cycle)
    {
        (double a, double m) = (cycle.Amplitude / Strength, MeanShare(cycle));
        return rule == MeanStressRule.Gerber ? a / 2 + double.Hypot(a / 2, m) : a + m;
    }
}
