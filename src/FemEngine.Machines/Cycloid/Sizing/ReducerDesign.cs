using FemEngine.Analysis.Results;
using FemEngine.Machines.Worksheets;

namespace FemEngine.Machines.Cycloid.Sizing;

/// <summary>A reducer of one or two stages in series, sized by hand formulas.</summary>
/// <param name="Sheet">The steps that concern the whole reducer.</param>
/// <param name="Stages">The output's first.</param>
/// <param name="Faults">Why there is no design, if there is none.</param>
internal sealed record ReducerDesign(
    SizingRequest Request, Worksheet Sheet, IReadOnlyList<StageFit> Stages, IReadOnlyList<DesignFault> Faults)
{
    public const string Adjusted = "design-adjusted";
    public const string PressureExceeded = "contact-stress-exceeded";

    public const string Ratio = "ratio";
    public const string Efficiency = "efficiency";
    public const string InputSpeed = "input speed";
    public const string InputTorque = "input torque";

    public IReadOnlyList<Warning> Warnings =>
    [
        .. Sheet[Ratio] == Request.Ratio ? [] : new Warning[]
        {
            new(Adjusted, $"The ratio is {Warning.Figure(Sheet[Ratio], 6)}, not {Warning.Figure(Request.Ratio, 6)}: " +
                "it is the nearest that the stages' whole lobes give."),
        },
        .. Stages.SelectMany((stage, index) => Doubts(stage).Select(doubt =>
            doubt with { Message = $"Stage {index + 1}: {doubt.Message}" })),
    ];

    public static ReducerDesign Of(SizingRequest request)
    {
        int[] lobes = RatioSplit.Lobes(request);
        Worksheet sheet = Whole(request, lobes);
        if (RatioSplit.Check(request, lobes) is { } fault)
        {
            return new(request, sheet, [], [fault]);
        }

        var (stages, faults) = (new List<StageFit>(), new List<DesignFault>());
        (double torque, double speed) = (request.Torque, request.Speed);
        foreach ((int index, int z) in lobes.Index())
        {
            bool isListed = index < request.Stages.Count;
            stages.Add(StageFit.Of(request, new(z, torque, speed * z), isListed ? request.Stages[index] : new()));
            (torque, speed) = (stages[^1].Method.Sheet[StepNames.StageInputTorque], speed * z);
            if (stages[^1].Refusal is { } refusal)
            {
                string key = isListed ? $"stages.{index}" : "torque";
                faults.Add(new(key, $"stage {index + 1} cannot be built: {refusal}"));
            }
        }

        if (faults.Count == 0 && sheet.Steps.FirstOrDefault(step => !double.IsFinite(step.Result)) is { } lost)
        {
            faults.Add(new("torque", $"the {lost.Name} has no finite value; check the units of what you gave"));
        }

        return new(request, sheet, stages, faults);
    }

    private static Worksheet Whole(SizingRequest request, int[] lobes)
    {
        var sheet = new Worksheet(
            request.Efficiency is { } given ? new Dictionary<string, double> { [Efficiency] = given } : []);
        sheet.Give("torque", "To", request.Torque, "N*m");
        sheet.Give("speed", "no", request.Speed, "rpm");
        sheet.Give("mesh_efficiency", "eta0", request.MeshEfficiency);
        string[] symbols = [.. lobes.Select((_, stage) => $"z{stage + 1}")];
        foreach ((string symbol, int count) in symbols.Zip(lobes))
        {
            sheet.Give("lobes", symbol, count);
        }

        double i = sheet.Add(Ratio, $"i = {string.Join(' ', symbols)}", RatioSplit.Ratio(lobes));
        double efficiency = sheet.Add(
            Efficiency, $"eta = 1{string.Concat(symbols.Select(z => $"/({z} - ({z}-1) eta0)"))}",
            lobes.Aggregate(1.0, (product, z) => product * StageMethod.Efficiency(z, request.MeshEfficiency)));
        if (lobes.Length > 1)
        {
            sheet.Add("thesis's efficiency", "1/(i - (i-1) eta0)", StageMethod.Efficiency(i, request.MeshEfficiency));
        }

        double speed = sheet.Add(InputSpeed, "ni = i no", i * request.Speed, "rpm");
        double torque = sheet.Add(InputTorque, "Ti = To/(i eta)", request.Torque / (i * efficiency), "N*m");
        sheet.Add("input power", "P = pi Ti ni/30000", torque * speed * Math.Tau / 60_000, "kW");
        return sheet;
    }

    private IEnumerable<Warning> Doubts(StageFit stage)
    {
        foreach (Adjustment adjustment in stage.Adjustments.Where(adjustment => adjustment.OverridesChoice))
        {
            yield return new(Adjusted, adjustment.Message);
        }

        if (stage.Pressure > Request.AllowableStress)
        {
            yield return new(PressureExceeded, $"Hertz's pressure is {Wording.Megapascals(stage.Pressure)}, and " +
                $"{Wording.Megapascals(Request.AllowableStress)} is allowed. Choose larger sizes, or leave them out.");
        }

        if (stage.Method.Sheet.Checks.Find(check => check.Name == StepNames.PeakPressure) is { Passes: false } peak)
        {
            yield return new(Warning.YieldExceeded, "Hertz's pressure under the greatest torque is " +
                $"{Wording.Megapascals(peak.Value)}, and {Request.Material.Name} starts to yield at " +
                $"{Wording.Megapascals(peak.Limit)}. Lower the allowable_contact_stress, or choose a harder material.");
        }
    }
}
