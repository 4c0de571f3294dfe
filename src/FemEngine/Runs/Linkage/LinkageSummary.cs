namespace FemEngine.Runs.Linkage;

/// <summary>A linkage's keys in <c>summary.json</c>.</summary>
internal sealed class LinkageSummary(SummaryWriter summary, LinkageResult result)
{
    public void Write()
    {
        LinkageTraces traces = result.Traces;
        summary.Number("duration_s", result.Duration);
        summary.List("inputs", traces.Inputs.Index(), input => WriteInput(input.Item, input.Index));
        summary.List("links", traces.Links, WriteLink);
        summary.List("points", traces.Points, WriteGroup);
        summary.List("joints", traces.Joints, WriteJoint);
        summary.List("springs", traces.Springs, WriteGroup);
        summary.Section("shaking", () => Array.ForEach(traces.Shaking.Traces, WriteExtremes));
        summary.Section("energy", () => WriteEnergy(traces.Energy));
        summary.Number("largest_joint_gap_mm", result.Simulation.Dynamics.Tracker.LargestGap);
    }

    private void WriteInput(TraceGroup input, int index)
    {
        Trace effort = input.Traces[0];
        WriteGroup(input);
        WriteRange(effort);
        summary.Number($"mean_{effort.Key}", result.MeanEffort(index));
        summary.Number($"rms_{effort.Key}", result.RootMeanSquareEffort(index));
        summary.Number("mean_power_W", result.MeanPower(index));
    }

    private void WriteLink(TraceGroup link)
    {
        WriteGroup(link);
        summary.Number("start_angle_deg", link["angle"].Rows[0]);
        summary.Number("final_angle_deg", link["angle"].Rows[^1]);
        summary.Number("final_speed_rpm", link["speed"].Rows[^1]);
    }

    private void WriteJoint(TraceGroup joint)
    {
        WriteGroup(joint);
        WriteExtremes(joint.Sides.Select(side => side["force"]).MaxBy(force => force.Peak)!);
        summary.List("links", joint.Sides, WriteGroup);
    }

    private void WriteEnergy(TraceGroup energy)
    {
        Trace kinetic = energy["kinetic_energy"];
        foreach (Trace work in new[] { energy["input_work"], energy["load_work"], energy["damping_loss"] })
        {
            summary.Number(work.Key, work.Rows[^1]);
        }

        summary.Number("kinetic_change_J", kinetic.Rows[^1] - kinetic.Rows[0]);
        summary.Number("potential_change_J", energy["potential_energy"].Rows[^1]);
        summary.Number("peak_kinetic_J", kinetic.Peak);
        summary.Number("balance_error", result.EnergyError);
    }

    private void WriteGroup(TraceGroup group)
    {
        summary.Text("name", group.Name);
        if (group.Type is not null)
        {
            summary.Text("type", group.Type);
        }

        Array.ForEach(group.Traces, WriteExtremes);
    }

    private void WriteExtremes(Trace trace)
    {
        if (trace.Extremes == Extremes.Range)
        {
            WriteRange(trace);
        }
        else if (trace.Extremes == Extremes.Peak)
        {
            summary.Number($"peak_{trace.Key}", trace.Peak);
            summary.Number($"peak_{trace.Quantity}_at_s", trace.PeakTime);
            summary.Number(
                $"peak_{trace.Quantity}_at_{(result.Inputs[0].Turns ? "deg" : "mm")}", result.PeakPosition(trace));
        }
    }

    private void WriteRange(Trace trace)
    {
        summary.Number($"min_{trace.Key}", trace.Least);
        summary.Number($"max_{trace.Key}", trace.Greatest);
    }
}
