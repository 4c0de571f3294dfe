using FemEngine.Analysis.Materials;
using FemEngine.Machines.Materials;
using FemEngine.Machines.Solids.Design;
using FemEngine.Machines.Solids.Solving;
using FemEngine.Meshing.Geometry;

namespace FemEngine.Runs.Solid;

/// <summary>The keys of <c>summary.json</c> that a solid deck has besides those of any model.</summary>
internal sealed class SolidSummary(SummaryWriter summary, SolidResult result)
{
    public void Write()
    {
        summary.List("parts", result.Peaks, WritePart);
        if (result.Contacts.Count > 0)
        {
            summary.List("contacts", result.Contacts, WriteContact);
        }

        if (result.Design.Analysis == SolidAnalysisKind.Buckling)
        {
            summary.Number("least_buckling_factor", result.Solution.BucklingFactor);
        }

        summary.List("singularities", result.Singularities, WriteSingularity);
        summary.List("probes", result.Solution.Probes.Index(), probe => WriteProbe(probe.Index, probe.Item));
        summary.Section("accuracy", () =>
        {
            summary.Number("wanted", result.Design.Tolerance);
            summary.Number("estimated", result.GreatestError);
            summary.Flag("is_met", result.IsConverged);
            summary.Count("passes", result.Passes);
        });
    }

    private void WritePart(PartPeak peak)
    {
        summary.Text("name", peak.Part.Name);
        summary.Text("material", peak.Part.Material.Name);
        summary.Number("peak_von_mises_MPa", peak.VonMises);
        WriteVector("", peak.Location);
        summary.Number("stress_error", peak.Yielding is null ? result.KnownError(peak) : null);
        if (peak.Part.Material.Hardening is not null)
        {
            summary.Number("plastic_strain", peak.Yielding?.Strain ?? 0);
            summary.Number("plastic_strain_error", peak.Yielding is null ? null : result.KnownError(peak));
            summary.Number("allowed_plastic_strain", peak.Part.Material.Hardening.AllowedStrain);
        }

        summary.Flag("excludes_singularity", result.IsBesideSingularity(peak));
        summary.Number("safety_factor", peak.SafetyFactor);
        summary.Flag("strength_is_typical", peak.Part.Material.Typical.HasFlag(MaterialValues.YieldStrength));
    }

    private void WriteContact(ContactPeak peak)
    {
        summary.Text("name", peak.Name);
        summary.Number("peak_pressure_MPa", peak.IsAllSingular ? null : peak.Pressure);
        WriteVector("", peak.Location);
        summary.Number("pressure_error", result.KnownError(peak));
        summary.Flag("excludes_singularity", peak.IsBesideSingularity);
    }

    private void WriteSingularity(Singularity[] group)
    {
        Singularity worst = group[0];
        summary.Text("part", worst.Part);
        summary.Text("cause", SolidWarnings.Describe(worst.Cause).Code);
        WriteVector("", worst.Location);
        summary.Count("nodes", group.Length);
        summary.Number("excluded_radius_mm", worst.Radius);
        summary.Flag("is_confirmed", worst.Rise.Count > 0);
    }

    private void WriteProbe(int index, ProbeReading reading)
    {
        summary.Text("name", reading.Probe.Name);
        summary.Text("part", reading.Part);
        WriteVector("", reading.Probe.At);
        if (reading is { Displacement: { } displacement, Stress: { } stress })
        {
            summary.Number("displacement_mm", displacement.Length);
            WriteVector("u", displacement);
            WriteStress(stress);
            bool isUnknown = result.Errors.IsSingular(reading.Probe) || result.Errors.Thin.ContainsKey(reading.Part);
            summary.Number("error", isUnknown ? null : result.Errors.AtProbe(index).Error);
        }

        if (reading.Temperature is { } temperature)
        {
            summary.Number("temperature_C", temperature);
        }

        if (result.Design.Transient is not null)
        {
            (double Time, double Temperature)[] history = [.. result.Solution.History(index)];
            summary.Section("history", () =>
            {
                summary.Numbers("time_s", history.Select(instant => instant.Time));
                summary.Numbers("temperature_C", history.Select(instant => instant.Temperature));
            });
        }
    }

    private void WriteStress(SymmetricTensor stress)
    {
        summary.Number("von_mises_MPa", stress.VonMises);
        summary.Number("first_principal_stress_MPa", stress.Principal.Greatest);
        summary.Number("third_principal_stress_MPa", stress.Principal.Least);
        var components = new double[6];
        stress.CopyTo(components);
        foreach ((string name, double component) in SolidTables.StressNames.Zip(components))
        {
            summary.Number($"{name}_MPa", component);
        }
    }

    private void WriteVector(string prefix, Point3 vector)
    {
        summary.Number($"{prefix}x_mm", vector.X);
        summary.Number($"{prefix}y_mm", vector.Y);
        summary.Number($"{prefix}z_mm", vector.Z);
    }
}
