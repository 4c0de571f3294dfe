using FemEngine.Machines.Worksheets;

namespace FemEngine.Runs.Sheets;

/// <summary>A worksheet's keys in <c>summary.json</c>.</summary>
internal sealed class SheetSummary(SummaryWriter summary)
{
    public void Write(SheetResult result)
    {
        summary.Text("method", result.Method);
        summary.Text("range", result.Range);
        summary.Section("results", () =>
        {
            foreach (SheetStep step in result.Steps)
            {
                summary.Number(KeyWithUnit(step), step.Taken);
            }
        });
        WriteChecks(result.Checks);
        summary.List("inputs", result.Inputs, WriteValue);
        WriteSteps(result.Steps);
    }

    public void WriteSteps(IEnumerable<SheetStep> steps) => summary.List("steps", steps, step =>
    {
        summary.Text("name", step.Name);
        summary.Text("formula", step.Formula);
        summary.List("inputs", step.Inputs, WriteValue);
        summary.Number("result", step.Result);
        summary.Number("taken", step.Taken);
        summary.Text("unit", step.Unit);
    });

    public void WriteChecks(IEnumerable<SheetCheck> checks) => summary.List("checks", checks, check =>
    {
        summary.Text("name", check.Name);
        summary.Number("value", check.Value);
        summary.Number("limit", check.Limit);
        summary.Flag("is_upper_limit", check.IsUpperLimit);
        summary.Text("unit", check.Unit);
        summary.Number("margin", check.Margin);
        summary.Flag("passes", check.Passes);
    });

    // N*m gives _Nm, kg*m^2 _kgm2 and m/s _m_per_s.
    private static string KeyWithUnit(SheetStep step) =>
        Worksheet.Key($"{step.Name} {string.Concat(step.Unit.Split('*', '^'))}".Trim())
            .Replace("/", "_per_", StringComparison.Ordinal).Replace("%", "percent", StringComparison.Ordinal);

    private void WriteValue(SheetValue value)
    {
        summary.Text("name", value.Name);
        summary.Text("symbol", value.Symbol);
        summary.Number("value", value.Value);
        summary.Text("unit", value.Unit);
    }
}
