using FemEngine.Analysis.Results;
using FemEngine.Machines.Materials;
using FemEngine.Reports;

namespace FemEngine.Runs;

/// <summary>How far one part is from yielding.</summary>
/// <param name="StressError">The estimated relative error of the stress behind the safety factor.</param>
internal sealed record PartSafety(string Part, PartMaterial Material, double SafetyFactor, double StressError)
{
    public bool StrengthIsTypical => Material.Typical.HasFlag(MaterialValues.YieldStrength);
}

/// <summary>Whether the design holds and the numbers can be believed: a status for scripts, and plain words.</summary>
/// <param name="Weakest">The part with the least safety factor; none if no part has one.</param>
internal sealed record Verdict(string Status, string Message, PartSafety? Weakest)
{
    public const string Holds = "holds";
    public const string Uncertain = "uncertain";
    public const string Overloaded = "overloaded";
    public const string Solved = "solved";

    /// <summary>For a run with no strength to check against: only whether its numbers can be believed.</summary>
    public static Verdict OfNumbers(IReadOnlyList<Warning> warnings)
    {
        const string Scope = "Nothing was checked against a strength.";
        string doubts = string.Join("; ", warnings.Select(Doubt).Distinct());
        return warnings.Count == 0
            ? new(Solved, $"No check gives a reason to doubt the numbers. {Scope}", null)
            : new(Uncertain, $"Treat the numbers with care: {doubts}. {Scope}", null);
    }

    /// <summary>A design holds only if nothing yields and there is no warning of any kind.</summary>
    public static Verdict Judge(IReadOnlyList<PartSafety> parts, IReadOnlyList<Warning> warnings)
    {
        PartSafety? weakest = parts.MinBy(part => part.SafetyFactor);
        string least = weakest is null ? "" : Least(weakest);
        List<string> doubts = [.. warnings.Where(w => w.Code != Warning.YieldExceeded).Select(Doubt).Distinct()];
        if (weakest?.SafetyFactor < 1 || warnings.Any(warning => warning.Code == Warning.YieldExceeded))
        {
            string caution = doubts.Count > 0 ? $" Treat the figures with care: {string.Join("; ", doubts)}." : "";
            return new(Overloaded, $"The design does not hold: it yields under this load.{least}{caution}", weakest);
        }

        if (parts.FirstOrDefault(part => !(part.SafetyFactor >= 1 + part.StressError)) is { } marginal)
        {
            doubts.Add($"the stress in the {marginal.Part} is within its own error of yield");
        }

        if (weakest is null && doubts.Count == 0)
        {
            doubts.Add("no part has a safety factor");
        }

        return doubts.Count > 0
            ? new(Uncertain, $"This run cannot vouch for the design: {string.Join("; ", doubts)}.{least}", weakest)
            : new(Holds, $"No part yields under this load.{least}", weakest);
    }

    private static string Least(PartSafety weakest) =>
        $" The least safety factor is {Figures.SafetyFactor(weakest.SafetyFactor)}, in the {weakest.Part}"
        + (weakest.StrengthIsTypical ? $"; it rests on a typical yield strength for {weakest.Material.Name}." : ".");

    public static string Doubt(Warning warning) => warning.Code switch
    {
        Warning.MeshNotConverged => "the mesh has not converged",
        Warning.SingularPeak => "the stress at a singular place has no finite value, and is left out",
        Warning.RaggedSelection => "a range covers less than was asked",
        Warning.NotBonded => "faces that seem to touch are not bonded",
        Warning.LastInstantOnly => "the stresses are known only at the end of the transient",
        Warning.OutOfBalance => "the forces or moments do not balance",
        Warning.LargeStrain => "the strains are too large for a linear analysis",
        Warning.LargeSliding => "the parts slide too far for a linear analysis",
        Warning.StrengthUnknown => "a part has no yield strength that can be believed",
        Warning.Unstable => "the part would buckle",
        Warning.Locking => "the elements are likely to be too stiff",
        Warning.Hourglassing => "the elements deform in hourglass modes",
        Warning.TimeStepTooLarge => "the time steps are too long",
        _ => $"there is a warning, {warning.Code}",
    };
}
