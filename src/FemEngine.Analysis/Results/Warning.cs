namespace FemEngine.Analysis.Results;

/// <summary>A reason to doubt a result or a design: a stable code for scripts, and plain words for people.</summary>
internal sealed record Warning(string Code, string Message)
{
    /// <summary>A few words for a verdict, such as "the grid is too coarse", where one machine owns the code.</summary>
    public string? Doubt { get; init; }

    public const string YieldExceeded = "yield-exceeded";
    public const string LargeStrain = "large-strain";
    public const string LargeSliding = "large-sliding";
    public const string ContactOpen = "contact-open";
    public const string ContactIgnored = "contact-ignored";
    public const string Jammed = "jammed";
    public const string PvExceeded = "pv-exceeded";
    public const string FatigueExceeded = "fatigue-exceeded";
    public const string MeshNotConverged = "mesh-not-converged";
    public const string OutOfBalance = "out-of-balance";
    public const string StrengthUnknown = "strength-unknown";
    public const string PlasticLimitExceeded = "plastic-limit-exceeded";
    public const string PlasticLimitUnknown = "plastic-limit-unknown";
    public const string Buckles = "buckles";
    public const string NearBuckling = "near-buckling";
    public const string ContactUnresolved = "contact-unresolved";
    public const string ContactMissed = "contact-missed";
    public const string SingularPeak = "singular-peak";
    public const string RaggedSelection = "ragged-selection";
    public const string NotBonded = "not-bonded";
    public const string LastInstantOnly = "last-instant-only";
    public const string Locking = "likely-locking";
    public const string Hourglassing = "hourglassing";
    public const string TimeStepTooLarge = "time-step-too-large";
    public const string StrainlessMode = "strainless-mode";
    public const string FewerModes = "fewer-modes";
    public const string FollowerLoad = "follower-load";
    public const string Unstable = "unstable-equilibrium";

    /// <summary>The strain up to which a linear analysis is believed.</summary>
    public const double StrainLimit = 0.05;

    /// <summary>A share as messages give it.</summary>
    public static string Percent(double share) => $"{Figure(100 * share, 2)} %";

    /// <summary>A value to some significant digits, without an exponent.</summary>
    public static string Figure(double value, int digits)
    {
        int decimals = value == 0 || !double.IsFinite(value)
            ? 0
            : digits - 1 - (int)Math.Floor(Math.Log10(Math.Abs(value)));
        return value.ToString(
            "0." + new string('#', Math.Clamp(decimals, 0, 15)), System.Globalization.CultureInfo.InvariantCulture);
    }
}
