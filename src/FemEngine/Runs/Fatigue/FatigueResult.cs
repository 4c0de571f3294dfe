using FemEngine.Analysis.Fatigue;
using FemEngine.Analysis.Results;
using FemEngine.Formats.Inp;
using FemEngine.Machines.Materials;
using FemEngine.Reports;
using static FemEngine.Analysis.Fatigue.FatigueWarnings;
using static FemEngine.Machines.Wording;

namespace FemEngine.Runs.Fatigue;

/// <summary>The assessed parts, and how far their lives can be believed.</summary>
internal sealed record FatigueResult(
    FatigueProblem Problem, SourceOutline Outline, SourceStresses Source, IReadOnlyList<PartFatigue> Parts)
{
    public FatigueCriteria Criteria => Problem.Criteria;

    /// <summary>The source's own come first.</summary>
    public Warning[] Warnings =>
    [
        .. Source.Run.Warnings,
        .. Parts.SelectMany(part => OfCurve(part.Method, part.Part.Name, part.Life)),
        .. Parts.Where(Yields).Select(Yielding),
        .. Parts.Where(part => part.HasSeveralCycles).Select(Swinging),
        .. Outline.Parts.Where(part => Criteria.EntryOf(part) is null).Select(Unassessed),
    ];

    /// <summary>None if no part is stressed.</summary>
    public PartFatigue? Weakest =>
        Parts.Where(part => double.IsFinite(part.Weakest.SafetyFactor)).MinBy(part => part.Weakest.SafetyFactor);

    public double Life => Parts.Select(part => part.Life).DefaultIfEmpty(double.PositiveInfinity).Min();

    public string RequiredLife =>
        double.IsFinite(Criteria.RequiredLife) ? Cycles(Criteria.RequiredLife) : "indefinitely";

    public Verdict Verdict
    {
        get
        {
            PartSafety? weakest = Weakest is { } part ? Safety(part) : null;
            string doubts = string.Join("; ", Doubts());
            string least = weakest is null ? "" : $" The least fatigue safety factor is "
                + $"{Figures.SafetyFactor(weakest.SafetyFactor)}, in the {weakest.Part}, and the least life is "
                + $"{(double.IsFinite(Life) ? Cycles(Life) : "unlimited")}.";
            string? failure = weakest?.SafetyFactor < 1 ? $"it does not last {RequiredLife}"
                : IsOverloaded ? "it yields under this load"
                : null;
            string caution = doubts == "" ? "" : $" Treat the figures with care: {doubts}.";
            return failure is not null
                ? new(Verdict.Overloaded, $"The design does not hold: {failure}.{least}{caution}", weakest)
                : doubts != ""
                ? new(Verdict.Uncertain, $"This run cannot vouch for the design: {doubts}.{least}", weakest)
                : new(Verdict.Holds, $"Every part that has a curve lasts {RequiredLife}.{least}", weakest);
        }
    }

    // A model with plasticity may yield once and then cycle elastically.
    private bool IsOverloaded => Source.Run.Verdict.Status == Verdict.Overloaded
        || (Outline.Nonlinearity < Nonlinearity.Plasticity && Parts.Any(Yields));

    private static Warning Swinging(PartFatigue part) => new(SeveralCycles,
        $"The stress in the {part.Part.Name} swings more than once in the cycle, and only its worst swing is counted. "
        + "Choose steps that make one cycle.");

    private static Warning Unassessed(SourcePart part) => new(NoCurve,
        $"The {part.Name} has no S-N curve, so nothing says how long it lasts. Give it one under 'curves', or write "
        + $"'{part.Name}: none' there.");

    private static string Doubt(Warning warning) => warning.Code switch
    {
        LowCycle or BeyondCurve => "an S-N curve is used outside its range",
        CurveEstimated => "an S-N curve is only an estimate",
        NoCurve => "a part has no S-N curve",
        SeveralCycles => "only the worst of several swings is counted",
        YieldsInCycle => "a part yields, which the stress-life method does not cover",
        OnePosition => "only one crank angle is solved",
        Warning.SingularPeak => "the stress at a singular place has no finite value, and a crack would start there",
        _ => Verdict.Doubt(warning),
    };

    private List<string> Doubts()
    {
        List<string> doubts =
        [
            .. Warnings.Where(warning => warning.Code != Warning.YieldExceeded && !InpWarnings.IsHarmless(warning.Code))
                .Select(Doubt).Distinct(),
            .. Parts.Select(Safety).Where(part => part.SafetyFactor >= 1 && part.SafetyFactor < 1 + part.StressError)
                .Select(part => $"the stress in the {part.Part} is within its own error of the fatigue strength"),
        ];
        return Parts.Any(part => part.Weakest.Cycle.Amplitude > 1e-9 * part.PeakStress)
            ? doubts
            : [.. doubts, "no stress changes over the cycle in a part that has a curve"];
    }

    private PartSafety Safety(PartFatigue part) => new(
        part.Part.Name,
        new PartMaterial(part.Part.Material ?? "", double.NaN, double.NaN),
        part.Weakest.SafetyFactor,
        Source.StressErrors.GetValueOrDefault(part.Part.Name));

    // Plastic flow holds the stress at yield, and a node's recovered value may fall just short of that.
    private bool Yields(PartFatigue part) => part.PeakStress
        >= (Outline.Nonlinearity < Nonlinearity.Plasticity ? 1 : 0.98) * Criteria.YieldStrength(part.Part);

    private Warning Yielding(PartFatigue part) => new(YieldsInCycle,
        $"The stress in the {part.Part.Name} reaches {Megapascals(part.PeakStress)}, and it yields at "
        + $"{Megapascals(Criteria.YieldStrength(part.Part)!.Value)}. A life from stresses holds only if the part "
        + "stays elastic after its first cycle.");
}
