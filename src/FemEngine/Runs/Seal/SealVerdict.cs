using FemEngine.Analysis.Results;
using FemEngine.Machines.Seals;
using FemEngine.Reports;
using static FemEngine.Machines.Seals.SealWarnings;

namespace FemEngine.Runs.Seal;

/// <summary>Says first how hot the face runs against its limit, and then whether that can be believed.</summary>
internal static class SealVerdict
{
    public static Verdict Of(SealResult result, IReadOnlyList<Warning> warnings)
    {
        PartSafety? weakest = (
            from ring in result.Distortions
            let strength = ring.Material.YieldStrength
            where strength is not null && ring.Stress > 0
            select new PartSafety(ring.Name, ring.Material, strength.Value / ring.Stress, ring.StressError))
            .MinBy(part => part.SafetyFactor);
        List<string> doubts = [.. warnings.Where(warning => warning.Code is not (FaceTooHot or Warning.YieldExceeded))
            .Select(Verdict.Doubt).Distinct()];
        if (Math.Abs(result.Solution.Peak - (result.Design.FaceLimit ?? double.NaN)) < result.Convergence.PeakError)
        {
            doubts.Add("the face's temperature is within its own error of the limit");
        }

        if (weakest?.SafetyFactor >= 1 && weakest.SafetyFactor < 1 + weakest.StressError)
        {
            doubts.Add($"the stress in the {weakest.Part} is within its own error of yield");
        }

        string status = result.IsOverLimit || weakest?.SafetyFactor < 1 ? Verdict.Overloaded
            : doubts.Count > 0 ? Verdict.Uncertain
            : result.Design.FaceLimit is null ? Verdict.Solved
            : Verdict.Holds;
        string trust = doubts.Count > 0
            ? $"Treat the numbers with care: {string.Join("; ", doubts)}."
            : "No check gives a reason to doubt the numbers.";
        return new Verdict(status, $"{Face(result)}{Strength(weakest)} {trust}", weakest);
    }

    private static string Face(SealResult result)
    {
        double peak = result.Solution.Peak;
        string reaches = $"{(result.IsFaceGiven ? "is given a peak of" : "peaks at")} {Degrees(peak)}";
        if (result.Design.FaceLimit is not { } limit)
        {
            return $"The face {reaches}; there is no face_temperature_limit to check that against.";
        }

        string margin = Kelvins(Math.Abs(peak - limit), digits: 3);
        return result.IsOverLimit
            ? $"The face is too hot: it {reaches}, {margin} over its limit of {Degrees(limit)}."
            : $"The face {reaches}, {margin} under its limit of {Degrees(limit)}.";
    }

    private static string Strength(PartSafety? weakest) => weakest is null ? ""
        : $" The {weakest.Part} {(weakest.SafetyFactor < 1 ? "yields under" : "bears")} its thermal stress, with a "
            + $"safety factor of {Figures.SafetyFactor(weakest.SafetyFactor)}"
            + (weakest.StrengthIsTypical ? $" on a typical yield strength for {weakest.Material.Name}." : ".");
}
