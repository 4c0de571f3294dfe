using FemEngine.Machines.Drives;
using FemEngine.Machines.Drives.Motion;
using FemEngine.Machines.Drives.Motors;
using FemEngine.Machines.Drives.Vibration;
using static FemEngine.Runs.Drive.DriveFiles;

namespace FemEngine.Runs.Drive;

/// <summary>A drive's keys in <c>summary.json</c>. Masses and links keep the deck's order.</summary>
internal sealed class DriveSummary(SummaryWriter summary, DriveResult result)
{
    private readonly Machines.Drives.Drive drive = result.Drive;
    private readonly Transient run = result.Run;

    public void Write()
    {
        summary.Section("motor", WriteMotor);
        summary.List("masses", Enumerable.Range(0, drive.Masses.Count), WriteMass);
        summary.List("links", Enumerable.Range(0, drive.Links.Count), WriteLink);
        summary.Numbers("natural_frequencies_Hz", result.Frequencies);
        summary.List("modes", result.Modes, WriteMode);
        summary.Section("campbell", WriteCampbell);
        if (result.TwoMass is { } reduced)
        {
            summary.Section("two_mass", () => WriteTwoMass(reduced));
        }

        summary.Section("energy", WriteEnergy);
        summary.Section("solver", () =>
        {
            summary.Text("method", run.Work.Method);
            summary.Number("steps", run.Work.Steps);
            summary.Number("events", run.Work.Events);
        });
    }

    private void WriteMotor()
    {
        WriteTorque(run.MotorTorque);
        summary.Number("time_to_95_percent_s", run.RunUpTime);
        summary.Number("full_speed_rpm", Rpm(drive.Motor.FullSpeed));
        summary.Number("final_speed_rpm", Rpm(run.Masses[drive.Rotor].Speed.Final));
        if (drive.Motor is InductionMotor motor)
        {
            summary.Number("peak_current_A", run.Current.Peak.Value);
            summary.Number("final_rms_current_A", run.Current.Final / Math.Sqrt(2));
            summary.Section("constants", () => WriteConstants(motor));
            summary.List("nameplate", motor.Nameplate?.Compare(motor) ?? [], WriteFigure);
        }
    }

    private void WriteTorque(Trace torque)
    {
        summary.Number("peak_torque_Nm", torque.Peak.Value);
        summary.Number("peak_torque_at_s", torque.Peak.Time);
        summary.Number("max_torque_Nm", torque.Greatest.Value);
        summary.Number("min_torque_Nm", torque.Least.Value);
        summary.Number("final_torque_Nm", torque.Final);
    }

    private void WriteConstants(InductionMotor motor)
    {
        summary.Flag("is_estimate", motor.Nameplate is not null);
        summary.Count("pole_pairs", motor.PolePairs);
        summary.Number("stator_resistance_ohm", motor.StatorResistance);
        summary.Number("rotor_resistance_ohm", motor.RotorResistance);
        summary.Number("stator_leakage_reactance_ohm", motor.StatorLeakage);
        summary.Number("rotor_leakage_reactance_ohm", motor.RotorLeakage);
        summary.Number("magnetising_reactance_ohm", motor.MagnetisingReactance);
        summary.Number("second_cage_resistance_ohm", motor.SecondCage?.Resistance);
        summary.Number("second_cage_leakage_reactance_ohm", motor.SecondCage?.Leakage);
    }

    private void WriteFigure(PlateFigure figure)
    {
        summary.Text("quantity", figure.Key);
        summary.Number("stated", figure.Stated);
        summary.Number("model", figure.Model);
        summary.Number("error", figure.Error);
        summary.Flag("is_assumed", figure.IsAssumed);
    }

    private void WriteMass(int mass)
    {
        summary.Text("name", drive.Masses[mass].Name);
        summary.Number("inertia_kgm2", result.Tree.Inertia[mass]);
        summary.Number("peak_speed_rpm", Rpm(run.Masses[mass].Speed.Peak.Value));
        summary.Number("final_speed_rpm", Rpm(run.Masses[mass].Speed.Final));
        summary.Count("stops", run.Masses[mass].Stops);
    }

    private void WriteLink(int index)
    {
        Link link = drive.Links[index];
        summary.Text("name", drive.NameOf(link));
        summary.Text("from", drive.Masses[link.From].Name);
        summary.Text("to", drive.Masses[link.To].Name);
        WriteSpring(link, link.IsRigid ? null : result.Tree.Damping(link));
        WriteTorque(run.Links[index].Torque);
        summary.Number("rigid_peak_torque_Nm", result.RigidPeakTorque(index));
        summary.Number("dynamic_factor", result.DynamicFactor(index));
        summary.Number("peak_shear_stress_MPa", result.ShearStress(index));
        summary.Number("safety_factor", result.SafetyFactor(index));
        summary.Count("impacts", run.Links[index].Impacts);
        summary.Flag("slips", run.Links[index].HasSlipped);
    }

    private void WriteSpring(Link link, double? damping)
    {
        summary.Number("ratio", link.Ratio);
        summary.Number("stiffness_Nm_per_rad", link.IsRigid ? null : link.Stiffness);
        summary.Number("damping_Nms_per_rad", damping);
        summary.Number("backlash_rad", link.Backlash);
        summary.Number("efficiency", link.Efficiency);
        summary.Number("reverse_efficiency", link.ReverseEfficiency);
    }

    private void WriteMode(TorsionalMode mode)
    {
        summary.Number("frequency_Hz", mode.Frequency);
        summary.Number("damping_ratio", mode.DampingRatio);
        summary.Text("link", drive.NameOf(drive.Links[mode.Link]));
        summary.Numbers("shape", mode.Shape);
    }

    private void WriteCampbell()
    {
        summary.Number("running_speed_rpm", Rpm(result.Campbell.RunningSpeed));
        summary.List("orders", result.Campbell.Excitations, order =>
        {
            summary.Text("name", order.Name);
            summary.Number("per_motor_turn", order.PerTurn);
        });
        summary.List("crossings", result.Campbell.Crossings, crossing =>
        {
            summary.Text("order", crossing.Excitation.Name);
            summary.Count("mode", crossing.Mode);
            summary.Number("frequency_Hz", crossing.Frequency);
            summary.Number("speed_rpm", Rpm(crossing.Speed));
            summary.Number("separation", crossing.Separation);
        });
    }

    private void WriteTwoMass(TwoMassResult reduced)
    {
        summary.Text("load", drive.Masses[reduced.Load].Name);
        summary.Number("motor_inertia_kgm2", reduced.Drive.Masses[0].Inertia);
        summary.Number("load_inertia_kgm2", reduced.Drive.Masses[1].Inertia);
        WriteSpring(reduced.Drive.Links[0], reduced.Drive.Links[0].Damping);
        summary.Number("frequency_Hz", reduced.Frequency);
        summary.Number("frequency_error", reduced.FrequencyError);
        summary.Number("peak_torque_Nm", reduced.PeakTorque);
        summary.Number("peak_torque_error", reduced.PeakTorqueError);
    }

    private void WriteEnergy()
    {
        foreach ((string key, _, double joules) in StartTables.Energies(run.Energy))
        {
            summary.Number($"{key}_J", joules);
        }

        summary.Number("balance_error", run.Energy.Error);
    }
}
