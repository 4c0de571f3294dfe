using FemEngine.Machines.Cycloid;
using FemEngine.Machines.Cycloid.Cycle;
using FemEngine.Machines.Materials;

namespace FemEngine.Runs.Cycloid;

/// <summary>A cycloid stage's keys in <c>summary.json</c>.</summary>
internal sealed class CycloidSummary(SummaryWriter summary, CycloidResult result)
{
    private const double MillimetresPerMetre = 1000;

    private double? Speed => result.Stage.Load.Speed;

    public void Write()
    {
        int index = 0;
        summary.List("positions", result.Positions, position => WritePosition(position, index++));
        summary.Section("running", WriteRunning);
        if (result.Cycle is { } cycle)
        {
            summary.Section("cycle", () => WriteCycle(cycle));
        }
    }

    private void WriteRunning()
    {
        (PowerFlow flow, double? toWatts) = (PowerFlow.Of(result.Stage, result.Positions), Speed / MillimetresPerMetre);
        summary.Number("efficiency", flow.Efficiency);
        summary.Number("input_power_W", flow.Input * toWatts);
        summary.Number("output_power_W", flow.Output * toWatts);
        summary.Number("friction_loss_W", flow.Loss * toWatts);
        summary.Number("power_balance_error", flow.BalanceError);
        summary.List("bushings", BushingDuty.Of(result.Stage, result.Positions), duty =>
        {
            summary.Text("name", duty.Part);
            summary.Number("projected_pressure_MPa", duty.PeakPressure);
            summary.Number("mean_pv_MPa_m_per_s", duty.MeanPv / MillimetresPerMetre);
            summary.Number("peak_pv_MPa_m_per_s", duty.PeakPv / MillimetresPerMetre);
            summary.Number("pv_limit_MPa_m_per_s", duty.Limit / MillimetresPerMetre);
        });
    }

    private void WriteCycle(CycleResult cycle)
    {
        summary.Number("period_deg", double.RadiansToDegrees(CrankAngles.Period(result.Stage)));
        summary.Count("worst_position", cycle.Worst);
        summary.Number("worst_crank_angle_deg", double.RadiansToDegrees(result.Positions[cycle.Worst].CrankAngle));
        summary.Text("limiting_part", cycle.Limit?.Part);
        summary.Number("limiting_torque_Nm", cycle.Limit?.Torque / MillimetresPerMetre);
        summary.Flag("limiting_torque_is_solved", cycle.Limit?.IsSolved ?? false);
        summary.Number("peak_ring_pin_force_N", result.Positions.Max(at => at.RingPins.Max(pin => pin.Force)));
        summary.Number("peak_output_pin_force_N", result.Positions.Max(at => at.OutputPins.Max(pin => pin.Force)));
        summary.Number("peak_bearing_load_N", result.Positions.Max(at => at.Eccentric.Force));
        summary.Number("transmission_error_rad", cycle.TransmissionError);
        summary.Number("torsional_stiffness_Nm_per_rad", cycle.Stiffness / MillimetresPerMetre);
        summary.Number("lost_motion_rad", cycle.LostMotion);
        summary.Number("disk_fatigue_safety_factor", cycle.Fatigue?.Fatigue.SafetyFactor);
        summary.Text("disk_fatigue_where", cycle.Fatigue?.Where);
        summary.Flag("disk_fatigue_is_estimate", cycle.Fatigue?.Method.Curve.IsEstimate ?? false);
    }

    private void WritePosition(PositionResult position, int index)
    {
        summary.Number("crank_angle_deg", double.RadiansToDegrees(position.CrankAngle));
        summary.Number("windup_rad", position.Windup);
        summary.Number("free_play_rad", position.FreePlay);
        summary.List("parts", position.Parts, WritePart);
        WriteLoads(new(position.RingPins, position.OutputPins, position.Eccentric));
        if (position.Disks.Count > 1)
        {
            summary.List("disks", position.Disks, WriteLoads);
        }

        summary.Section("balance", () => WriteBalance(position.Balance));
        summary.Section("mesh", () => WriteMesh(position.Mesh));
        summary.Text("fields_file", position.Fields is null ? null : CycloidProblem.FieldsFile(index));
    }

    private void WriteLoads(DiskLoads loads)
    {
        summary.Count("ring_pins_in_contact", DiskLoads.InContact(loads.RingPins));
        summary.Count("output_pins_in_contact", DiskLoads.InContact(loads.OutputPins));
        summary.List("ring_pins", loads.RingPins, WriteContact);
        summary.List("output_pins", loads.OutputPins, WriteContact);
        summary.Section("eccentric", () => WriteContact(loads.Eccentric));
    }

    private void WritePart(PartStress part)
    {
        summary.Text("name", part.Part);
        summary.Text("material", part.Material.Name);
        summary.Number("peak_von_mises_MPa", part.PeakVonMises);
        summary.Text("where", part.Where);
        summary.Number("x_mm", part.Location.X);
        summary.Number("y_mm", part.Location.Y);
        if (part.Z is not null)
        {
            summary.Number("z_mm", part.Z);
        }

        summary.Number("stress_error", part.StressError);
        summary.Number("peak_strain", part.PeakStrain);
        summary.Number("plastic_strain", part.PlasticStrain);
        summary.Number("safety_factor", part.SafetyFactor);
        summary.Flag("strength_is_typical", part.Material.Typical.HasFlag(MaterialValues.YieldStrength));
    }

    private void WriteContact(ContactLoad contact)
    {
        summary.Number("force_N", contact.Force);
        summary.Number("rigid_theory_force_N", contact.RigidTheoryForce);
        summary.Number("peak_pressure_MPa", contact.PeakPressure);
        summary.Number("hertz_pressure_MPa", contact.HertzPressure);
        summary.Number("contact_width_mm", contact.Width);
        summary.Number("sliding_speed_m_per_s", contact.Sliding * Speed / MillimetresPerMetre);
        if (contact.Along is { } along)
        {
            SweptSummary.WriteAlong(summary, along);
        }
    }

    private void WriteBalance(StageBalance balance)
    {
        summary.Number("force_error", balance.ForceError);
        summary.Number("moment_error", balance.MomentError);
        summary.Number("ring_torque_Nm", balance.RingTorque / MillimetresPerMetre);
        summary.Number("crank_torque_Nm", balance.CrankTorque / MillimetresPerMetre);
    }

    private void WriteMesh(MeshReport mesh)
    {
        summary.Count("nodes", mesh.Nodes);
        summary.Count("elements", mesh.Elements);
        summary.Count("unknowns", mesh.Unknowns);
        summary.Count("passes", mesh.Passes);
        summary.Number("smallest_edge_mm", mesh.SmallestEdge);
        summary.Number("energy_error", mesh.EnergyError);
    }
}
