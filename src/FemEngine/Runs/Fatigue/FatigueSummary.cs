using FemEngine.Meshing.Geometry;

namespace FemEngine.Runs.Fatigue;

/// <summary>The section <c>fatigue</c> of <c>summary.json</c>. What is unlimited is null.</summary>
internal sealed class FatigueSummary(SummaryWriter summary, FatigueResult result)
{
    public void Write()
    {
        summary.Text("source_kind", result.Outline.Kind);
        summary.Text("source_status", result.Source.Run.Verdict.Status);
        summary.Text("cycle", result.Problem.Cycle.Describe(result.Outline));
        summary.Text("mean_stress", result.Criteria.RuleName);
        Limited("required_life_cycles", result.Criteria.RequiredLife);
        Limited("life_cycles", result.Life);
        summary.Number("safety_factor", result.Weakest?.Weakest.SafetyFactor);
        summary.List("parts", result.Parts, WritePart);
        summary.Text("fields_file", FatigueProblem.FieldsFile);
    }

    private void WritePart(PartFatigue part)
    {
        summary.Text("name", part.Part.Name);
        summary.Text("curve", result.Criteria.EntryOf(part.Part)!.Name);
        summary.Flag("curve_is_estimate", part.Method.Curve.IsEstimate);
        summary.Number("fatigue_strength_MPa", part.Method.Strength);
        Limited("safety_factor", part.Weakest.SafetyFactor);
        WritePlace("safety_factor_at", part.Place);
        summary.Number("amplitude_MPa", part.Weakest.Cycle.Amplitude);
        summary.Number("mean_MPa", part.Weakest.Cycle.Mean);
        Limited("life_cycles", part.Life);
        WritePlace("life_at", part.LifePlace);
        summary.Number("peak_von_mises_MPa", part.PeakStress);
    }

    private void Limited(string key, double value) => summary.Number(key, double.IsInfinity(value) ? null : value);

    private void WritePlace(string key, Point3 place) => summary.Section(key, () =>
    {
        for (int axis = 0; axis < 3; axis++)
        {
            summary.Number($"{"xyz"[axis]}{(result.Outline.HasMillimetres ? "_mm" : "")}", place[axis]);
        }
    });
}
