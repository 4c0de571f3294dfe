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

/// <summary>How far a part that is allowed to yield does so, as a plastic strain.</summary>
/// <param name="StrainError">A strain too, not a share of one.</param>
internal sealed record PartYield(string Part, double Strain, double StrainError, double? AllowedStrain);

/// <summary>Whether the design holds and the numbers can be believed: a status for scripts, and plain words.</summary>
/// <param name="Weakest">The part with the least safety factor; none if no part has one.</param>
internal sealed record Verdict(string Status, string Message, PartSafety? Weakest)
{
    public const string Holds = "holds";
    public const string Uncertain = "uncertain";
    public const string Overloaded = "overloaded";
    public const string Solved = "solved";

    private const string Yielding = "yields";

    /// <summary>For a run with no strength to check against: only whether its numbers can be believed.</summary>
    public static Verdict OfNumbers(IReadOnlyList<Warning> warnings)
    {
        const string Scope = "Nothing was checked against a strength.";
        string doubts = string.Join("; ", warnings.Select(Doubt).Distinct());
        return warnings.Count == 0
            ? new(Solved, $"No check gives a reason to doubt the numbers. {Scope}", null)
            : new(Uncertain, $"Treat the numbers with care: {doubts}. {Scope}", null);
    }

    /// <summary>A design holds only if nothing yields more than it may, and there is no warning of any kind.</summary>
    /// <param name="parts">Those that stay elastic, or are taken to.</param>
    /// <param name="yielding">Those that are allowed to yield, and do.</param>
    public static Verdict Judge(
        IReadOnlyList<PartSafety> parts, IReadOnlyList<Warning> warnings, params IReadOnlyList<PartYield> yielding)
    {
        PartSafety? weakest = parts.MinBy(part => part.SafetyFactor);
        string least = string.Concat(yielding.Select(Yields)) + (weakest is null ? "" : Least(weakest));
        List<string> doubts = [.. warnings.Where(warning => Failure(warning) is null).Select(Doubt).Distinct()];
        if ((warnings.Select(Failure).LastOrDefault(words => words is not null)
            ?? (weakest?.SafetyFactor < 1 ? Yielding : null)) is { } failure)
        {
            string caution = doubts.Count > 0 ? $" Treat the figures with care: {string.Join("; ", doubts)}." : "";
            return new(Overloaded, $"The design does not hold: it " +
                $"{failure}{(failure == "jams" ? "" : " under this load")}.{least}{caution}", weakest);
        }

        if (parts.FirstOrDefault(part => !(part.SafetyFactor >= 1 + part.StressError)) is { } marginal)
        {
            doubts.Add($"the stress in the {marginal.Part} is within its own error of yield");
        }

        doubts.AddRange(yielding.Where(part => part.Strain + part.StrainError > part.AllowedStrain)
            .Select(part => $"the plastic strain in the {part.Part} is within its own error of what is allowed"));
        if (weakest is null && yielding.Count == 0 && doubts.Count == 0)
        {
            doubts.Add("no part has a safety factor");
        }

        return doubts.Count > 0
            ? new(Uncertain, $"This run cannot vouch for the design: {string.Join("; ", doubts)}.{least}", weakest)
            : new(Holds, $"No part yields{(yielding.Count > 0 ? " too far" : "")} under this load.{least}", weakest);
    }

    private static string? Failure(Warning warning) => warning.Code switch
    {
        Warning.YieldExceeded => Yielding,
        Warning.PlasticLimitExceeded => "yields too far",
        Warning.Buckles => "buckles",
        Warning.Jammed => "jams",
        _ => null,
    };

    private static string Yields(PartYield part) =>
        $" The {part.Part} reaches a plastic strain of {Warning.Percent(part.Strain)}"
        + (part.AllowedStrain is { } allowed ? $", and is allowed {Warning.Percent(allowed)}." : ".");

    private static string Least(PartSafety weakest) =>
        $" The least safety factor is {Figures.SafetyFactor(weakest.SafetyFactor)}, in the {weakest.Part}"
        + (weakest.StrengthIsTypical ? $"; it rests on a typical yield strength for {weakest.Material.Name}." : ".");

    public static string Doubt(Warning warning) => warning.Doubt ?? warning.Code switch
    {
        Warning.MeshNotConverged => "the mesh has not converged",
        Warning.SingularPeak => "the stress at a singular place has no finite value, and is left out",
        Warning.PlasticLimitUnknown => "a part yields, and nothing says how far it may",
        Warning.PvExceeded => "a bushing is beyond its PV limit",
        Warning.FatigueExceeded => "the disk may crack by fatigue",
        Warning.NearBuckling => "the load is near to buckling it",
        Warning.ContactUnresolved => "a contact is too small for the mesh",
        Warning.ContactMissed => "a contact is missing, or names the wrong faces",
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
