using FemEngine.Analysis.FiniteDifference;
using FemEngine.Machines.Seals;
using FemEngine.Meshing.Geometry;
using FemEngine.Runs.Models;

namespace FemEngine.Runs.Seal;

/// <summary>A seal's keys of <c>summary.json</c>.</summary>
internal sealed class SealSummary(SummaryWriter summary, SealResult result)
{
    private SealDesign Design => result.Design;

    private SealSolution Solution => result.Solution;

    /// <summary>A ring's heat in watts, or a plane section's for each metre; none without a conductivity.</summary>
    public static double? Watts(SealDesign design, double? heat) =>
        design.Ring.Material is null ? null : design.IsAxisymmetric ? heat / 1000 : heat;

    public static string NameOf(BoundaryCondition condition) => condition switch
    {
        GivenTemperature => "temperature",
        GivenFlux => "flux",
        GivenConvection => "convection",
        _ => "insulated",
    };

    public void Write(SealProfile[] profiles)
    {
        summary.Text("model", Design.IsAxisymmetric ? "axisymmetric" : "plane");
        summary.Text("method", Design.Liebmann is null ? "direct" : "liebmann");
        summary.Section("face", WriteFace);
        summary.Number("min_temperature_C", Solution.Lowest);
        summary.Number("max_temperature_C", Solution.Highest);
        summary.List("probes", result.Probes, WriteProbe);
        summary.List("profiles", profiles.Index(), each => WriteProfile(each.Item, each.Index));
        summary.List("grooves", Design.Grooves, WriteGroove);
        Optional("service", Design.Service, _ => WriteService());
        Optional("ungrooved", result.Ungrooved, WriteUngrooved);
        summary.Section("heat_balance", WriteBalance);
        summary.Section("grid", WriteGrid);
        Optional("liebmann", result.Liebmann, WriteLiebmann);
        Optional("distortion", Design.Distortion, _ =>
        {
            summary.Number("coning_rad", result.Distortions.Sum(ring => ring.Coning));
            summary.List("rings", result.Distortions, WriteDistortion);
        });
        summary.Text("fields_file", FieldFiles.VtuName(SealFiles.Frame));
    }

    private void Optional<T>(string key, T? value, Action<T> write)
        where T : class
    {
        if (value is not null)
        {
            summary.Section(key, () => write(value));
        }
    }

    private void WriteFace()
    {
        summary.Number("peak_temperature_C", Solution.Peak);
        summary.Number("peak_r_mm", Solution.PeakAt.X);
        summary.Number("peak_error_K", result.Convergence.PeakError);
        summary.Number("mean_temperature_C", Solution.MeanFace);
        summary.Flag("is_given", result.IsFaceGiven);
        summary.Number("limit_C", Design.FaceLimit);
        summary.Number("margin_K", Design.FaceLimit - Solution.Peak);
    }

    private void WriteProbe(SealReading reading)
    {
        Point2 at = reading.Probe.At;
        summary.Text("name", reading.Probe.Name);
        WritePoint(at);
        summary.Number("temperature_C", reading.Temperature);
        summary.Number("error_K", reading.Error);
        summary.Number("difference_from_ungrooved_K", result.Ungrooved?.At(at));
        summary.Number("liebmann_temperature_C", result.Liebmann?.Error.Solution.At(at));
    }

    private void WriteProfile(SealProfile profile, int index)
    {
        summary.Number("z_mm", profile.Z);
        summary.Number("min_temperature_C", profile.Temperatures.Min());
        summary.Number("max_temperature_C", profile.Temperatures.Max());
        summary.Number("greatest_difference_from_ungrooved_K", profile.GreatestDifference);
        summary.Text("file", $"{SealFiles.ProfileTable(index)}.csv");
    }

    private void WriteGroove(Groove groove)
    {
        summary.Text("shape", groove.Shape);
        summary.Number("at_mm", groove.At);
        summary.Number("opening_mm", groove.Opening);
        summary.Number("depth_mm", groove.Depth);
        summary.Number("floor_mm", groove.Floor);
    }

    private void WriteService()
    {
        summary.Number("friction_heat_W", Watts(Design, result.FrictionHeat));
        summary.Number("ring_share", result.RingShare);
        summary.Number("rubbing_area_mm2", Solution.FaceArea);
    }

    private void WriteUngrooved(FieldComparison comparison)
    {
        summary.Number("peak_face_temperature_C", comparison.Reference.Peak);
        summary.Number("peak_face_difference_K", comparison.AtPeak);
        summary.Number("greatest_difference_K", comparison.Greatest);
        summary.Section("greatest_difference_at", () => WritePoint(comparison.GreatestAt));
    }

    private void WriteBalance()
    {
        string unit = Design.IsAxisymmetric ? "_W" : "_W_per_m";
        summary.Number("balance_error", result.Balance.Imbalance);
        summary.Number($"generated{unit}", Watts(Design, result.Balance.Generated));
        summary.List("walls", result.Heats, heat =>
        {
            summary.Text("ring", heat.Ring);
            summary.Text("wall", heat.Wall);
            summary.Text("condition", NameOf(heat.Condition));
            summary.Number($"inflow{unit}", Watts(Design, heat.Inflow));
        });
    }

    private void WriteGrid()
    {
        CutGrid grid = Solution.Field.Grid;
        summary.Count("nodes", grid.NodeCount);
        summary.Number("radial_spacing_mm", grid.X.GreatestSpacing);
        summary.Number("axial_spacing_mm", grid.Y.GreatestSpacing);
        summary.Count("second_grid_nodes", result.Convergence.OtherNodeCount);
        summary.Number("assumed_order", result.Convergence.Order);
        summary.Number("error_K", result.GreatestError);
        summary.Number("allowed_error_K", result.Tolerance);
        summary.Flag("is_converged", result.IsConverged);
    }

    private void WriteLiebmann(LiebmannOutcome stop)
    {
        summary.Count("sweeps", stop.Sweeps);
        summary.Number("tolerance_K", Design.Liebmann!.Tolerance);
        summary.Number("last_change_K", stop.LastChange);
        summary.Number("true_error_K", Math.Abs(stop.Error.Greatest));
        summary.Section("true_error_at", () => WritePoint(stop.Error.GreatestAt));
        summary.Number("peak_face_temperature_C", stop.Error.Solution.Peak);
    }

    private void WriteDistortion(RingDistortion ring)
    {
        summary.Text("name", ring.Name);
        summary.Number("coning_rad", ring.Coning);
        summary.Number("coning_error", ring.ConingError);
        summary.Number("out_of_flat_mm", ring.OutOfFlat);
        summary.Number("peak_von_mises_MPa", ring.Stress);
        summary.Number("stress_error", ring.StressError);
        summary.Section("peak_at", () => WritePoint(ring.StressAt));
        summary.Text("fields_file", SealFiles.StressFile(ring));
    }

    private void WritePoint(Point2 point)
    {
        summary.Number("r_mm", point.X);
        summary.Number("z_mm", point.Y);
    }
}
