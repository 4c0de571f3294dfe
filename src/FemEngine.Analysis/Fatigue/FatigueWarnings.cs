using FemEngine.Analysis.Results;

namespace FemEngine.Analysis.Fatigue;

/// <summary>Says where a life or a safety factor rests on more than its S-N curve can vouch for.</summary>
internal static class FatigueWarnings
{
    public const string LowCycle = "low-cycle";
    public const string BeyondCurve = "beyond-curve";
    public const string CurveEstimated = "curve-estimated";
    public const string NoCurve = "no-curve";
    public const string SeveralCycles = "several-cycles";
    public const string YieldsInCycle = "yields-in-cycle";
    public const string OnePosition = "one-position";

    /// <param name="life">The part's least.</param>
    public static IEnumerable<Warning> OfCurve(StressLife method, string part, double life)
    {
        SnCurve curve = method.Curve;
        if (curve.IsEstimate)
        {
            yield return new(CurveEstimated, $"The S-N curve of the {part} is estimated from its tensile strength, "
                + "for polished steel in bending. A life from it can be out by a factor of ten or more.");
        }

        if (Math.Min(life, method.RequiredLife) < curve.ShortestLife)
        {
            yield return new(LowCycle, $"The {(life < method.RequiredLife ? "life" : "required life")} of the {part} "
                + $"is below {Cycles(curve.ShortestLife)}, where its S-N curve starts to hold. The figures are "
                + "extrapolated; below a thousand cycles a part needs a strain-life analysis.");
        }

        if (method.RequiredLife > curve.LongestLife)
        {
            yield return new(BeyondCurve, $"The S-N curve of the {part} ends at {Cycles(curve.LongestLife)}, short of "
                + "the required life, so its last slope is continued. Give it more points.");
        }
    }

    /// <summary>Three digits, with an exponent from ten thousand on.</summary>
    public static string Count(double cycles) => cycles < 1e4
        ? Warning.Figure(cycles < 1 ? 0 : cycles, 3)
        : cycles.ToString("0.##e0", System.Globalization.CultureInfo.InvariantCulture);

    public static string Cycles(double cycles) => $"{Count(cycles)} cycles";
}
