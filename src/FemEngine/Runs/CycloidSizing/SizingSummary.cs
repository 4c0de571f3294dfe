using FemEngine.Machines.Cycloid.Sizing;
using FemEngine.Machines.Worksheets;
using FemEngine.Runs.Sheets;

namespace FemEngine.Runs.CycloidSizing;

/// <summary>A sized reducer's keys in <c>summary.json</c>.</summary>
internal sealed class SizingSummary(SummaryWriter summary, ReducerDesign design)
{
    private static readonly string[] Sizes =
    [
        StepNames.RingDiameter, StepNames.PinDiameter, StepNames.Eccentricity, StepNames.Width, StepNames.OutputRadius,
        StepNames.OutputPinDiameter, StepNames.Bore,
    ];

    private readonly SheetSummary sheets = new(summary);

    public void Write()
    {
        summary.Number("ratio", design.Sheet[ReducerDesign.Ratio]);
        summary.Number("efficiency", design.Sheet[ReducerDesign.Efficiency]);
        summary.Number("input_speed_rpm", design.Sheet[ReducerDesign.InputSpeed]);
        summary.Number("input_torque_Nm", design.Sheet[ReducerDesign.InputTorque]);
        sheets.WriteSteps(design.Sheet.Steps);
        summary.List("stages", design.Stages.Index(), stage => WriteStage(stage.Item, stage.Index));
    }

    private void WriteStage(StageFit stage, int index)
    {
        summary.Text("deck_file", SizingProblem.DeckFile(index));
        summary.Count("lobes", stage.Method.Duty.Lobes);
        summary.Count("output_pins", stage.Method.OutputPins);
        foreach (string size in Sizes)
        {
            summary.Number($"{Worksheet.Key(size)}_mm", stage.Method.Sheet[size]);
        }

        summary.Number("hertz_pressure_MPa", stage.Pressure);
        summary.List("adjustments", stage.Adjustments, adjustment => summary.Text("message", adjustment.Message));
        sheets.WriteChecks(stage.Method.Sheet.Checks);
        sheets.WriteSteps(stage.Method.Sheet.Steps);
    }
}
