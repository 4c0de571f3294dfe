using FemEngine.Machines.Cycloid;
using FemEngine.Machines.Materials;

namespace FemEngine.Runs.Cycloid;

/// <summary>A cycloid stage's keys in <c>summary.json</c>.</summary>
internal sealed class CycloidSummary(SummaryWriter summary)
{
    private const double MillimetresPerMetre = 1000;

    public void Write(CycloidResult result)
    {
        int index = 0;
        summary.List("positions", result.Positions, position => WritePosition(position, index++));
    }

    private void WritePosition(PositionResult position, int index)
    {
        summary.Number("crank_angle_deg", double.RadiansToDegrees(position.CrankAngle));
        summary.Number("windup_rad", position.Windup);
        summary.List("parts", position.Parts, WritePart);
        summary.List("ring_pins", position.RingPins, WriteContact);
        summary.List("output_pins", position.OutputPins, WriteContact);
        summary.Section("eccentric", () => WriteContact(position.Eccentric));
        summary.Section("balance", () => WriteBalance(position.Balance));
        summary.Section("mesh", () => WriteMesh(position.Mesh));
        summary.Text("fields_file", CycloidProblem.FieldsFile(index));
    }

    private void WritePart(PartStress part)
    {
        summary.Text("name", part.Part);
        summary.Text("material", part.Material.Name);
        summary.Number("peak_von_mises_MPa", part.PeakVonMises);
        summary.Text("where", part.Where);
        summary.Number("x_mm", part.Location.X);
        summary.Number("y_mm", part.Location.Y);
        summary.Number("stress_error", part.StressError);
        summary.Number("peak_strain", part.PeakStrain);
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
