using FemEngine.Machines.Cycloid.Sizing;
using FemEngine.Reports;
using FemEngine.Runs.Sheets;
using static FemEngine.Reports.Figures;

namespace FemEngine.Runs.CycloidSizing;

/// <summary>The steps of a sizing, for people to read.</summary>
internal static class SizingTables
{
    public static ReportSection[] Describe(ReducerDesign design) =>
    [
        new("The reducer", SheetTables.Steps(design.Sheet.Steps), []),
        .. design.Stages.SelectMany(Stage),
        MaterialTable.Describe([design.Request.Material]),
    ];

    private static ReportSection[] Stage(StageFit stage, int index)
    {
        (StageDuty duty, string title) = (stage.Method.Duty, $"Stage {index + 1}");
        string counts = $"It has z = {duty.Lobes} lobes, N = {duty.Lobes + 1} ring pins and " +
            $"n = {stage.Method.OutputPins} output pins. The stage torque is {Rounded(duty.Torque, 4)} N*m, and the " +
            $"crank turns at {Given(duty.CrankSpeed)} rpm.";
        return
        [
            new($"{title}, at the {(index == 0 ? "output" : "input")}", SheetTables.Steps(stage.Method.Sheet.Steps),
                [counts, .. stage.Adjustments.Select(adjustment => adjustment.Message)]),
            .. SheetTables.Checks($"{title}'s checks", stage.Method.Sheet.Checks),
        ];
    }
}
