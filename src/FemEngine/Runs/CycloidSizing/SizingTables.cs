using FemEngine.Machines.Cycloid.Sizing;
using FemEngine.Reports;
using static FemEngine.Reports.Figures;

namespace FemEngine.Runs.CycloidSizing;

/// <summary>The steps of a sizing, for people to read.</summary>
internal static class SizingTables
{
    public static ReportSection[] Describe(ReducerDesign design)
    {
        SizingRequest request = design.Request;
        string inputs = $"With eta0 = {Given(request.MeshEfficiency)}, s = {Given(request.AllowableStress)} MPa, " +
            $"w = {Given(request.WidthFactor)}, duty = {Given(request.DutyFactor)} and " +
            (request.Disks > 1 ? $"sharing = {Given(request.SharingFactor)} between two disks." : "one disk.");
        return
        [
            new("The reducer", Table(design.Sheet), [inputs]),
            .. design.Stages.Select(Stage),
            MaterialTable.Describe([request.Material]),
        ];
    }

    private static ReportSection Stage(StageFit stage, int index)
    {
        StageDuty duty = stage.Method.Duty;
        return new($"Stage {index + 1}, {(index == 0 ? "at the output" : "at the input")}", Table(stage.Method.Sheet),
        [
            $"It has z = {duty.Lobes} lobes, N = {duty.Lobes + 1} ring pins and n = {stage.Method.OutputPins} output " +
                $"pins. The stage torque is {Rounded(duty.Torque, 4)} N*m, and the crank turns at " +
                $"{Given(duty.CrankSpeed)} rpm.",
            .. stage.Adjustments.Select(adjustment => adjustment.Message),
        ]);
    }

    // A formula has a row of its own, since it would not fit beside its name.
    private static ReportTable Table(Worksheet sheet) => new(
        [new("step", IsText: true), new("result"), new("taken"), new("unit", IsText: true)],
        [
            .. sheet.Steps.SelectMany(step => new string[][]
            {
                [step.Name, Rounded(step.Result, 4), step.Taken == step.Result ? "" : Given(step.Taken), step.Unit],
                [$"  {step.Formula}", "", "", ""],
            }),
        ]);
}
