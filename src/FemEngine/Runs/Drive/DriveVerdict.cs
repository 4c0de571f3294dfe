using FemEngine.Analysis.Results;
using FemEngine.Machines.Drives;
using FemEngine.Machines.Materials;
using FemEngine.Reports;

namespace FemEngine.Runs.Drive;

/// <summary>Judges a drive by the torques that its links are allowed, if any is given.</summary>
internal static class DriveVerdict
{
    public static Verdict Of(DriveResult result)
    {
        PartSafety[] judged =
        [
            .. from link in result.Drive.Links.Index()
               let factor = result.SafetyFactor(link.Index)
               where factor is not null
               select new PartSafety(result.Drive.NameOf(link.Item), PartMaterial.Rigid, factor.Value, 0),
        ];
        PartSafety? weakest = judged.MinBy(link => link.SafetyFactor);
        ILookup<bool, string> reasons = result.Warnings.DistinctBy(Verdict.Doubt).ToLookup(
            warning => warning.Code is DriveWarnings.TorqueExceeded or Warning.YieldExceeded, Verdict.Doubt);
        (string failures, string doubts) = (string.Join("; ", reasons[true]), string.Join("; ", reasons[false]));
        int without = result.Drive.Links.Count(link => link.AllowedTorque is null);
        string least = weakest is null ? "" : $" The least safety factor on an allowed torque is "
            + $"{Figures.SafetyFactor(weakest.SafetyFactor)}, in '{weakest.Part}'."
            + (without > 0 ? $" {without} of the {result.Drive.Links.Count} links had no allowed torque." : "");
        return failures != ""
            ? new(Verdict.Overloaded, $"The design does not hold: {failures}.{least}"
                + (doubts == "" ? "" : $" Treat the figures with care: {doubts}."), weakest)
            : weakest is null ? Verdict.OfNumbers(result.Warnings)
            : doubts != "" ? new(Verdict.Uncertain, $"This run cannot vouch for the design: {doubts}.{least}", weakest)
            : new(Verdict.Holds, $"No link carries more than it is allowed.{least}", weakest);
    }
}
